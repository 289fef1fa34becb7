# The editing itself needs no display, so that it can be tested without one.
sketch_dep = declare_dependency(
  link_with: static_library('sifaka-sketch', 'shapes.c', 'sketch.c', 'snap.c', 'stroke.c',
    dependencies: plot_dep,
  ),
  dependencies: plot_dep,
)
envelope_deps = [controls_dep, sketch_dep, widgets_dep]
envelope_dep = declare_dependency(
  link_with: static_library('sifaka-envelope',
    'envelope-lane.c',
    'lane-commands.c',
    'lane-form.c',
    'lane-history.c',
    'lane-input.c',
    'lane-paint.c',
    dependencies: envelope_deps,
  ),
  dependencies: envelope_deps,
)
