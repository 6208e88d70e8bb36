#!/usr/bin/env bash
# What each pass is worth: how many times longer the benchmarks take without it, as the geometric
# mean and the worst. The two builds run back to back, unless they are the same. Times are user
# time, and a run that fails or takes 10 seconds counts as 10.
# usage: bench/passes.sh CPC [FOLDER...]
set -euo pipefail
cpc=$1
shift
[ $# -gt 0 ] || set -- "$(dirname "$0")"/*/
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

seconds() {
  local TIMEFORMAT=%U
  { { time timeout 10 "$1" >/dev/null 2>&1; } 2>&1 || echo 10; } | tail -n 1
}

for pass in inline fusions arity share prune specialise strictness eagerness variants flatten singletons speculate pipelines ranges cells; do
  for folder; do
    "$cpc" build "$folder/main.cp" -o "$work/with"
    "$cpc" build "$folder/main.cp" -o "$work/without" --disable-pass "$pass"
    times="1 1"
    cmp -s "$work"/with{,out} || times="$(seconds "$work/without") $(seconds "$work/with")"
    echo "$(basename "$folder") $times"
  done | awk -v pass="$pass" '
    { ratio = $2 / $3; sum += log(ratio); if (ratio > worst) { worst = ratio; name = $1 } }
    END { printf "%-12s %5.2f %7.2f %s\n", pass, exp(sum / NR), worst, name }'
done
