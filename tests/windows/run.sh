#!/usr/bin/env bash
# Usage: run.sh CARGO-TARGET-DIR
# Cross-builds with MinGW, outside the checkout, and runs the programs under Wine.
here=$(realpath "$(dirname "$0")")
source "$here/../packaging/common.sh"
source "$tests/consumers.sh"

target_dir=$1
tools=x86_64-w64-mingw32-
export WINEPREFIX=$work/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winedbg.exe='
unset LATQMC_THREADS OMP_NUM_THREADS LATQMC_SIMD DISPLAY

# The server stays, or each program would wait for a new one. It serves this prefix only.
mkdir "$WINEPREFIX"
trap 'wineserver --kill || true; wineserver --wait; rm -rf "$work"' EXIT
wineserver --persistent
wine wineboot --init >wineboot.log 2>&1 &
booting=$!

# shellcheck disable=SC2086
gcc() { "${tools}gcc" -std=c99 -O2 $WARNINGS "$@"; }

# Prints the program's output with the line ends of Unix.
run() { timeout 300 wine "$@" | tr -d '\r'; }

# Usage: expect_windows_job PROGRAM IMPORTS; the second is latqmc.dll, or empty.
expect_windows_job() {
    expect_equal "the output of $1" "$(run "$1")" "latqmc $VERSION: minimum distance 24.097"
    expect_equal "the library of $1" "$("${tools}objdump" -p "$1" | grep -o 'latqmc\.dll')" "$2"
}

cp "$tests"/{main.c,known.h} .
from_manual cmake-subdirectory >CMakeLists.txt
ln -s "$project" latqmc
CFLAGS=$WARNINGS quietly cmake -S . -B build -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_SYSTEM_PROCESSOR=AMD64 \
    -DCMAKE_C_COMPILER=${tools}gcc -DLATQMC_CARGO_TARGET_DIR="$target_dir"
quietly cmake --build build

wait $booting || { cat wineboot.log >&2 && fail "Wine does not start"; }
system=$WINEPREFIX/drive_c/windows/system32
[ -e "$system/bcryptprimitives.dll" ] ||
    gcc -shared "$here/bcryptprimitives.c" -o "$system/bcryptprimitives.dll" -ladvapi32

expect_windows_job build/with_shared.exe latqmc.dll
expect_windows_job build/with_static.exe ""
passed "the main job through CMake, with the DLL and the static library"

# From here on, the files are cargo's own, where the manual has them.
rm latqmc
mkdir -p latqmc/target
ln -s "$project/include" latqmc/include
ln -s "$target_dir/x86_64-pc-windows-gnu/release" latqmc/target/release
follow_manual mingw-static
expect_windows_job main.exe ""
follow_manual mingw-shared
expect_windows_job main.exe latqmc.dll
passed "the main job by the manual's commands, with the DLL and the static library"

functions=$("${tools}objdump" -p latqmc.dll | sed -n '/^\[Ordinal\/Name Pointer\]/,/^$/s/^\t\[.*\] //p')
expect_equal "the DLL's exports" "$functions" "$(LC_ALL=C sort "$project/abi/exports.txt")"
expect_equal "DLLs of MinGW's that latqmc.dll needs" "$("${tools}objdump" -p latqmc.dll | grep 'DLL Name: lib')" ""
passed "the DLL exports the header's functions, and needs only Windows"

shared=(latqmc/target/release/liblatqmc.dll.a)
static=(latqmc/target/release/liblatqmc.a -lntdll -luserenv -lws2_32 -ldbghelp)

# Usage: host_test SOURCE LIBRARY...
host_test() {
    gcc -Ilatqmc/include -static -pthread "$1" "$here/process.c" "${@:2}" -o test.exe
    expect_equal "the output of $1" "$(run test.exe)" ok
}

for source in "$here"/{saves,settings,modes,exact}.c "$project"/tests/host/{crowd,nested}.c; do
    host_test "$source" "${shared[@]}"
    host_test "$source" "${static[@]}"
    passed "${source#"$project"/}, with both libraries"
done

# A MEX file or a plug-in may hold the static library, and must then stay loaded itself.
printf '%s\n' EXPORTS "$functions" >plugin.def
gcc -shared -static-libgcc plugin.def "${static[@]}" -o plugin.dll
gcc -Ilatqmc/include "$here"/{reload,process}.c -o reload.exe
for library in latqmc.dll plugin.dll; do
    expect_equal "unloading $library" "$(run reload.exe $library)" ok
done
passed "FreeLibrary after a fill on two threads"

declare -A arguments=([boltzmann]=10 [diffusion]=8 [distance_tables]="1 50")
for source in "$project"/c_examples/*.c; do
    name=$(basename "$source" .c)
    gcc -Ilatqmc/include "$source" "${shared[@]}" -o "$name.exe"
    # shellcheck disable=SC2086
    output=$(run "$name.exe" ${arguments[$name]:-} 2>errors) || fail "$name: $output$(cat errors)"
    [ -n "$output" ] && ! grep --quiet --ignore-case --word-regexp nan <<<"$output" || fail "$name: $output"
    passed "c_examples/$name.c"
done
