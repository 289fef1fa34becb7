editor_sources = files('audio-device.c', 'audio-output.c', 'back-ends.c', 'jack-guard.c', 'main.c')
editor_sources += [examples_resource, compiled_schemas]
editor_deps = [shell_dep, portaudio_dep]

# ALSA and JACK are asked directly whether they are running.
midi_deps = []
has_midi = true
foreach name : ['rtmidi', 'alsa', 'jack']
  midi_deps += dependency(name, required: get_option('midi'), include_type: 'system')
  has_midi = has_midi and midi_deps[-1].found()
endforeach
if has_midi
  editor_sources += files('midi-input.c', 'midi-ports.c')
  editor_deps += declare_dependency(compile_args: '-DSFK_HAS_MIDI', dependencies: midi_deps)
endif
