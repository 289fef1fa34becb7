library_tests += {'document/history': files('test-history.c')}
