subdir('envelope')
subdir('plot')
subdir('widgets')
