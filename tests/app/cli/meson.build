foreach name : [
  'audio_kinds', 'batch', 'channels', 'commands', 'editing', 'formats', 'failures', 'perform', 'plot', 'projects',
  'ranges', 'recordings', 'usage',
]
  test('cli/' + name, python, args: [tap_runner, files('test_' + name + '.py')],
    depends: sifaka_cli, suite: 'cli', protocol: 'tap', env: app_test_env, timeout: 1800,
  )
endforeach
