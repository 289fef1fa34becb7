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
package_python.install_sources(python_sources, subdir: 'sifaka')

python_package = [package_python.extension_module('_library', extension_source,
  dependencies: [sifaka_dep, python_dep],
  link_args: plugin_link_args,
  c_args: '-w',
  install: true,
  subdir: 'sifaka',
)]
foreach name : python_sources
  python_package += import('fs').copyfile(name)
endforeach
