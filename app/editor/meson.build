editor_sources = files('audio-device.c', 'audio-output.c', 'main.c') + [examples_resource, compiled_schemas]
editor_deps = [shell_dep, portaudio_dep]
