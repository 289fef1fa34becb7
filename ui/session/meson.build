session_dep = declare_dependency(
  link_with: static_library('sifaka-session',
    'activity.c',
    'analyses.c',
    'morpher.c',
    'opening.c',
    'session.c',
    dependencies: sifaka_dep,
  ),
  dependencies: sifaka_dep,
)
