#!/usr/bin/env bash
# Usage: run.sh LIBRARY DEPOT
# Runs the package's tests, then the manual's code, outside the checkout and with no network.
source "$(dirname "$0")/../../packaging/common.sh"
export LATQMC_LIBRARY=$1 JULIA_DEPOT_PATH=$2: JULIA_PKG_OFFLINE=true
unset JULIA_LOAD_PATH JULIA_PROJECT

command -v "$JULIA" >/dev/null || fail "the tests need Julia 1.10 or later: put it on PATH, or set JULIA"
julia() { command "$JULIA" --startup-file=no --depwarn=error "$@"; }

# The package needs only the standard library, but Pkg downloads a registry unless it has one.
mkdir -p "$2/registries/Empty"
printf '%s\n' 'name = "Empty"' 'uuid = "0c3f1d52-7b1e-4a0d-9a55-2f6e8b9d4c71"' '[packages]' \
    >"$2/registries/Empty/Registry.toml"

ln -s "$project/bindings" .
julia --project=bindings/julia --threads=2 --check-bounds=yes bindings/julia/test/runtests.jl
passed "the Julia package's tests"

# Each block has a module of its own, so that it works alone. The first installs the package.
awk -f "$project/tests/bindings/code_blocks.awk" -v language=julia -v prefix=block -v suffix=.jl \
    "$project/docs/julia.md"
mapfile -t blocks < <(printf '%s\n' block*.jl | sort --version-sort)
julia --project=. --eval 'foreach(block -> Base.include(Module(), block), ARGS)' "${blocks[@]}"
passed "the ${#blocks[@]} code blocks of docs/julia.md"
