foreach name : ['blend', 'song', 'space']
  library_tests += {'instrument/' + name: files('test-' + name + '.c')}
endforeach
