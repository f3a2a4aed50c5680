# The binary suggests from its own command tree, so this file never needs to know the commands.
_bciedge() {
  local line=${COMP_LINE:0:COMP_POINT} suggestion
  COMPREPLY=()
  while IFS= read -r suggestion; do
    if [[ -n $suggestion && $suggestion != /* && $suggestion == "$2"* ]]; then
      COMPREPLY+=("$suggestion")
    fi
  done < <("$1" "[suggest:${#line}]" "$line" 2>/dev/null)

  # After a command, an empty word is more often a file than an option.
  if [[ -z $2 && ${COMPREPLY[0]-} == -* && $COMP_CWORD -gt 1 ]]; then
    COMPREPLY=()
  elif [[ -z $2 ]]; then
    mapfile -t COMPREPLY < <(printf '%s\n' "${COMPREPLY[@]}" | grep '^[^-]')
  fi
}
complete -o default -F _bciedge bciedge
