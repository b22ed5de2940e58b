#!/usr/bin/env bash
# Prints the licence texts of the crates that are linked into the library.
set -euo pipefail
shopt -s nullglob

${CARGO:-cargo} tree --locked --edges normal,no-proc-macro --prefix none --no-dedupe \
    --format '{p} {l}' | grep -v '^latqmc ' | sort -u | while read -r name version licence; do
    printf '======== %s %s: %s\n\n' "$name" "$version" "$licence"
    for folder in {vendor,"${CARGO_HOME:-$HOME/.cargo}"/registry/src/*}/"$name-${version#v}"; do
        if [ -d "$folder" ]; then
            find "$folder" -maxdepth 1 -type f \( -iname 'licen[cs]e*' -o -iname 'copyright*' \) |
                sort | xargs --no-run-if-empty --delimiter='\n' cat
            echo
            continue 2
        fi
    done
    echo "the source of $name $version was not found" >&2
    exit 1
done
