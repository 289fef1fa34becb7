foreach name : ['distill', 'events', 'labels', 'pitch', 'recordings', 'registry', 'spectrum', 'time']
  library_tests += {'model/ops-' + name: files('test-' + name + '.c', 'support.c')}
endforeach
