#!/usr/bin/env bash
# usage: build-times.sh OLD_CPC NEW_CPC [PROGRAM...]
# Compares two compilers, in seconds of wall time, and in how many times as fast the new one is.
# A PROGRAM is large-N or dependent-N, from the generators here, or `benchmarks` for the run times.
# Each build starts from a cache that holds only the runtime, or what the build before it left.
set -euo pipefail
old=$(realpath "$1") new=$(realpath "$2") here=$(dirname "$(realpath "$0")")
shift 2
[ $# -gt 0 ] || set -- large-50 large-200 dependent-16 benchmarks
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
export XDG_CACHE_HOME=$work/cache LC_ALL=C

seconds() {
  local TIMEFORMAT=%2R
  { time "$@" >/dev/null 2>&3; } 3>&2 2>&1
}

# against SECONDS COMMAND...
against() {
  local own
  own=$(seconds "${@:2}")
  awk -v old="$1" -v new="$own" 'BEGIN { printf " %.2f (%.1fx) |", new, old / new }'
}

# Interpretations of one variant type, with a line for each case, as the CP has for each method.
ocaml_program() {
  awk -v lines="$1" 'BEGIN {
    print "type t = Leaf of int"
    for (c = 1; c <= 40; c++) print "  | Node" c " of int * t Lazy.t * t Lazy.t"
    for (t = 0; 42 + 42 * t < lines; t++) {
      print "let rec view" t " tree k = match tree with\n  | Leaf n -> n + k"
      for (c = 1; c <= 40; c++)
        printf "  | Node%d (n, a, b) -> if k < %d then view%d (Lazy.force a) (k + n) * %d mod 1009 else view%d (Lazy.force b) k + n\n", c, c, t, t + c, t ? t - 1 : 0
    }
    print "let () = print_int (view" t - 1 " (Leaf 1) 2)"
  }'
}

builds() {
  "$here/${1%-*}-program.sh" "${1#*-}" >p.cp
  local lines full quick
  lines=$(wc -l <p.cp)
  full=$(seconds "$old" build p.cp -o old) quick=$(seconds "$old" build -O0 p.cp -o old0)
  printf '| %s | %s | %s | %s |' "$1" "$lines" "$full" "$quick"
  against "$full" "$new" build p.cp -o new
  against "$quick" "$new" build -O0 p.cp -o new0
  for each in old0 new new0; do [ "$(./old)" = "$(./$each)" ]; done
  # One method, in the middle, comes to add 1 to its result.
  awk -v middle=$((lines / 2)) 'NR >= middle && /^  \(Node.*% 10/ && !done { done = sub(/;$/, " + 1;") } 1' \
    p.cp >edited.cp
  mv edited.cp p.cp
  against "$full" "$new" build p.cp -o new
  sed -i '1i -- A new comment.' p.cp
  against "$full" "$new" build p.cp -o new
  printf ' %s |' "$(seconds "$new" run p.cp)"
  ocaml_program "$lines" >p.ml
  printf ' %s |' "$(seconds ocamlopt p.ml -o ocaml)"
  "$new" build --no-cache p.cp -o again
  if cmp -s new again; then echo ' yes |'; else echo ' NO |'; fi
}

benchmarks() {
  local file files=()
  for file in "$here"/*/main.cp; do
    if "$old" check "$file" 2>/dev/null; then files+=("$file"); fi
  done
  "$old" bench --runs 3 --warmup 0 --json "${files[@]}" >old.json
  "$new" bench --runs 3 --warmup 0 --baseline old.json "${files[@]}"
}

echo 0 >empty.cp
"$old" build empty.cp
"$new" build empty.cp
echo '| program | lines | old -O2 | old -O0 | -O2 | -O0 | method edited | comment added | unchanged run | ocamlopt | same executable |'
echo '|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|---|'
for program; do
  if [ "$program" = benchmarks ]; then benchmarks; else builds "$program"; fi
done
