project_deps = [controls_dep, session_dep]
project_dep = declare_dependency(
  link_with: static_library('sifaka-project',
    'autosave.c',
    'bookmarks.c',
    'keeper.c',
    'opener.c',
    'project-file.c',
    'prompts.c',
    'recent.c',
    'recovery-bar.c',
    'settings.c',
    dependencies: project_deps,
  ),
  dependencies: project_deps,
)
