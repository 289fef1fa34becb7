# Debian's own interpreter is the one that sees the packages which ./run installs.
python = find_program('/usr/bin/python3', 'python3', required: false, disabler: true)
tap_runner = files('support/tap.py')
app_test_env = {
  'G_DEBUG': 'fatal-criticals',
  'OPENBLAS_NUM_THREADS': '1',
  'PYTHONDONTWRITEBYTECODE': '1',
  'SIFAKA_CLI': sifaka_cli.full_path(),
}
subdir('cli')
subdir('editor')

# Csound, Python and Tcl are not built with ASan, and do not free all that they allocate.
sanitizer = ''
host_test_env = app_test_env
if get_option('b_sanitize').contains('address')
  sanitizer = run_command(cc.cmd_array(), '-print-file-name=libasan.so', check: true).stdout().strip()
  host_test_env += {'LD_PRELOAD': sanitizer, 'ASAN_OPTIONS': 'detect_leaks=0'}
endif
plugins = []
if has_csound
  plugins += csound_plugin
  subdir('csound')
endif
if has_python
  plugins += python_package
  subdir('python')
endif
if has_tcl
  plugins += tcl_package
  subdir('tcl')
endif
