foreach shell : [
  ['bash', 'bash-completion/completions', 'sifaka-cli'],
  ['fish', 'fish/vendor_completions.d', 'sifaka-cli.fish'],
  ['zsh', 'zsh/site-functions', '_sifaka-cli'],
]
  install_data('sifaka-cli.' + shell[0],
    rename: shell[2],
    install_dir: get_option('datadir') / shell[1],
  )
endforeach
