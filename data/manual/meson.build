cmark = find_program('cmark-gfm', required: get_option('manual'))
if cmark.found()
  # The editor finds this one when it runs from the build folder.
  custom_target(
    output: 'html',
    command: [find_program('make_html.py'), cmark, meson.project_source_root(), '@OUTPUT@', '@DEPFILE@'],
    depfile: 'html.d',
    install: true,
    install_dir: get_option('datadir') / 'doc/sifaka',
  )
endif
