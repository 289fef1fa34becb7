# Bash's completion, under the same prefix, knows what to offer.
set -l script (realpath (status dirname)/../../bash-completion/completions/sifaka-cli)
function __sifaka_cli_offer --inherit-variable script
    set -l word (commandline --current-token --cut-at-cursor)
    bash $script (commandline --current-process --tokenize --cut-at-cursor) "$word"
end
complete --command sifaka-cli --condition 'count (__sifaka_cli_offer) >/dev/null' --no-files \
    --arguments '(__sifaka_cli_offer)'
