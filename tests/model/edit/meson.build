edit_test_support = files('support.c', '../ops/support.c')
foreach name : ['edits', 'reduce', 'selection']
  library_tests += {'model/edit-' + name: files('test-' + name + '.c') + edit_test_support}
endforeach
library_tests += {
  'model/edit-undo':
    files('test-undo.c', '../project/documents.c', '../io/scratch.c') + edit_test_support,
}
