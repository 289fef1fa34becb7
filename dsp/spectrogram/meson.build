dsp_sources += files('pruning.c', 'slice.c', 'spectrogram.c', 'window-choice.c')
