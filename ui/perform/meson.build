# What needs no display, so that it can be tested without one.
perform_logic_dep = declare_dependency(
  link_with: static_library('sifaka-perform-logic', 'hands.c', 'placing.c',
    dependencies: session_dep,
  ),
  dependencies: session_dep,
)
perform_page_deps = [page_dep, perform_logic_dep]
perform_page_dep = declare_dependency(
  link_with: static_library('sifaka-perform-page',
    'computer-keys.c',
    'inspector.c',
    'perform-page.c',
    'piano.c',
    'sliders.c',
    'space-input.c',
    'space-paint.c',
    'space-view.c',
    dependencies: perform_page_deps,
  ),
  dependencies: perform_page_deps,
)
