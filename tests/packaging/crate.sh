#!/usr/bin/env bash
# Usage: crate.sh CARGO-TARGET-DIR
# Packs the crate, and builds what was packed. Cargo's own verification does the same, but in
# another profile, for which it would compile the dependencies again.
source "$(dirname "$0")/common.sh"
cargo=${CARGO:-cargo}

build_unoptimised "$1"
(cd "$project" && $cargo package --locked --allow-dirty --no-verify)
archive=$CARGO_TARGET_DIR/package/latqmc-$VERSION.crate

mkdir packed
tar --extract --file="$archive" --directory=packed
tar --extract --file="$archive" --touch
(cd "latqmc-$VERSION" && $cargo build --release --locked)
diff --recursive {packed,.}/"latqmc-$VERSION" || fail "the build changed its source"
passed "the packed crate builds"
