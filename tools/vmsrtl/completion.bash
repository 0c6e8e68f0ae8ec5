# shellcheck shell=bash
# Completion for vmsrtl. The words come from its own --help, so they cannot go out of date.

_vmsrtl_subcommands() { sed -n '/^Subcommands:/,$s/^  \([a-z]\+\) .*/\1/p' <<<"$1"; }

_vmsrtl() {
  local current=$2 previous=$3 command=("$1") help word words
  help=$("$1" --help 2>/dev/null)
  for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    [[ $word != -- ]] || return 0
    _vmsrtl_subcommands "$help" | grep -qxF -- "$word" || continue
    command+=("$word")
    help=$("${command[@]}" --help 2>/dev/null)
  done

  if [[ $previous == --host ]]; then
    words=$(sed -n 's/^  --host .*VMSRTL_HOST: //p' <<<"$help" | tr -d ',A-Z')
  elif [[ $current == -* ]]; then
    words=$(sed -n 's/^  \(-h,\)\?\(--[a-z-]\+\).*/\2/p' <<<"$help")
  else
    words=$(_vmsrtl_subcommands "$help")
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
  [[ ${COMPREPLY[*]} != *: ]] || compopt -o nospace 2>/dev/null || true
}

complete -o default -F _vmsrtl vmsrtl
