#!/bin/sh
# Usage: symbols.sh FILE VERSION FUNCTION...
# Prints Debian's symbols file for these functions. Those that FILE lacks date from VERSION.
set -eu

file=$1 version=$2
shift 2
grep -v '^ ' "$file"
for name; do
    grep "^ $name@Base " "$file" || echo " $name@Base $version"
done
