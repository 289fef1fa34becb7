dsp_sources += files(
  'bank.c',
  'morph-stage.c',
  'patch.c',
  'player.c',
  'reader.c',
  'scale-stage.c',
  'tape.c',
)
