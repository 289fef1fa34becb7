cli_sources = files(
  'analyze.c',
  'arguments.c',
  'batch.c',
  'call.c',
  'console.c',
  'guard.c',
  'help.c',
  'info.c',
  'main.c',
  'morph.c',
  'perform.c',
  'plot.c',
  'project.c',
  'project-list.c',
  'render.c',
  'report.c',
  'saving.c',
  'sounds.c',
  'transform.c',
)
cli_deps = [sifaka_dep, plot_dep]
cli_full_sources = files('full.c', 'plot-draw.c')
cli_light_sources = files('light.c')
cli_libexec_dir = get_option('prefix') / get_option('libexecdir')
