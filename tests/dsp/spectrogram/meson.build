library_tests += {'dsp/spectrogram': files('test-spectrogram.c')}
