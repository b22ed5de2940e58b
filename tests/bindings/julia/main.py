"""Checks the Julia package, and then that each planted fault is caught.

Usage, from the top of the checkout: main.py PACKAGE.jl USER.jl...
"""

import sys
from pathlib import Path

from checks import complaints
from syntax import flatten

# Some text, what replaces it, and the complaint that must follow.
FAULTS = [
    ("return out[]", "return out[", "parse-error"),
    ("points(lattice)  #", "points(lattice  #", "parse-error"),
    ("return out[]", "return outt[]", "undefined-name"),
    ("in_range(sphere, first, count)", "in_range(sphere, first)", "call-arity"),
    ("min_distance(spread, 2)", "min_distance(spread)", "call-arity"),
    ("@test coherence(sphere)", "@test coherance(sphere)", "undefined-name"),
    ("@test_throws DomainError", "@test_throws ]", "parse-error"),
    ("  threads::UInt32,", "  threads::UInt64,", "differs from the header"),
    ("LATQMC_TENT = Int32(1)", "LATQMC_TENT = Int32(2)", "differs from the header"),
    ("library.latqmc_lattice_hua(", "library.latqmc_lattice_builtin(", "namesake"),
    ("C.latqmc_lattice_hua(dim, n, out)", "C.latqmc_lattice_hua(dim + n, out)", "3 arguments"),
    ("C.LATQMC_TENT", "C.LATQMC_TENTH", "does not exist"),
    ("check(C.latqmc_set_threads(count))", "C.latqmc_set_threads(count)", "not checked"),
    (
        "new_lattice(out -> C.latqmc_lattice_hua",
        "identity(out -> C.latqmc_lattice_hua",
        "not checked",
    ),
    ("export points,", "export pointz, points,", "not defined"),
    ("LatQMC.project(sphere, x)", "LatQMC.projekt(sphere, x)", "projekt"),
    ("LatQMC.project(sphere, x)", "project(sphere, x)", "not exported"),
]


def main():
    sources = [flatten(Path(path)) for path in sys.argv[1:]]
    found = complaints(sources[0], sources[1:])
    if found:
        sys.exit("\n".join(found))
    for text, fault, expected in FAULTS:
        package, *users = (source.replace(text, fault) for source in sources)
        found = complaints(package, users)
        if not any(expected in complaint for complaint in found):
            sys.exit(f"planting {fault!r} for {text!r} should give {expected!r}, but gave {found}")
    print(f"Julia: no complaints, and all {len(FAULTS)} planted faults were caught")


if __name__ == "__main__":
    main()
