#!/usr/bin/env bash
# Installs the library, then builds and runs the manual's example and the checks outside the
# checkout, with floating-point traps on.
set -euo pipefail

here=$(realpath "$(dirname "$0")")
project=$(realpath "$here/../../..")
work=$(mktemp --directory)
trap 'rm -rf "$work"' EXIT

${MAKE:-make} --silent -C "$project" install PREFIX="$work/prefix" LIBDIR=lib INCLUDEDIR=include \
    DESTDIR= LDCONFIG=true >/dev/null
cd "$work"
export PKG_CONFIG_PATH=$work/prefix/lib/pkgconfig LD_LIBRARY_PATH=$work/prefix/lib

block() { awk -f "$here/../code_blocks.awk" -v language="$1" "$project/docs/fortran.md"; }
block fortran >example.f90
cp "$here"/*.f90 .
"$here/../reference/run.sh" prefix/lib/liblatqmc.so >from_c

module=$(pkg-config --variable=includedir latqmc)/latqmc.f90
read -ra libraries <<<"$(pkg-config --libs latqmc)"
strict=(-std=f2018 -Wall -Wextra -pedantic -Werror -ffpe-trap=invalid,zero,overflow -fcheck=all)
# A callback must declare the arguments that it does not use.
own=(-Wno-unused-dummy-argument -Wno-compare-reals)

for level in -O0 -O2; do
    compile=("${GFORTRAN:-gfortran}" "$level" "${strict[@]}")
    "${compile[@]}" -c "$module"
    for program in example checks one_call; do
        "${compile[@]}" "${own[@]}" $program.f90 latqmc.o -o $program "${libraries[@]}"
    done
    ./example >output
    block text | diff - output
    ./checks
    ./one_call <from_c
done
echo "Fortran: the example and the checks pass"
