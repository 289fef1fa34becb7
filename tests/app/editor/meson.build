foreach name : ['accessibility', 'random_input', 'listening', 'editing', 'morph', 'morph_page', 'projects', 'sounds', 'views']
  test('editor/' + name, python, args: [tap_runner, files('test_' + name + '.py')],
    env: app_test_env + {'SIFAKA_EDITOR': sifaka_editor.full_path()},
    depends: [sifaka_cli, sifaka_editor], suite: 'editor', protocol: 'tap', timeout: 1800,
    is_parallel: false,
  )
endforeach
