# shellcheck shell=bash
# What the packaging tests share. make/test-packaging.mk sets VERSION and WARNINGS.
set -euo pipefail

tests=$(realpath "$(dirname "${BASH_SOURCE[0]}")")
project=$(realpath "$tests/../..")
work=$(mktemp --directory)
trap 'rm -rf "$work"' EXIT
cd "$work"
unset LD_LIBRARY_PATH PKG_CONFIG_PATH CMAKE_PREFIX_PATH PREFIX DESTDIR LIBDIR INCLUDEDIR

fail() { echo "FAILED: $*" >&2 && exit 1; }
passed() { echo "ok: $*"; }

# Usage: expect_equal WHAT ACTUAL EXPECTED
expect_equal() { [ "$2" = "$3" ] || fail "$1:"$'\n'"$2"$'\n'"instead of"$'\n'"$3"; }

# Shows a command's output only if it fails.
quietly() { "$@" >"$work/log" 2>&1 || { cat "$work/log" >&2 && fail "$*"; }; }

# Usage: snapshot FOLDER
# Makes a git repository of the project's files as they are now, committed or not.
snapshot() {
    mkdir "$1"
    git -C "$project" ls-files -z | tar --create --directory="$project" --null --files-from=- |
        tar --extract --directory="$1"
    quietly git -C "$1" init --initial-branch=main
    quietly git -C "$1" add --all
    quietly git -C "$1" -c user.name=test -c user.email=test@example.org commit --message=test
}

# Usage: build_unoptimised CARGO-TARGET-DIR
# For tests of how the library is packed, found and linked, which share the folder so that the
# dependencies are compiled once. It holds one latqmc at a time, so it is locked until the test ends.
# Cargo goes by dates, so copy the source only after this. The target is named, as conda names it.
build_unoptimised() {
    mkdir -p "$1"
    exec 9>"$1/test.lock"
    flock 9
    export CARGO_TARGET_DIR=$1 CARGO_PROFILE_RELEASE_OPT_LEVEL=0
    CARGO_BUILD_TARGET=$(rustc --print host-tuple)
    export CARGO_BUILD_TARGET
}

# The files and links under a folder.
listing() { (cd "$1" && find . ! -type d | cut -c 2- | LC_ALL=C sort); }

# Usage: expected_listing SOURCE LIBDIR INCLUDEDIR
expected_listing() {
    {
        printf "$2/%s\n" liblatqmc.{a,so,so.0,so."$VERSION"} pkgconfig/latqmc.pc \
            cmake/latqmc/latqmc-config{,-version}.cmake
        listing "$1/include" | sed "s|^|$3|"
    } | LC_ALL=C sort
}
