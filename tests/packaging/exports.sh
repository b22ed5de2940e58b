#!/usr/bin/env bash
# Usage: exports.sh HEADER LIBDIR
# The global symbols of both libraries are exactly the functions of the header.
set -euo pipefail

declared=$("$(dirname "$0")/../../packaging/functions.sh" "$1")
defined() { nm --defined-only --extern-only "$@" | awk 'NF == 3 { print $3 }' | LC_ALL=C sort; }

diff --unified=0 --label header --label shared <(echo "$declared") <(defined --dynamic "$2/liblatqmc.so")
diff --unified=0 --label header --label static <(echo "$declared") <(defined "$2/liblatqmc.a")
echo "both libraries export the header's $(wc -l <<<"$declared") functions and nothing else"
