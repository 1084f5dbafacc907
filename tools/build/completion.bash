# Bash completion for plib31. Commands, options and choices come from its own help.

_plib31() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}
    local program=${COMP_WORDS[0]} command=("${COMP_WORDS[1]}") choices
    [[ ${command[0]} == archive ]] && command+=("${COMP_WORDS[2]}")
    if ((COMP_CWORD == 1)); then
        choices="$("$program" --help | sed -n 's/^  \([a-z]*\) .*/\1/p' | uniq) --help --version"
    elif ((COMP_CWORD == ${#command[@]})); then
        choices=$("$program" --help | sed -n 's/^  archive \([a-z]*\) .*/\1/p')
    elif [[ $word == -* ]]; then
        choices=$("$program" help "${command[@]}" 2>/dev/null | sed -n 's/^ \{2,6\}\(-., \)\?\(--[a-z-]*\).*/\2/p')
    elif [[ $before =~ ^--[a-z-]+$ ]]; then
        choices=$("$program" help "${command[@]}" 2>/dev/null | sed -n "s/^ *$before \([^ ]*|[^ ]*\).*/\1/p" | tr '|' ' ')
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

# With no choices, bash completes file names.
complete -o default -F _plib31 plib31
