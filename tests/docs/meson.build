test('docs/manual', python, args: [tap_runner, files('test_manual.py')],
  depends: sifaka_cli, suite: 'docs', protocol: 'tap', env: app_test_env, timeout: 900,
)
