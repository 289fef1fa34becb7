foreach name : [
  'accessibility', 'random_input', 'listening', 'editing', 'morph', 'morph_page', 'projects', 'sounds',
  'stereo', 'views', 'formats', 'popovers',
]
  test('editor/' + name, python, args: [tap_runner, files('test_' + name + '.py')],
    env: app_test_env + {'SIFAKA_EDITOR': sifaka_editor.full_path()},
    depends: [sifaka_cli, sifaka_editor], suite: 'editor', protocol: 'tap', timeout: 1800,
    is_parallel: false,
  )
endforeach

perform_env = app_test_env + {'SIFAKA_EDITOR': sifaka_editor.full_path()}
perform_needs = [sifaka_cli, sifaka_editor]
if has_midi
  midi_sender = executable('midi-sender', 'midi-sender.c', dependencies: [gio_dep, midi_deps])
  perform_env += {'SIFAKA_MIDI_SENDER': midi_sender.full_path()}
  perform_needs += midi_sender
endif
if get_option('b_sanitize') == 'none'
  audio_watch = shared_module('audio-watch', 'audio-watch.c', dependencies: [gio_dep, portaudio_dep])
  perform_env += {'SIFAKA_AUDIO_WATCH': audio_watch.full_path()}
  perform_needs += audio_watch
endif
foreach name : ['audio_thread', 'midi', 'perform']
  test('editor/' + name, python, args: [tap_runner, files('test_' + name + '.py')],
    env: perform_env, depends: perform_needs, suite: 'editor', protocol: 'tap', timeout: 1800,
    is_parallel: false,
  )
endforeach

fit_watch = shared_module('fit-watch', 'fit-watch.c', dependencies: adwaita_dep)
test('editor/languages', python, args: [tap_runner, files('test_languages.py')],
  env: app_test_env + {'SIFAKA_EDITOR': sifaka_editor.full_path(), 'SIFAKA_FIT_WATCH': fit_watch.full_path()},
  depends: [sifaka_editor, fit_watch], suite: 'editor', protocol: 'tap', timeout: 1800,
  is_parallel: false,
)
