#!/usr/bin/env bash
# Puts Debian's source of Boehm GC in the folder $1, for the targets that have no collector of their
# own.
set -euo pipefail
umask 022

folder=$(realpath -m "$1")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
"$(dirname "$0")/fetch-source.sh" libgc "$work/source"
cd "$work"

mkdir collector collector/extra
cp source/*.c collector
cp source/extra/gc.c collector/extra
# Programs include <gc/gc.h>.
cp -R source/include collector/gc
sed -n '/^## Copyright/,$p' source/README.md >collector/LICENSE
grep -q 'Permission is hereby granted' collector/LICENSE

# It appears whole or not at all.
rm -rf "$folder" "$folder.part"
mkdir -p "$(dirname "$folder")"
mv collector "$folder.part"
mv "$folder.part" "$folder"
