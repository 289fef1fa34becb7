dsp_sources += files(
  'instrument.c',
  'limiter.c',
  'midi-channels.c',
  'note-reader.c',
  'notes.c',
  'performer.c',
  'song-render.c',
  'voice.c',
)
