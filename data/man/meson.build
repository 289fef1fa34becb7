install_man('sifaka.1')
custom_target(
  output: 'sifaka-cli.1',
  command: [find_program('make_cli_page.py'), sifaka_cli, '@OUTPUT@'],
  install: true,
  install_dir: get_option('mandir') / 'man1',
)
