shell_deps = [page_dep, morph_page_dep, perform_page_dep, project_dep, sound_page_dep]
if dependency('gtk4-x11', required: false).found()
  shell_deps += dependency('x11', include_type: 'system')
endif
shell_dep = declare_dependency(
  link_with: static_library('sifaka-shell',
    'activity-list.c',
    'commands.c',
    'editor-window.c',
    'editor-window-actions.c',
    'exporter.c',
    'meter.c',
    'performance-bar.c',
    'popovers.c',
    'problem-bar.c',
    'recording-badge.c',
    'sidebar.c',
    'stray-events.c',
    'transport.c',
    dependencies: shell_deps,
  ),
  sources: gnome.compile_resources('shell-resource', 'shell.gresource.xml',
    source_dir: meson.project_source_root() / 'data',
    c_name: 'sfk_shell',
  ),
  dependencies: shell_deps,
)
