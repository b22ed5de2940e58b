#!/usr/bin/env bash
# Usage: check.sh HEADER SONAME
# Fails if the header removes or changes anything in the baseline beside this script.
set -euo pipefail
export LC_ALL=C

baseline=$(dirname "$0")
current=$(mktemp --directory)
trap 'rm -rf "$current"' EXIT
"$baseline/describe.sh" "$1" "$2" "$current"

# What abidiff calls harmless, such as a lost const, can still break a source file.
status=0
abidiff --harmless --no-added-syms --no-default-suppression \
    "$baseline/latqmc.abi" "$current/latqmc.abi" || status=1

lost=$(comm -23 "$baseline/constants.txt" "$current/constants.txt")
if [ -n "$lost" ]; then
    printf 'Removed or changed constants:\n%s\n' "$lost"
    status=1
fi

if [ $status = 0 ]; then echo "compatible with the baseline"; else echo "the ABI is broken"; fi
exit $status
