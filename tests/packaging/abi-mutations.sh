#!/usr/bin/env bash
# Usage: abi-mutations.sh HEADER SONAME
# Changes the header in one way at a time, to show which changes the ABI check lets through.
set -euo pipefail

header=$1 soname=$2
mutant=$(mktemp --suffix=.h)
trap 'rm -f "$mutant"' EXIT

# Usage: mutate DESCRIPTION SED-SCRIPT PATTERN...; the check's report must match each pattern.
mutate() {
    sed -zE "$2" "$header" >"$mutant"
    if cmp --silent "$header" "$mutant"; then echo "$1: the header did not change" && exit 1; fi
    status=0
    report=$(abi/check.sh "$mutant" "$soname" 2>&1) || status=$?
    for pattern in "${@:3}"; do
        if ! grep --quiet "$pattern" <<<"$report (status $status)"; then
            printf '%s: expected "%s" in\n%s\n' "$1" "$pattern" "$report" && exit 1
        fi
    done
}
refused() { mutate "$@" 'the ABI is broken (status 1)' && echo "refused: $1"; }
accepted() { mutate "$@" 'compatible with the baseline (status 0)' && echo "accepted: $1"; }

refused "a removed function" 's/\nvoid latqmc_sphere_free\([^;]*;//' latqmc_sphere_free
refused "a renamed function" 's/latqmc_sphere_free\(/latqmc_sphere_drop(/' latqmc_sphere_free
refused "a wider parameter" 's/(latqmc_set_threads\()uint32_t/\1uint64_t/' latqmc_set_threads
refused "a signed parameter" 's/(latqmc_set_threads\()uint32_t/\1int32_t/' latqmc_set_threads
refused "another parameter" 's/(latqmc_set_threads\()uint32_t/\1int a, uint32_t/' latqmc_set_threads
refused "another result" 's/uint64_t( latqmc_lattice_size\()/double\1/' latqmc_lattice_size
refused "size_t for uint64_t" 's/uint64_t( latqmc_lattice_size\()/size_t\1/' latqmc_lattice_size
refused "a lost const" 's/(latqmc_lattice_size\()const /\1/' latqmc_lattice_size
refused "another handle" 's/(latqmc_sphere_size\(const latqmc_)sphere/\1lattice/' latqmc_sphere_size
refused "another buffer" 's/(latqmc_lattice_points\([^;]*)double \*/\1float */' latqmc_lattice_points
refused "a callback's parameter" 's/(\(\*latqmc_progress\)\()double/\1float/' latqmc_progress
refused "a callback's result" 's/int32_t( \(\*latqmc_integrand\))/void\1/' latqmc_integrand
refused "a longer callback" 's/\(\*latqmc_sum\)\([^)]*/&, int a/' latqmc_sum
refused "a removed callback type" 's/\blatqmc_progress\b/latqmc_report/g' latqmc_progress
refused "a wider status" 's/int32_t latqmc_status;/int64_t latqmc_status;/' latqmc_status
refused "a changed constant" 's/(#define LATQMC_TENT) 1/\1 7/' LATQMC_TENT
refused "a removed constant" 's/#define LATQMC_CANCELLED 8//' LATQMC_CANCELLED

accepted "a new function" 's/\nvoid latqmc_sphere_free\(/\nint latqmc_added(double x);&/'
accepted "a new callback type" 's/typedef int32_t latqmc_status;/& typedef void (*latqmc_added)(void);/'
accepted "a new constant" 's/#define LATQMC_TENT 1/&\n#define LATQMC_ADDED 9/'
accepted "a renamed parameter" 's/(latqmc_set_threads\(uint32_t )\w+/\1renamed/'
accepted "a new version" 's/(#define LATQMC_VERSION_PATCH) [0-9]+/\1 999/'
