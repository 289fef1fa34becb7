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
