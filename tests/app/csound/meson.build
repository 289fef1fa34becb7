test('csound/opcodes', python, args: [tap_runner, files('test_opcodes.py')],
  depends: [csound_plugin, sifaka_cli], suite: 'csound', protocol: 'tap', timeout: 1800,
  env: host_test_env + {'SIFAKA_CSOUND_PLUGIN': csound_plugin.full_path()},
)
