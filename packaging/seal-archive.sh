#!/bin/sh
# Usage: seal-archive.sh INPUT.a OUTPUT.a SYMBOL...
# Turns an ELF static library from rustc into one whose only global symbols are those given.
#
# rustc's archive holds all of Rust's standard library under global names, some of which clash with
# those of any other Rust library. Linking it into a single object resolves the references inside,
# after which the names can be local.
set -eu

input=$1 output=$2
shift 2
work=$output.work
mkdir -p "$work"
trap 'rm -rf "$work"' EXIT
printf '%s\n' "$@" >"$work/symbols"

# Section groups are dissolved, because the final link would merge them by name with those of
# another Rust library, and leave our local references pointing at the copy that it discarded.
${LD:-ld} --relocatable --gc-sections --force-group-allocation --strip-debug \
    $(printf -- '--require-defined=%s ' "$@") "$input" -o "$work/linked.o"

# References that the dropped code made, such as to getaddrinfo, go too. The names of Rust's
# functions stay, for profilers and debuggers.
${OBJCOPY:-objcopy} --keep-global-symbols="$work/symbols" \
    --strip-unneeded --wildcard --keep-symbol='_ZN*' --keep-symbol='_R*' \
    --remove-section=.llvmbc --remove-section=.llvmcmd --remove-section=.llvm_addrsig \
    "$work/linked.o" "$work/$(basename "$output" .a).o"
${AR:-ar} rcsD "$work/sealed.a" "$work/$(basename "$output" .a).o"
mv "$work/sealed.a" "$output"
