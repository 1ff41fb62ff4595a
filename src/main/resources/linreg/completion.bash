# bash completion for linreg. Made by `linreg completion bash`.

# Column names come from linreg, which reads the file's header without Spark.
_linreg_columns() {
  local line=${COMP_LINE:0:COMP_POINT} name
  while IFS= read -r name; do
    if [[ $1 == [\'\"]* || $line == *[\'\"]"$1" ]]; then
      # Within quotes only the quote itself could end the word.
      if [[ $line == *\'"$1" ]]; then
        [[ $name == *\'* ]] || COMPREPLY+=("$name")
      elif [[ $name != *[\"\$\`\\]* && ($line == *\""$1" || $name != *\'*) ]]; then
        COMPREPLY+=("$name")
      fi
    else
      # Bash has cut the word at an equals sign, and replaces only the rest.
      [[ $line != *="$1" || $name != *=?* ]] || name=${name##*=}
      printf -v name %q "$name"
      COMPREPLY+=("${name//\\,/,}")
    fi
  done < <("${COMP_WORDS[0]/#\~/$HOME}" completion --line "$line" 2>/dev/null)
  # A list shows the names alone, and not the formula before each.
  [[ ${COMP_TYPE-} != 63 || $1 != *[\ ~]* ]] || COMPREPLY=("${COMPREPLY[@]#"${1%"${1##*[ ~(+*:]}"}"}")
  [[ ${COMPREPLY[0]-} != *[=\(] ]] || compopt -o nospace 2>/dev/null
}

_linreg() {
  local current=$2 previous=$3 options offer=''
  COMPREPLY=()
  # Step back over the pieces of --option=value and of --fill column=how.
  local at=$COMP_CWORD
  [[ ${COMP_WORDS[at]} != = ]] || at=$((at + 1))
  while ((at > 2)) && [[ ${COMP_WORDS[at - 1]} == = ]]; do
    at=$((at - 2))
    previous=${COMP_WORDS[at]}
    [[ $previous == --* ]] && break
    previous=${COMP_WORDS[at - 1]}
  done
  ((COMP_CWORD > 1)) || offer='@COMMANDS@ help --help --version'
  ((COMP_CWORD == 1)) || case ${COMP_WORDS[1]} in
    help) offer='@COMMANDS@' ;;
@RULES@
  esac
  case $offer in
    :columns) _linreg_columns "$current" ;;
    :files) compopt -o default 2>/dev/null ;;
    :directories) compopt -o dirnames 2>/dev/null ;;
    *) read -r -d '' -a COMPREPLY < <(compgen -W "$offer" -- "$current") ;;
  esac
  return 0
}

complete -F _linreg linreg
