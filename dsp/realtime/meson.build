dsp_sources += files('morph-stage.c')
