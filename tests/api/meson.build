test('api/layout', executable('test-api-layout', 'test-layout.c', dependencies: sifaka_dep),
  suite: 'api', protocol: 'tap', env: test_env,
)
if get_option('library')
  test('api/installed', python, args: [tap_runner, files('test_installed.py')],
    depends: [libsifaka, sifaka_cli, sifaka_editor, plugins], suite: 'api', protocol: 'tap',
    env: app_test_env + {'SIFAKA_BUILD': meson.project_build_root(), 'SIFAKA_SANITIZER': sanitizer},
    timeout: 900,
  )
endif
