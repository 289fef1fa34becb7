model_sources += files(
  'audio-markers.c',
  'audio-read.c',
  'audio-write.c',
  'files.c',
  'output.c',
  'sdif-1trc.c',
  'sdif-frames.c',
  'sdif-rbep.c',
  'sdif-read.c',
  'sdif-tables.c',
  'sdif-tracks.c',
  'sdif-write.c',
)
