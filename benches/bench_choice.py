"""Each construction's spread and integration error, for docs/choosing-a-lattice.md."""

from collections.abc import Callable

import numpy as np
from harness import points, race
from integrands import Problem, genz, mean_error, paper
from latqmc import Lattice, subgroup_size


def constructions(dim: int, n: int) -> dict[str, Callable[[], Lattice]]:
    """The padded and the built-in lattices take their own sizes, near n."""
    return {
        "subgroup": lambda: Lattice.subgroup(dim, n),
        "padded": lambda: Lattice.subgroup_padded(dim, n),
        "Hua": lambda: Lattice.hua(dim, n),
        "Korobov search": lambda: Lattice.korobov_search(dim, n),
        "coset search": lambda: Lattice.coset_search(dim, n),
        "CBC": lambda: Lattice.cbc(dim, n),
        "built-in": lambda: Lattice.builtin(dim, 2 ** round(np.log2(n))),
    }


def error(problem: Problem, lattice: Lattice) -> float:
    return mean_error(problem, (points(lattice, "tent", seed) for seed in range(30)))


def compare(dim: int, n: int) -> None:
    problems = paper(dim), genz("Gaussian", dim, np.random.default_rng(0))
    print(f"\nDim {dim}: mean relative error with the tent, over 30 shifts")
    print(f"{'':<16}{'n':>8}{'seconds':>10}{'l2 distance':>13}{'paper':>10}{'Gaussian':>10}")
    for name, construct in constructions(dim, n).items():
        seconds, lattice = race(2, construct)[0], construct()
        errors = "".join(f"{error(problem, lattice):10.1e}" for problem in problems)
        distance = lattice.min_distance()
        print(f"{name:<16}{lattice.size:8}{seconds:10.1e}{distance:13.3f}{errors}")


def error_floor() -> None:
    print("\nThe error floor: the paper's integrand with the tent, at n near 2^10, 2^14 and 2^18")
    for dim in (3, 6, 12):
        for name in ("subgroup", "padded"):
            sizes = [subgroup_size(dim, 2**bits) for bits in (10, 14, 18)]
            errors = [error(paper(dim), constructions(dim, n)[name]()) for n in sizes]
            print(f"  dim {dim:>2} {name:<9}" + "".join(f"{value:10.1e}" for value in errors))


if __name__ == "__main__":
    print("\n== Choosing a lattice (one thread)")
    compare(10, subgroup_size(10, 16000))
    compare(100, subgroup_size(100, 16000))
    error_floor()
