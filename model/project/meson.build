model_sources += files(
  'draft.c',
  'manifest.c',
  'manifest-read.c',
  'manifest-write.c',
  'parts.c',
  'project-file.c',
  'project-read.c',
  'project-write.c',
)
