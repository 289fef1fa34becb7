test_support_dep = declare_dependency(
  link_with: static_library('test-support', 'support/check.c', 'support/made-sounds.c',
    dependencies: sifaka_dep,
  ),
  dependencies: sifaka_dep,
)
test_env = environment({'G_DEBUG': 'fatal-warnings', 'GIO_USE_VFS': 'local', 'PYTHONDONTWRITEBYTECODE': '1'})
test_env.set('G_TEST_SRCDIR', meson.current_source_dir())

# Each folder adds {'suite/name': [sources]} to library_tests, or calls test() itself.
library_tests = {}
subdir('model')
subdir('dsp')
subdir('threads')
foreach name, sources : library_tests
  test(name, executable('test-' + name.replace('/', '-'), sources, dependencies: test_support_dep),
    suite: name.split('/')[0], protocol: 'tap', env: test_env, timeout: 900,
  )
endforeach

subdir('ui')
subdir('app')
subdir('api')
subdir('bench')
subdir('fuzz')
subdir('docs')
