subdir('controls')
subdir('envelope')
subdir('morph')
subdir('perform')
subdir('plot')
subdir('widgets')

test('ui/session',
  executable('test-ui-session', 'test-session.c', dependencies: [test_support_dep, session_dep]),
  suite: 'ui', protocol: 'tap', env: test_env, timeout: 900,
)
