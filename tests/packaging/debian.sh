#!/usr/bin/env bash
# Usage: debian.sh SOURCE-ARCHIVE
# Builds the Debian packages offline from the archive, installs them, uses them, and purges them.
here=$(realpath "$(dirname "$0")")
source "$here/common.sh"
source "$here/consumers.sh"

packages=(liblatqmc-dev liblatqmc0)
[ "$(id -u)" = 0 ] || fail "installing packages needs root"
if pkg-config --exists latqmc || dpkg-query --status liblatqmc0 >/dev/null 2>&1; then
    fail "latqmc is installed already, and this test would replace it or find it instead"
fi

tar --extract --file="$1"
source=$work/latqmc-$VERSION
expect_equal "the version in debian/changelog" \
    "$(dpkg-parsechangelog --file "$source/debian/changelog" --show-field Version)" "$VERSION"
(cd "$source" && python3 "$tests/copyright.py")
passed "debian/copyright agrees with the crates in vendor/"

# Debian's own Rust, and nothing from the environment that could lead cargo to a crate.
mkdir cargo-home
quietly env --ignore-environment PATH=/usr/bin:/bin HOME="$work" CARGO_HOME="$work/cargo-home" \
    ${CARGO_BUILD_JOBS:+CARGO_BUILD_JOBS="$CARGO_BUILD_JOBS"} make -C "$source" deb
expect_equal "crates fetched" "$(find cargo-home -name index -o -name '*.crate')" ""
passed "make deb in the source archive, offline, with an empty CARGO_HOME"

lintian --allow-root --fail-on error,warning "$source"/build/deb/*.changes
passed lintian

# Read from the package, since a minimal system does not install documentation.
dpkg-deb --extract "$source"/build/deb/liblatqmc0_*.deb unpacked
zgrep --quiet '^Copyright.*RustFFT' unpacked/usr/share/doc/liblatqmc0/third-party-licenses.gz ||
    fail "the crates' notices are missing"

trap 'dpkg --purge "${packages[@]}" >/dev/null 2>&1; rm -rf "$work"' EXIT
quietly dpkg --install "$source"/build/deb/*.deb
libdir=/usr/lib/$(dpkg-architecture --query DEB_HOST_MULTIARCH)
mapfile -t files < <(dpkg --listfiles "${packages[@]}" | grep '^/usr/[^s]' | LC_ALL=C sort -u)
expect_equal "packaged files" "$(find "${files[@]}" -maxdepth 0 ! -type d)" \
    "$(expected_listing "$source" "$libdir" /usr/include)"
expect_equal "the symbols file" "$(dpkg-query --control-show liblatqmc0 symbols)" \
    "$(cat "$source/debian/liblatqmc0.symbols")"
"$tests/exports.sh" "$libdir"
check_pkg_config "$libdir" shared
check_cmake "$libdir"

quietly dpkg --purge "${packages[@]}"
expect_equal "left after the purge" "$(find /usr/include /usr/share/doc "$libdir" -name '*latqmc*')" ""
passed "the packages install, work and purge"
