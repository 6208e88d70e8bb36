#!/usr/bin/env bash
# Puts Debian's source of Boehm GC in the folder $1, for the targets that have no collector of their
# own. apt gets a source list and a state of its own, so the machine's stay as they are.
set -euo pipefail
umask 022

folder=$(realpath -m "$1")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
chmod 755 "$work"
cd "$work"

# The sources come from wherever this machine gets its release.
release=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
# shellcheck disable=SC2016 # these are apt's variables
apt-get indextargets --no-release-info --format 'deb-src $(REPO_URI) $(RELEASE) main' \
  "Release: $release" 'Component: main' | sort -u >sources.list
mkdir -p parts lists/partial
options=(-qq -o "Dir::Etc::SourceList=$work/sources.list" -o "Dir::Etc::SourceParts=$work/parts"
  -o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work"
  -o Acquire::Retries=0 -o Acquire::http::Timeout=15)
apt-get "${options[@]}" update
apt-get "${options[@]}" source --download-only libgc 2> >(grep -v unsandboxed >&2)

mkdir source collector collector/extra
tar -xf libgc_*.orig.tar.* -C source --strip-components=1 --no-same-owner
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
