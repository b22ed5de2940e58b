#!/bin/sh
# Usage: covers.sh HEADER OMITTED FILE...
# Fails unless the files name every function of the header, but for those that end in the extended
# regular expression OMITTED.
set -eu
header=$1 omitted=$2
shift 2
functions=$("$(dirname "$0")/../../packaging/functions.sh" "$header")
test -n "$functions"
status=0
for name in $(echo "$functions" | grep -vE "_($omitted)\$"); do
    if ! grep -qw "$name" "$@"; then
        echo "$name is not bound in $*" >&2
        status=1
    fi
done
exit $status
