test('ui/controls/local-text',
  executable('test-local-text', 'test-local-text.c', dependencies: [test_support_dep, controls_dep]),
  suite: 'ui', protocol: 'tap', env: test_env,
)
