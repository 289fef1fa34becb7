model_sources += files('setup.c')
