sound_page_deps = [page_dep, edit_dep]
sound_page_dep = declare_dependency(
  link_with: static_library('sifaka-sound-page',
    'analysis-panel.c',
    'channel-row.c',
    'sound-page.c',
    dependencies: sound_page_deps,
  ),
  dependencies: sound_page_deps,
)
