library_tests += {'realtime/player': files('test-player.c')}
