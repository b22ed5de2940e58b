#!/usr/bin/env bash
# Usage: exports.sh LIBDIR
# The global symbols of both libraries are exactly the functions of the header.
set -euo pipefail

declared=$(cat "$(dirname "$0")/../../abi/exports.txt")
defined() { nm --defined-only --extern-only "$@" | awk 'NF == 3 { print $3 }' | LC_ALL=C sort; }

diff --unified=0 --label header --label shared <(echo "$declared") <(defined --dynamic "$1/liblatqmc.so")
diff --unified=0 --label header --label static <(echo "$declared") <(defined "$1/liblatqmc.a")
echo "both libraries export the header's $(wc -l <<<"$declared") functions and nothing else"
