# shellcheck shell=bash
# Commands, options and their choices come from the program's own help.
_sifaka_cli() {
    local program=$1 word=$2 previous=$3 offers=
    if [ "$previous" = = ]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    elif [ "$word" = = ]; then
        word=
    fi
    if [ "$COMP_CWORD" -eq 1 ]; then
        offers="--help --version $("$program" --help | sed -n 's/^  \([a-z]\+\) .*/\1/p')"
    elif [[ $word == -* ]]; then
        offers="-o --help $("$program" "${COMP_WORDS[1]}" --help 2>/dev/null |
            sed -n 's/^ \{2,4\}\(--[a-z0-9-]\+\).*/\1/p')"
    elif [[ $previous =~ ^--[a-z0-9-]+$ ]]; then
        # Capitals stand for what the user types, and are not offered.
        offers=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null |
            sed -n "s/^ \{2,4\}${previous}[ =]\([^ ]*|[^ ]*\).*/\1/p" | tr '|' '\n' |
            LC_ALL=C grep -x '[a-z0-9-]\+')
    fi
    mapfile -t COMPREPLY < <(compgen -W "$offers" -- "$word")
}
complete -o default -F _sifaka_cli sifaka-cli
