#!/usr/bin/env bash
# Packs the build folder $1 into a Debian package there, and prints its path.
set -euo pipefail
umask 022

build=$(realpath "$1")
work=$build/package
tree=$work/debian/cpc
version=$("$build/cpc" --version | cut -d ' ' -f 2)
architecture=$(dpkg --print-architecture)

rm -rf "$work"
"$(dirname "$0")/install.sh" "$build" "$tree/usr" --strip >&2
gzip -9n "$tree"/usr/share/man/man1/*.1

# dpkg-shlibdeps names the packages of the libraries that cpc links. It wants a source tree.
touch "$work/debian/control"
mkdir "$tree/DEBIAN"
libraries=$(cd "$work" && dpkg-shlibdeps -O "$tree/usr/bin/cpc" | sed 's/^shlibs:Depends=//')

cat >"$tree/DEBIAN/control" <<END
Package: cpc
Version: $version
Architecture: $architecture
Maintainer: ${DEBFULLNAME:-The cpc project}${DEBEMAIL:+ <$DEBEMAIL>}
Installed-Size: $(du -sk "$tree/usr" | cut -f 1)
Depends: $libraries, gcc | clang, libc6-dev, libgc-dev (>= 1:8.2)
Recommends: tcc
Suggests: gdb, qemu-user
Section: devel
Priority: optional
Description: compiler for CP, the Compositional Programming language
 cpc compiles CP programs to C, and with a C compiler to native executables
 for this machine or another.
END

package=$build/cpc_${version}_$architecture.deb
dpkg-deb --root-owner-group --build "$tree" "$package" >&2
echo "$package"
