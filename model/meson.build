model_sources = files(
  'audio.c',
  'audio-mix.c',
  'envelope.c',
  'envelope-text.c',
  'error.c',
  'job.c',
  'markers.c',
  'number-text.c',
  'options.c',
  'parallel.c',
  'partial.c',
  'phase.c',
  'sound.c',
  'sound-channels.c',
  'source-rate.c',
  'time-index.c',
)
subdir('document')
subdir('file')
subdir('io')
subdir('ops')
subdir('edit')
subdir('morph')
subdir('perform')
subdir('project')

model_include = [root_include, include_directories('include')]
model_lib = static_library('sifaka-model', model_sources,
  include_directories: model_include,
  dependencies: [gio_dep, json_dep, sndfile_dep, archive_dep, math_dep],
  gnu_symbol_visibility: 'hidden',
)
model_dep = declare_dependency(
  link_with: model_lib,
  include_directories: model_include,
  dependencies: [gio_dep, json_dep, math_dep],
)
