foreach name : ['midi', 'timbres', 'voices']
  library_tests += {
    'instrument/' + name: files('test-' + name + '.c', 'rig.c', '../../model/morph/instruments.c'),
  }
endforeach
