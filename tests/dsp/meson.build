library_tests += {'dsp/spectrum': files('test-spectrum.c')}
subdir('analysis')
subdir('spectrogram')
subdir('synthesis')
subdir('realtime')
subdir('instrument')
