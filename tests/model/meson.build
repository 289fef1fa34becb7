foreach name : ['envelope', 'job', 'lanes', 'options', 'partial', 'sound']
  library_tests += {'model/' + name: files('test-' + name + '.c')}
endforeach
subdir('document')
subdir('io')
subdir('ops')
subdir('edit')
subdir('morph')
subdir('project')
subdir('perform')
