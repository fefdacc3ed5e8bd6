#!/bin/sh
# Packs a rucksack: turns a table into OPB, solves it, and turns the answer back into a table.
# PBOPT names the program if it is not on the PATH.
set -eu

pbopt=${PBOPT:-pbopt}
capacity=${1:-10}
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

cat >"$folder/items" <<END
tent 6 30
stove 3 14
rope 4 16
lamp 2 9
END

# Without --exit-zero, the status 30 of an optimum would end the script.
awk -v capacity="$capacity" '
  { weight = weight " +" $2 " " $1; worth = worth " +" $3 " " $1 }
  END { print "max:" worth " ;"; print weight " <= " capacity " ;" }' "$folder/items" |
  "$pbopt" --timeout 1m --exit-zero --output "$folder/answer" >"$folder/log"

if ! grep -Eqs '^s (OPTIMUM FOUND|SATISFIABLE)$' "$folder/answer"; then
  echo "no packing found" >&2
  exit 1
fi

awk '
  $1 == "o" { print "worth", $2 }
  $1 == "v" { for (i = 2; i <= NF; i++) if ($i !~ /^-/) print "take", $i }' "$folder/answer"
