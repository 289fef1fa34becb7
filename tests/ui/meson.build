subdir('envelope')
