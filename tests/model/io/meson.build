foreach name : ['audio', 'damage', 'output', 'sdif-quirks', 'sdif-round-trip']
  library_tests += {'model/io-' + name: files('test-' + name + '.c', 'scratch.c')}
endforeach
