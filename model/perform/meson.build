model_sources += files('loop.c', 'setup.c', 'slots.c', 'song.c', 'space.c', 'timbre.c')
