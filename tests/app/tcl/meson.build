test('tcl/package', python, args: [tap_runner, files('test_package.py')],
  depends: tcl_package, suite: 'tcl', protocol: 'tap', timeout: 1800,
  env: host_test_env + {'TCLLIBPATH': '{' + tcl_package_path + '}'},
)
