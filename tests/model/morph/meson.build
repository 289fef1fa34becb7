foreach name : ['align', 'blend', 'prepare', 'promises', 'recordings']
  library_tests += {'morph/' + name: files('test-@0@.c'.format(name), 'instruments.c', 'promises.c')}
endforeach
