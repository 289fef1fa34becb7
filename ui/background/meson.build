background_dep = declare_dependency(
  link_with: static_library('sifaka-background', 'background.c', dependencies: sifaka_dep),
  dependencies: sifaka_dep,
)
