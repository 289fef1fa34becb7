# shellcheck shell=bash
# Commands, options and their choices come from the program's own help. Bash sources this file. Zsh
# and fish run it, with the words up to the cursor, and it prints what the last may become.
_sifaka_cli_offer() {
    local program=$1 command=$2 word=${*: -1} previous=${*: -2:1} prefix='' offers=''
    if [[ $word == --*=* ]]; then
        previous=${word%%=*} prefix=${word%%=*}= word=${word#*=}
    fi
    if [ $# -eq 2 ]; then
        offers="--help --version $("$program" --help | sed -n 's/^  \([a-z]\+\) .*/\1/p')"
    elif [[ $word == -* && -z $prefix ]]; then
        offers="-o --help $("$program" "$command" --help |
            sed -n 's/^ \{2,4\}\(--[a-z0-9-]\+\).*/\1/p')"
    elif [[ $previous =~ ^--[a-z0-9-]+$ ]]; then
        # Capitals stand for what the user types, and are not offered.
        offers=$("$program" "$command" --help |
            sed -n "s/^ \{2,4\}${previous}[ =]\([^ ]*|[^ ]*\).*/\1/p" | tr '|' '\n' |
            LC_ALL=C grep -x '[a-z0-9-]\+')
    fi
    compgen -P "$prefix" -W "$offers" -- "$word"
} 2>/dev/null

# Bash makes a word of its own out of an equals sign.
_sifaka_cli() {
    local words=("${COMP_WORDS[@]:1:COMP_CWORD-1}") word=$2
    if [ "$3" = = ]; then
        unset 'words[-1]'
    elif [ "$word" = = ]; then
        word=
    fi
    mapfile -t COMPREPLY < <(_sifaka_cli_offer "$1" "${words[@]}" "$word")
}

if [ "${BASH_SOURCE[0]}" = "$0" ]; then
    _sifaka_cli_offer "$@"
else
    complete -o default -F _sifaka_cli sifaka-cli
fi
