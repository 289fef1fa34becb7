#compdef sifaka-cli
# Bash's completion, under the same prefix, knows what to offer.
local script=${functions_source[_sifaka-cli]:A:h:h:h}/bash-completion/completions/sifaka-cli
local -a offers=(${(f)"$(bash $script "${(@Q)words[1,CURRENT-1]}" "$PREFIX")"})
compadd -a offers || _files
