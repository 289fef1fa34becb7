subdir('analysis')
subdir('spectrogram')
subdir('synthesis')
subdir('realtime')
