model_sources += files('document.c', 'groups.c', 'history.c')
