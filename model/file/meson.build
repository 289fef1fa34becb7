model_sources += files('file-errors.c', 'output.c', 'sdif-frames.c', 'sdif-fundamental.c', 'view.c')
