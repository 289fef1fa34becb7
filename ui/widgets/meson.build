widgets_sources = files(
  'lane.c',
  'lane-gestures.c',
  'lane-layers.c',
  'layer.c',
  'picture.c',
  'sound-lane.c',
  'sound-panel.c',
  'sound-view.c',
  'time-axis.c',
  'time-ruler.c',
  'time-scrollbar.c',
)
widgets_dep = declare_dependency(
  link_with: static_library('sifaka-widgets', widgets_sources,
    dependencies: [background_dep, plot_dep, adwaita_dep],
  ),
  dependencies: [background_dep, plot_dep, adwaita_dep],
)
