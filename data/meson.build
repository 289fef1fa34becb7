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

foreach kind : [
  ['.desktop', 'desktop', 'applications'],
  ['.metainfo.xml', 'xml', 'metainfo'],
  ['.xml', 'xml', 'mime/packages'],
]
  i18n.merge_file(
    input: application_id + kind[0] + '.in',
    output: application_id + kind[0],
    type: kind[1],
    po_dir: meson.project_source_root() / 'po',
    install: true,
    install_dir: get_option('datadir') / kind[2],
  )
endforeach
subdir('completion')
install_data(application_id + '.svg',
  install_dir: get_option('datadir') / 'icons/hicolor/scalable/apps',
)

# The editor finds this one when it runs from the build folder.
compiled_schemas = gnome.compile_schemas(depend_files: application_id + '.gschema.xml')
install_data(application_id + '.gschema.xml',
  install_dir: get_option('datadir') / 'glib-2.0/schemas',
)
gnome.post_install(
  glib_compile_schemas: true,
  update_desktop_database: find_program('update-desktop-database', required: false).found(),
)
update_mime_database = find_program('update-mime-database', required: false)
if update_mime_database.found()
  # A package's own installer does this when the files go to a staging folder.
  meson.add_install_script('sh', '-c', '[ -n "$DESTDIR" ] || "$0" "$1"', update_mime_database,
    get_option('prefix') / get_option('datadir') / 'mime',
  )
endif
