#!/usr/bin/env bash
# Unpacks the upstream source of the Debian package $1 as the folder $2. apt gets a source list and a
# state of its own, so the machine's stay as they are.
set -euo pipefail
umask 022

package=$1 folder=$(realpath -m "$2")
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
apt-get "${options[@]}" source --download-only "$package" 2> >(grep -v unsandboxed >&2)

# It appears whole or not at all.
rm -rf "$folder" "$folder.part"
mkdir -p "$folder.part"
tar -xf "$package"_*.orig.tar.* -C "$folder.part" --strip-components=1 --no-same-owner
mv "$folder.part" "$folder"
