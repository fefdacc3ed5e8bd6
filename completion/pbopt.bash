# Bash completion for pbopt. It takes the options and their values from the command's own help.
# shellcheck shell=bash

# Prints a line for each option: its letter or "-", its name, and what follows the name.
_pbopt_options() {
  "$1" --help=all 2>/dev/null | awk '
    held { sub(/^ +/, ""); $0 = held $0; held = "" }
    /\|$/ { held = $0; next }
    /^  (-.,|   ) --/ {
      letter = $1 ~ /,$/ ? substr($1, 1, 2) : "-"
      word = letter == "-" ? $1 : $2
      match(word, /^--[a-z0-9-]+/)
      print letter, substr(word, 1, RLENGTH), substr(word, RLENGTH + 1)
    }'
}

_pbopt() {
  local program=${1/#\~\//$HOME/} word=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]}
  local attached='' choices='' letter name values
  # Readline splits --name=value into three words.
  if [[ $word == = ]]; then
    attached=yes word=
  elif [[ $option == = ]]; then
    attached=yes option=${COMP_WORDS[COMP_CWORD - 2]}
  fi
  while read -r letter name values; do
    [[ $name == --help ]] && values='[=all]'
    if [[ $option == "$name" || ($option == "$letter" && $letter != -) ]] &&
      [[ $values == =* || ($values && $attached) ]]; then
      values=${values#*=} values=${values%]}
      [[ $values == FILE ]] || compopt +o default 2>/dev/null
      [[ $values == *[[:lower:]]* ]] || values=
      choices=${values//|/ }
      break
    fi
    [[ $word == -* ]] && choices+=" $name"
  done < <(_pbopt_options "$program")
  # With no reply, readline completes file names.
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _pbopt pbopt
