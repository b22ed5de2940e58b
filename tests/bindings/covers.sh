#!/bin/sh
# Usage: covers.sh EXPORTS OMITTED FILE...
# Fails unless the files name every function in EXPORTS, but for those that end in the extended
# regular expression OMITTED.
set -eu
functions=$(cat "$1") omitted=$2
shift 2
test -n "$functions"
status=0
for name in $(echo "$functions" | grep -vE "_($omitted)\$"); do
    if ! grep -qw "$name" "$@"; then
        echo "$name is not bound in $*" >&2
        status=1
    fi
done
exit $status
