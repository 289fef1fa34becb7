foreach name : ['kernel', 'render']
  library_tests += {'synthesis/' + name: files('test-' + name + '.c')}
endforeach
