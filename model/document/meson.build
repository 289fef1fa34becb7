model_sources += files('document.c', 'history.c')
model_sources += files('../perform/setup.c')
