page_deps = [controls_dep, session_dep, widgets_dep]
page_dep = declare_dependency(
  link_with: static_library('sifaka-page', 'page.c', dependencies: page_deps),
  dependencies: page_deps,
)
