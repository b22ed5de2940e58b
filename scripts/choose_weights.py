"""Compare weights for the built-in vector over many kinds of integrand.

For each candidate, builds an embedded vector and prints the geometric mean, over problems and
sizes, of its root-mean-square error with the tent transform, relative to the best candidate's.
"""

import numpy as np
from harness import Array, points
from integrands import GENZ, Problem, genz, lognormal_call, paper, sobol_g
from latqmc import Lattice

DIM, BITS, SHIFTS = 100, 22, 6
SIZES = 2 ** np.arange(8, 17)
# Weight j is first * j^-decay, and never below FLOOR.
CANDIDATES = [(first, decay) for decay in (0.5, 1, 1.5, 2, 3) for first in (0.01, 0.03, 0.1, 0.3)]
CANDIDATES += [(1, 2), (0.003, 0), (0.03, 0)]
FLOOR = 1e-5


def problems() -> dict[str, list[Problem]]:
    random = np.random.default_rng(2020)
    dims = (2, 3, 5, 8, 12, 20, 40, 100)
    return {
        "Genz, equal": [genz(family, dim, random) for family in GENZ for dim in dims],
        "Genz, decaying": [genz(family, dim, random, 1.5) for family in GENZ for dim in dims],
        "others": [
            problem
            for dim in dims
            for problem in (paper(dim), sobol_g(dim, 1), sobol_g(dim, 2), lognormal_call(dim, 1))
        ],
    }


def log_errors(first: float, decay: float, groups: dict[str, list[Problem]]) -> Array:
    """The mean logarithm of the error, for each group of problems."""
    weights = np.maximum(first / np.arange(1.0, DIM + 1) ** decay, FLOOR)
    lattice = Lattice.cbc_embedded(DIM, 256, 2**BITS, weights)
    squares = [np.zeros((len(group), len(SIZES))) for group in groups.values()]
    for seed in range(SHIFTS):
        x = np.asfortranarray(points(lattice, "tent", seed, int(SIZES[-1])))
        for group, totals in zip(groups.values(), squares, strict=True):
            for problem, total in zip(group, totals, strict=True):
                means = np.cumsum(problem.f(x[:, : problem.dim]))[SIZES - 1] / SIZES
                total += (means - problem.exact) ** 2
    return np.array([np.log(totals).mean() / 2 for totals in squares])


def main() -> None:
    groups = problems()
    table = np.array([log_errors(first, decay, groups) for first, decay in CANDIDATES])
    table = np.column_stack([table, table.mean(axis=1)])
    print(f"{'weights':>16}" + "".join(f"{name:>16}" for name in [*groups, "all"]))
    for (first, decay), row in zip(CANDIDATES, np.exp(table - table.min(axis=0)), strict=True):
        print(f"{f'{first} / j^{decay}':>16}" + "".join(f"{ratio:16.2f}" for ratio in row))


if __name__ == "__main__":
    main()
