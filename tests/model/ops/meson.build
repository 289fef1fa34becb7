foreach name : ['distill', 'events', 'labels', 'pitch', 'registry', 'spectrum', 'time']
  library_tests += {'model/ops-' + name: files('test-' + name + '.c', 'support.c')}
endforeach
