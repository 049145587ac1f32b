# Completes commands and options from the programs' own --help, and file names otherwise.
_cenote() {
  local word=${COMP_WORDS[COMP_CWORD]} command=() choices=
  if [[ ${1##*/} == cenote ]] && ((COMP_CWORD > 1)); then
    command=("${COMP_WORDS[1]}")
  fi
  if [[ $word == -* ]]; then
    choices=$("$1" "${command[@]}" --help 2>/dev/null | sed -nE 's/^  (-[a-z],)?(--[a-z-]+).*/\2/p')
  elif [[ ${1##*/} == cenote ]] && ((COMP_CWORD == 1)); then
    choices=$("$1" --help | sed -nE '/^Subcommands:/,/^$/s/^  ([a-z]+).*/\1/p')
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _cenote cenote cenote-console
