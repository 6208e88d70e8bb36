#!/usr/bin/env bash
# Installs the build folder $1 under the prefix $2, with any further options for `meson install`.
# The tree can be moved, so it is staged and copied, and the build keeps the prefix that it has.
set -euo pipefail
umask 022

build=$1 prefix=$2
staged=$(mktemp -d)
trap 'rm -rf "$staged"' EXIT
meson install -C "$build" --quiet --no-rebuild --destdir "$staged" "${@:3}"
program=$(find "$staged" -path '*/bin/cpc')

mkdir -p "$prefix"
# cpc compiles every C file that it finds there, so none of an earlier version may stay.
rm -rf "$prefix/share/cpc/runtime"
cp -R --remove-destination "${program%/bin/cpc}/." "$prefix"
# The collector's source is fetched, not built, so Meson does not know of it.
if [ -d "$build/cpc-data/collector" ]; then
  rm -rf "$prefix/share/cpc/collector"
  cp -R "$build/cpc-data/collector" "$prefix/share/cpc"
fi
