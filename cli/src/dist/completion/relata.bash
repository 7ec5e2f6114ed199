# Completion for relata. In bash, source this file; in zsh, run "autoload -U bashcompinit && bashcompinit" first.
_relata() {
  local word=${COMP_WORDS[COMP_CWORD]} choices=
  case ${COMP_WORDS[COMP_CWORD - 1]} in
    --search) choices="interleaving depth-first deepening random" ;;
    --format) choices="rel scm rec smt2 cnf" ;;
    *)
      if [[ $word == -* ]]; then
        choices="--load --facts --limit --size --steps --timeout --timeout-each --search --seed --weight --threads --format --proof --html --json --csv --stats --trace --help --version"
      elif ((COMP_CWORD == 1)); then
        choices="query explain eval run check repl"
      fi
      ;;
  esac
  COMPREPLY=($(compgen -W "$choices" -- "$word"))
}
complete -o default -F _relata relata
