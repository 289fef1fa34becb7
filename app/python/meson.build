# With no name, this is the Python that runs pip, or else the one that runs Meson.
package_python = import('python').find_installation(
  modules: ['cffi'], required: get_option('python'), pure: false,
)
has_python = false
if package_python.found()
  python_dep = package_python.dependency(required: get_option('python'), include_type: 'system')
  has_python = python_dep.found() and cc.has_header('Python.h',
    dependencies: python_dep, required: get_option('python'),
    args: get_option('python').enabled() ? '-DREQUIRED' : [], # as for Csound's header
  )
endif
if not has_python
  subdir_done()
endif

extension_source = custom_target(
  input: 'make_extension.py',
  output: '_library.c',
  depfile: '_library.c.d',
  command: [
    package_python, '@INPUT@', '@OUTPUT@',
    meson.project_source_root() / 'model/include/sifaka',
    meson.project_source_root() / 'dsp/include/sifaka',
  ],
)
# The build folder holds a whole package, which works with this on PYTHONPATH.
python_package_path = meson.current_build_dir()
subdir('sifaka')
