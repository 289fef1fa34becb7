test('morph-page/setup',
  executable('test-morph-page-setup', 'test-setup.c',
    dependencies: [test_support_dep, morph_logic_dep],
  ),
  suite: 'morph-page', protocol: 'tap', env: test_env, timeout: 900,
)
