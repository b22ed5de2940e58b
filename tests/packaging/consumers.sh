# shellcheck shell=bash
# Builds and runs programs against an installed latqmc, with the commands of docs/installing.md.

# The code block that follows <!-- tested: NAME -->.
from_manual() {
    sed -n "/^<!-- tested: $1 -->/,/^\`\`\`\$/p" "$project/docs/installing.md" | sed '1,2d; $d' |
        grep . || fail "the manual has no block $1"
}

# shellcheck disable=SC2086
cc() { command cc -std=c99 $WARNINGS -Wl,--fatal-warnings "$@"; }

follow_manual() {
    local commands
    commands=$(from_manual "$1")
    eval "$commands"
}

# Usage: expect_main_job PROGRAM [LIBDIR]; it loads latqmc from LIBDIR, or without one not at all.
expect_main_job() {
    local output loaded
    output=$("$1")
    expect_equal "the output of $1" "$output" "latqmc $VERSION: minimum distance 24.097"
    loaded=$({ ldd "$1" 2>&1 || true; } | sed -n 's/.*liblatqmc\.so\.0 => \(.*\) (.*/\1/p')
    expect_equal "the library of $1" "${loaded:+$(realpath "$loaded")}" \
        "${2:+$(realpath "$2")/liblatqmc.so.$VERSION}"
}

enter_new_project() {
    cd "$(mktemp --directory --tmpdir="$work")"
    cp "$tests"/{main.c,main.cpp,known.h} .
}

# Usage: check_pkg_config LIBDIR BLOCK; the block is the one that links the shared library.
check_pkg_config() (
    enter_new_project
    expect_equal "pkg-config's version" "$(pkg-config --modversion latqmc)" "$VERSION"
    follow_manual "$2"
    expect_main_job ./main "$1"
    for block in static all-static; do
        rm main
        follow_manual $block
        expect_main_job ./main
    done

    # Since glibc 2.34 the C library holds most of what Libs.private names, so linking proves little.
    for library in -lpthread -ldl -lm; do
        grep --quiet --word-regexp -- $library <<<"$(pkg-config --static --libs latqmc)" ||
            fail "Libs.private lacks $library"
    done
    passed "a C program through pkg-config, shared and static, from $1"
)

# Usage: check_cmake LIBDIR
check_cmake() (
    enter_new_project
    from_manual cmake-project >CMakeLists.txt
    CXXFLAGS=$WARNINGS quietly follow_manual cmake-build
    expect_main_job build/with_shared "$1"
    expect_main_job build/with_static
    passed "a C++ project through CMake, shared and static, from $1"
)
