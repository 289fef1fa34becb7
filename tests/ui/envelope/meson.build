test('envelope/editing',
  executable('test-envelope-editing', 'test-editing.c', dependencies: [test_support_dep, sketch_dep]),
  suite: 'envelope', protocol: 'tap', env: test_env, timeout: 900,
)
