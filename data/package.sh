#!/bin/bash
# Makes a Debian package from a build whose prefix is /usr: package.sh BUILD_DIR
set -euo pipefail
umask 022
build_dir=$(realpath "$1")
version=$(sed -n 's/^#define SFK_VERSION "\(.*\)"/\1/p' "$build_dir/config.h")
architecture=$(dpkg --print-architecture)

# dpkg-shlibdeps expects the folders of a source package.
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
cd "$scratch"
tree=$scratch/debian/sifaka
mkdir -p "$tree/DEBIAN"
echo 'Source: sifaka' >debian/control

meson install -C "$build_dir" --no-rebuild --quiet --strip --destdir "$tree" >&2
# Debian's zsh searches site-functions under /usr/local alone.
mv "$tree"/usr/share/zsh/{site-functions,vendor-completions}
find "$tree/usr/share/man" -type f -exec gzip -9n {} +
cat >"$tree/usr/share/doc/sifaka/copyright" <<'END'
Copyright 2026 the Sifaka project.

Sifaka is free software under the GNU General Public License, version 3 or later.
See /usr/share/common-licenses/GPL-3.
END
echo 'activate-noawait ldconfig' >"$tree/DEBIAN/triggers"
echo "libsifaka ${version%%.*} sifaka (>= $version)" >"$tree/DEBIAN/shlibs"

mapfile -t binaries < <(find "$tree" -type f \( -executable -o -name '*.so*' \))
libraries=$(dpkg-shlibdeps -O -xsifaka --warnings=0 "${binaries[@]}")

cat >"$tree/DEBIAN/control" <<END
Package: sifaka
Version: $version
Architecture: $architecture
Maintainer: ${DEBFULLNAME:-The Sifaka project} <${DEBEMAIL:-$(id -un)@localhost}>
Installed-Size: $(du -sk "$tree/usr" | cut -f1)
Depends: ${libraries#shlibs:Depends=}, adwaita-icon-theme, librsvg2-common, libasound2-plugins
Recommends: fonts-cantarell, python3-numpy, python3-cffi-backend
Suggests: csound, tcl, libglib2.0-dev
Section: sound
Priority: optional
Description: editor for seeing inside recorded sound and morphing it
 Sifaka analyses a recording into partials that carry both tone and noise,
 and edits, morphs and plays them. This package has the editor, the command
 line, the C library, the Csound plugin, and the Python and Tcl packages.
END
(cd "$tree" && find usr -type f -print0 | sort -z | xargs -0 md5sum >DEBIAN/md5sums)

package=$build_dir/sifaka_${version}_$architecture.deb
dpkg-deb --root-owner-group --build "$tree" "$package" >&2
echo "$package"
