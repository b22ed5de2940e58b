#!/usr/bin/env bash
# Usage: describe.sh HEADER SONAME FOLDER
# Writes the ABI that the header declares to FOLDER/latqmc.abi and FOLDER/constants.txt.
#
# The library's own debug information has Rust's types, not C's. So abidw reads a library in C that
# defines each function of the header with an empty body, and a variable for each typedef.
set -euo pipefail
export LC_ALL=C

project=$(realpath "$(dirname "$0")/..")
header=$(realpath "$1") soname=$2
mkdir -p "$3"
folder=$(realpath "$3")
work=$(mktemp --directory)
trap 'rm -rf "$work"' EXIT
cd "$work"

# size_t gets a type of its own, or abidiff would take it for uint64_t, as only some platforms do.
{
    printf '#include <%s>\n' stddef.h stdint.h
    echo '#define size_t unsigned long long'
    echo "#include \"$header\""
    (cd "$project" && ${PYTHON:-python3} -m scripts.api stubs "$header")
} >latqmc.c
${CC:-cc} -std=c99 -Wall -Wextra -Wpedantic -Werror -Wno-unused-parameter -g -fPIC -shared \
    -nostdlib -Wl,-soname,"$soname" latqmc.c -o latqmc.so
abidw --no-architecture --no-corpus-path --no-comp-dir-path --no-show-locs --no-parameter-names \
    --type-id-style hash --out-file "$folder/latqmc.abi" latqmc.so

# Macros leave no trace in a binary. The version is meant to change.
${CC:-cc} -E -dM -x c "$header" | sed -nE '/^#define LATQMC_(H |VERSION)/d; s/^#define (LATQMC_)/\1/p' |
    sort >"$folder/constants.txt"
