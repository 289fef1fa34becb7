foreach name : ['damage', 'draft', 'round-trip', 'saving', 'versions']
  library_tests += {
    'model/project-' + name: files('test-' + name + '.c', 'documents.c', '../io/scratch.c'),
  }
endforeach
