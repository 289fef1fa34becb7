python_sources = [
  '__init__.py',
  '_audio.py',
  '_errors.py',
  '_job.py',
  '_library.pyi',
  '_markers.py',
  '_memory.py',
  '_options.py',
  '_partial.py',
  '_sound.py',
  'py.typed',
]

# Meson 1.0 chooses a folder under /usr/local that Debian's Python does not search.
if package_python.get_install_dir().startswith('/usr/local/lib/python3/dist-packages')
  destination = {'install_dir': 'lib/python@0@/dist-packages/sifaka'.format(package_python.language_version())}
  install_data(python_sources, kwargs: destination)
else
  destination = {'subdir': 'sifaka'}
  package_python.install_sources(python_sources, kwargs: destination)
endif

python_package = [package_python.extension_module('_library', extension_source,
  dependencies: [sifaka_dep, python_dep],
  link_args: plugin_link_args,
  c_args: '-w',
  install: true,
  kwargs: destination,
)]
foreach name : python_sources
  python_package += import('fs').copyfile(name)
endforeach
