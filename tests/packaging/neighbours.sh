# shellcheck shell=bash
# Links the static library beside other Rust static libraries.

link_beside() { cc main.c "$tests/neighbour.c" -I"$project/include" "$@" -lpthread -ldl -lm -o main; }

# Usage: check_neighbours INSTALLED.a RAW.a; the second is cargo's archive of the same build.
check_neighbours() (
    enter_new_project
    for compiler in rustc /usr/bin/rustc; do
        for lto in off fat; do
            $compiler --edition 2024 --crate-type staticlib -O -C lto=$lto -D warnings "$tests/neighbour.rs"
            link_beside "$1" libneighbour.a
            expect_main_job ./main
            link_beside libneighbour.a "$1"
            expect_main_job ./main
            passed "static, in both orders, beside a library from $($compiler --version), LTO $lto"
        done
    done

    if link_beside "$2" libneighbour.a 2>errors; then fail "cargo's own archive does not clash"; fi
    grep --quiet 'multiple definition' errors || fail "$(cat errors)"
    passed "cargo's own archive clashes with the last of them"

    # No argument makes latqmc panic, so the neighbour shows that unwinding survives the sealing.
    "$project/packaging/seal-archive.sh" libneighbour.a libsealed.a neighbour_answer
    link_beside "$1" libsealed.a
    expect_main_job ./main
    passed "a sealed archive catches its panics"
)
