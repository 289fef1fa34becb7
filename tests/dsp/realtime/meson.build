library_tests += {'realtime/bank': files('test-bank.c')}
library_tests += {'realtime/player': files('test-player.c')}
library_tests += {'realtime/morph-stage': files(
  'test-morph-stage.c',
  '../../model/morph/instruments.c',
  '../../model/morph/promises.c',
)}
