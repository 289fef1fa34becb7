controls_dep = declare_dependency(
  link_with: static_library('sifaka-controls',
    'controls.c',
    'listen.c',
    'local-text.c',
    'option-row.c',
    'options-editor.c',
    'save-path.c',
    dependencies: [sifaka_dep, adwaita_dep],
  ),
  dependencies: [sifaka_dep, adwaita_dep],
)
