subdir('plot')
subdir('widgets')
