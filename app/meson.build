subdir('cli')
subdir('editor')
