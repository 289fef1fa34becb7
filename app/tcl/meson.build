swig = find_program('swig', required: get_option('tcl'))
tcl_dep = dependency('tcl', version: '>= 8.6', required: get_option('tcl'), include_type: 'system')
has_tcl = swig.found() and tcl_dep.found()
if not has_tcl
  subdir_done()
endif

tcl_wrapper = custom_target(
  input: 'sifaka.i',
  output: 'sifaka-wrap.c',
  depfile: 'sifaka-wrap.d',
  command: [
    swig, '-tcl', '-namespace', '-prefix', 'sifaka::c', '-MD', '-MF', '@DEPFILE@',
    '-I' + meson.project_source_root() / 'model/include',
    '-I' + meson.project_source_root() / 'dsp/include',
    '-o', '@OUTPUT@', '@INPUT@',
  ],
)

# The build folder holds a whole package, which works with this on TCLLIBPATH.
tcl_package_path = meson.current_build_dir()
tcl_install_dir = 'lib/tcltk/sifaka'
tcl_package = [
  shared_module('sifaka_c', tcl_wrapper,
    name_prefix: '',
    c_args: ['-DUSE_TCL_STUBS', '-w'],
    dependencies: [sifaka_dep, tcl_dep],
    link_args: plugin_link_args,
    install: true,
    install_dir: tcl_install_dir,
  ),
  import('fs').copyfile('sifaka.tcl', install: true, install_dir: tcl_install_dir),
]
configure_file(
  input: 'pkgIndex.tcl.in',
  output: 'pkgIndex.tcl',
  configuration: {'VERSION': meson.project_version()},
  install_dir: tcl_install_dir,
)
