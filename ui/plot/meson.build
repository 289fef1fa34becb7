plot_sources = files(
  'axes.c',
  'color.c',
  'format.c',
  'scale.c',
  'text.c',
  'theme.c',
  'ticks.c',
)
plot_dep = declare_dependency(
  link_with: static_library('sifaka-plot', plot_sources, dependencies: [sifaka_dep, cairo_dep]),
  dependencies: [sifaka_dep, cairo_dep],
)
