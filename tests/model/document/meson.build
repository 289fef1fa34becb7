library_tests += {'document/history': files('test-history.c')}
library_tests += {'document/groups': files('test-groups.c')}
