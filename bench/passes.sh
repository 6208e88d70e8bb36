#!/usr/bin/env bash
# What each pass is worth: how many times longer the benchmarks take without it, as the geometric
# mean and the worst. Times are user time, the better of two runs, and one that fails or takes 10 seconds
# counts as 10.
# usage: bench/passes.sh CPC [FOLDER...]
set -euo pipefail
cpc=$1
shift
[ $# -gt 0 ] || set -- "$(dirname "$0")"/*/
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

seconds() {
  local TIMEFORMAT=%U
  "$cpc" build "$1/main.cp" -o "$work/program" "${@:2}"
  for _ in 1 2; do
    { time timeout 10 "$work/program" >/dev/null 2>&1; } 2>&1 || { echo 10 && break; }
  done | awk '$0 == 10 || NR == 1 || $0 < best { best = $0 } END { print best }'
}

declare -A whole
for folder; do whole[$folder]=$(seconds "$folder"); done
for pass in inline fusions arity share prune specialise strictness eagerness variants flatten singletons speculate; do
  for folder; do
    echo "$(basename "$folder") $(seconds "$folder" --disable-pass "$pass") ${whole[$folder]}"
  done | awk -v pass="$pass" '
    { ratio = $2 / $3; sum += log(ratio); if (ratio > worst) { worst = ratio; name = $1 } }
    END { printf "%-12s %5.2f %7.2f %s\n", pass, exp(sum / NR), worst, name }'
done
