#!/usr/bin/env bash
# Usage: install.sh CARGO-TARGET-DIR
# Installs the latest commit from a clone, uses it from outside, and uninstalls it.
here=$(realpath "$(dirname "$0")")
source "$here/common.sh"
source "$here/consumers.sh"
source "$here/neighbours.sh"

build_unoptimised "$1"
git clone --quiet "file://$project" clone
quietly make -C clone

# After `make`, nothing may need cargo.
run_make() { quietly make -C "$work/clone" CARGO=false LDCONFIG="touch $work/cache" "$@"; }

# Usage: check_install ROOT LIBDIR INCLUDEDIR VARIABLE...; both folders are relative to ROOT.
check_install() {
    (umask 077 && run_make install "${@:4}")
    expect_equal "installed files" "$(listing "$1")" "$(expected_listing clone "$2" "$3")"
    expect_equal "files that only their owner can read" "$(find "$1" ! -perm -o=r)" ""
    expect_equal "the links" "$(readlink "$1$2"/liblatqmc.so{,.0} | xargs)" \
        "liblatqmc.so.0 liblatqmc.so.$VERSION"
    passed "make install ${*:4}"
}

# Usage: check_uninstall ROOT LIBDIR VARIABLE...
check_uninstall() {
    touch "$1$2/libother.so"
    run_make uninstall "${@:3}"
    expect_equal "files left" "$(listing "$1")" "$2/libother.so"
    expect_equal "folders left" "$(find "$1" -name '*latqmc*')" ""
    passed "make uninstall ${*:3}"
}

# Usage: cmake_finds REQUEST
cmake_finds() {
    rm -rf finder && mkdir finder
    printf '%s\n' 'cmake_minimum_required(VERSION 3.19)' 'project(finder NONE)' \
        "find_package(latqmc $1 REQUIRED)" 'find_package(latqmc REQUIRED)' >finder/CMakeLists.txt
    cmake -S finder -B finder/build >/dev/null 2>&1
}

prefix=$work/prefix
export PKG_CONFIG_PATH=$prefix/lib/pkgconfig CMAKE_PREFIX_PATH=$prefix
check_install "$prefix" /lib /include PREFIX="$prefix"
check_install "$prefix" /lib /include PREFIX="$prefix" LIBDIR="$prefix/lib"
"$tests/exports.sh" "$prefix/lib"
check_pkg_config "$prefix/lib" rpath
check_cmake "$prefix/lib"
check_neighbours "$prefix/lib/liblatqmc.a" "$CARGO_TARGET_DIR/$CARGO_BUILD_TARGET/release/liblatqmc.a"
for request in "" 0.0.1 "$VERSION EXACT" "0...$VERSION" "0...<999"; do
    cmake_finds "$request" || fail "CMake refuses version $request"
done
for request in 999 "$VERSION.1" "0.0.1 EXACT" "0...<$VERSION"; do
    if cmake_finds "$request"; then fail "CMake accepts version $request"; fi
done
passed "CMake's version requests"
check_uninstall "$prefix" /lib PREFIX="$prefix"
[ "$(id -u)" != 0 ] || rm cache || fail "root did not refresh the loader's cache"

# Staged under a name with a space, with the libraries a level deeper, and used where it lies.
stage="$work/a stage" libdir=lib/$(cc -print-multiarch)
variables=(DESTDIR="$stage" PREFIX=/opt/qmc LIBDIR="$libdir")
check_install "$stage" "/opt/qmc/$libdir" /opt/qmc/include "${variables[@]}"
if grep --recursive --files-with-matches "a stage" "$stage"; then fail "DESTDIR is in a file"; fi
CMAKE_PREFIX_PATH=$stage/opt/qmc check_cmake "$stage/opt/qmc/$libdir"
check_uninstall "$stage" "/opt/qmc/$libdir" "${variables[@]}"
[ ! -e cache ] || fail "a staged install refreshed the loader's cache"

# Libraries and headers outside the prefix.
apart=$work/apart
variables=(PREFIX="$apart/prefix" LIBDIR="$apart/lib64" INCLUDEDIR="$apart/headers")
check_install "$apart" /lib64 /headers "${variables[@]}"
PKG_CONFIG_PATH=$apart/lib64/pkgconfig check_pkg_config "$apart/lib64" rpath
check_uninstall "$apart" /lib64 "${variables[@]}"

# Usage: expect_refusal MESSAGE VARIABLE...
expect_refusal() {
    if make -C clone install DESTDIR="$work/refused" "${@:2}" >errors 2>&1; then fail "installed with ${*:2}"; fi
    grep --quiet "$1" errors || fail "$(cat errors)"
    [ ! -e refused ] || fail "a refused install wrote files"
}
expect_refusal "must be an absolute path" PREFIX=relative
touch clone/src/lib.rs
expect_refusal "^false rustc" CARGO=false
passed "a relative PREFIX is refused, and a stale library is not installed"
