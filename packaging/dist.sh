#!/usr/bin/env bash
# Usage: dist.sh FOLDER/NAME.tar.gz
# Packs the project's files and the crates that they need into a source archive. The same files at
# the same commit give the same bytes.
set -euo pipefail

archive=$1
name=$(basename "$archive" .tar.gz)
mkdir -p "$(dirname "$archive")"
stage=$(mktemp --directory "$archive.XXXXXX")
trap 'rm -rf "$stage"' EXIT
mkdir "$stage/$name"

if [ -e .git ]; then
    date=$(git log -1 --format=%ct)
    git ls-files -z
else
    date=$(stat --format=%Y Cargo.toml)
    find . \( -path ./build -o -path ./target -o -samefile "$stage" \) -prune -o ! -type d -print0
fi >"$stage/files"
tar --create --null --files-from="$stage/files" | tar --extract --directory="$stage/$name"

# An unpacked archive has its crates already.
if [ ! -d vendor ]; then
    ${CARGO:-cargo} vendor --quiet --locked --versioned-dirs --respect-source-config \
        "$stage/$name/vendor" >/dev/null
    mkdir -p "$stage/$name/.cargo"
    cat packaging/vendored.toml >>"$stage/$name/.cargo/config.toml"
fi

tar --create --directory="$stage" --sort=name --mtime="@${SOURCE_DATE_EPOCH:-$date}" \
    --owner=0 --group=0 --numeric-owner --mode=u+w,go-w,a+rX "$name" | gzip --no-name >"$stage/packed"
mv "$stage/packed" "$archive"
echo "$archive"
