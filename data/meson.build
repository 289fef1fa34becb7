make_example = executable('make-example',
  'examples/bell.c',
  'examples/instruments.c',
  'examples/main.c',
  'examples/signals.c',
  'examples/tone.c',
  dependencies: model_dep,
)
example_sounds = []
foreach name : ['reed', 'flute', 'bowed-string', 'bell']
  example_sounds += custom_target(output: name + '.flac', command: [make_example, name, '@OUTPUT@'])
endforeach
examples_resource = gnome.compile_resources('examples-resource', 'examples.gresource.xml',
  dependencies: example_sounds,
  source_dir: meson.current_build_dir(),
  c_name: 'sfk_examples',
)

install_data(application_id + '.desktop', install_dir: get_option('datadir') / 'applications')
install_data(application_id + '.svg',
  install_dir: get_option('datadir') / 'icons/hicolor/scalable/apps',
)
install_data(application_id + '.mime.xml',
  rename: application_id + '.xml',
  install_dir: get_option('datadir') / 'mime/packages',
)

# The editor finds this one when it runs from the build folder.
compiled_schemas = gnome.compile_schemas(depend_files: application_id + '.gschema.xml')
install_data(application_id + '.gschema.xml',
  install_dir: get_option('datadir') / 'glib-2.0/schemas',
)
gnome.post_install(glib_compile_schemas: true)
