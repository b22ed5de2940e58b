#!/bin/sh
# Usage: arm-sysroot.sh FOLDER
# Makes FOLDER/usr a sysroot that holds the arm64 standard library of Debian's rustc-web.
#
# Installing that package would add arm64 to dpkg and bring a second libc and LLVM with it. So apt
# gets a state of its own here, and the package is only unpacked, which needs no root either.
set -eu

package=libstd-rust-web-dev
if ! version=$(dpkg-query --show --showformat='${Version}' rustc-web) || [ -z "$version" ]; then
    echo "no Rust for aarch64: install Debian's rustc-web, or run" \
        "'rustup target add aarch64-unknown-linux-gnu'" >&2
    exit 1
fi
if [ -f "$1/version" ] && [ "$(cat "$1/version")" = "$version" ]; then exit 0; fi

mkdir -p "$1"
cd "$1"
rm -rf apt usr version
mkdir -p apt/lists/partial
touch apt/status

arm_apt() {
    apt-get --quiet -o APT::Architecture=arm64 -o APT::Architectures=arm64 \
        -o Dir::State::Lists="$PWD/lists" -o Dir::State::status="$PWD/status" \
        -o Dir::Cache="$PWD" "$@"
}
(cd apt && arm_apt update && arm_apt download "$package:arm64=$version")
dpkg-deb --extract apt/"$package"_*.deb .
rm -rf apt
echo "$version" >version
