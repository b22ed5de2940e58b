#!/bin/sh
# Usage: run.sh LIBRARY
# Builds one_call.c against this file of the shared library, and runs it.
set -eu
here=$(dirname "$0") library=$(realpath "$1") work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# A wheel's copy does not have the name by which a program asks for it.
ln -s "$library" "$work/liblatqmc.so.0"
${CC:-cc} -std=c99 -Wall -Wextra -Wpedantic -Werror -I"$here/../../../include" "$here/one_call.c" \
    "$library" -Wl,-rpath,"$work" -Wl,-rpath,"$(dirname "$library")" -o "$work/one_call"
"$work/one_call"
