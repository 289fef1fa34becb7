model_sources += files(
  'blend.c',
  'pair.c',
)
