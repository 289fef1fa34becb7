dsp_sources += files(
  'channels.c',
  'instrument.c',
  'limiter.c',
  'note-reader.c',
  'notes.c',
  'performer.c',
  'song-render.c',
  'voice.c',
)
