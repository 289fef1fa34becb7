test('python/package', package_python, args: [tap_runner, files('test_package.py')],
  depends: [python_package, sifaka_cli], suite: 'python', protocol: 'tap', timeout: 1800,
  env: host_test_env + {'PYTHONPATH': python_package_path},
)
# pip makes a build of its own, which the sanitizers would not be part of.
if sanitizer == ''
  test('python/pip', package_python, args: [tap_runner, files('test_pip.py')],
    suite: 'python', protocol: 'tap', env: app_test_env, timeout: 1800,
  )
endif
