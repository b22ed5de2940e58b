#!/bin/sh
# Usage: functions.sh HEADER
# Prints the names of the functions that the header declares, sorted.
set -eu

declarations=$(${CC:-cc} -E -P -x c "$1")
echo "$declarations" | grep -o 'latqmc_[a-z0-9_]*(' | tr -d '(' | LC_ALL=C sort -u
