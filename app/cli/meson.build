cli_sources = files(
  'analyze.c',
  'arguments.c',
  'call.c',
  'console.c',
  'help.c',
  'info.c',
  'main.c',
  'morph.c',
  'plot.c',
  'project.c',
  'project-list.c',
  'render.c',
  'report.c',
  'sounds.c',
  'transform.c',
)
cli_deps = [sifaka_dep, plot_dep]
