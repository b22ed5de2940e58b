#!/usr/bin/env bash
# Usage: cmake.sh CARGO-TARGET-DIR
# Builds the manual's projects that take latqmc's source: by FetchContent from a git URL, with
# makefiles, and by add_subdirectory, with Ninja and several configurations, inside a Cargo workspace.
here=$(realpath "$(dirname "$0")")
source "$here/common.sh"
source "$here/consumers.sh"

target_dir=$1
build_unoptimised "$target_dir"
export CFLAGS=$WARNINGS

# Usage: expect_programs FOLDER LIBDIR
expect_programs() {
    local program
    for program in "$1"/with_{shared,static}; do
        expect_equal "the output of $program" "$("$program")" "latqmc $VERSION: minimum distance 24.097"
    done
    expect_equal "the library of with_shared" \
        "$(ldd "$1/with_shared" | sed -n 's/^\t\(liblatqmc.*\) (.*/\1/p')" "liblatqmc.so.0 => $2/liblatqmc.so.0"
    expect_equal "the library of with_static" "$(ldd "$1/with_static" | grep liblatqmc)" ""
}

snapshot origin

mkdir "fetched project"
cd "fetched project"
cp "$tests"/{main.c,known.h} .
from_manual cmake-subdirectory | sed '/^add_subdirectory/,$d' >CMakeLists.txt
from_manual cmake-fetch | sed "s|/path/to/latqmc|file://$work/origin|" >>CMakeLists.txt
from_manual cmake-subdirectory | sed '1,/^add_subdirectory/d' >>CMakeLists.txt
quietly cmake -S . -B build -DLATQMC_CARGO_TARGET_DIR="$target_dir"
quietly cmake --build build --parallel
lib=$(realpath build/_deps/latqmc-build/lib)
expect_programs build "$lib"
expect_equal "changes to the source" "$(git -C build/_deps/latqmc-src status --short --ignored)" ""
expect_equal "the static library's symbols" \
    "$(nm --extern-only --defined-only --just-symbols "$lib/liblatqmc.a" | grep -v '^latqmc_\|:$\|^$')" ""
passed "FetchContent from a git URL, shared and static, in a folder with a space"

touch built
quietly cmake --build build
expect_equal "made again for nothing" "$(find build/with_* "$lib" -type f -newer built)" ""
passed "a second build links nothing"

# The files keep their dates, so cargo has nothing to compile.
mkdir ../nested
mv build/_deps/latqmc-src ../nested/latqmc
cd ../nested
cp "$tests"/{main.c,known.h} .
from_manual cmake-subdirectory >CMakeLists.txt
echo '[workspace]' >Cargo.toml
unset CARGO_BUILD_TARGET
quietly cmake -S . -B build -G "Ninja Multi-Config" -DLATQMC_CARGO_TARGET_DIR="$target_dir"
quietly cmake --build build --config Release --target with_shared with_static
expect_programs build/Release "$(realpath build/latqmc/lib)"
passed "add_subdirectory with Ninja in a Cargo workspace, shared and static"
