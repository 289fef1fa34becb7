model_sources += files('document.c', 'history.c')
