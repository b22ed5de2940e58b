"""Each construction's spread and integration error, for docs/choosing-a-lattice.md."""

from collections.abc import Callable

import numpy as np
from harness import points, race
from integrands import Problem, genz, mean_error, paper
from latqmc import Lattice, subgroup_size


def constructions(dim: int, n: int) -> dict[str, Callable[[], Lattice]]:
    """The padded and the base-2 lattices take their own sizes, near n."""
    return {
        "subgroup": lambda: Lattice.subgroup(dim, n),
        "padded": lambda: Lattice.subgroup_padded(dim, n),
        "Hua": lambda: Lattice.hua(dim, n),
        "Korobov search": lambda: Lattice.korobov_search(dim, n),
        "coset search": lambda: Lattice.coset_search(dim, n),
        "CBC": lambda: Lattice.cbc(dim, n),
        "built-in": lambda: Lattice.builtin(dim, 2 ** round(np.log2(n))),
        "tailored": lambda: Lattice.tailored(dim, 2 ** round(np.log2(n))),
    }


def error(problem: Problem, lattice: Lattice) -> float:
    return mean_error(problem, (points(lattice, "tent", seed) for seed in range(30)))


def compare(dim: int, n: int) -> None:
    problems = paper(dim), genz("Gaussian", dim, np.random.default_rng(0))
    print(f"\nDim {dim}: mean relative error with the tent, over 30 shifts")
    measures = f"{'l2 distance':>13}{'spectral':>10}{'paper':>10}{'Gaussian':>10}"
    print(f"{'':<16}{'n':>8}{'seconds':>10}{measures}")
    for name, construct in constructions(dim, n).items():
        seconds, lattice = race(2, construct)[0], construct()
        errors = "".join(f"{error(problem, lattice):10.1e}" for problem in problems)
        distance = lattice.min_distance()
        spectral = f"{lattice.spectral():.2f}" if dim <= 32 else ""
        print(f"{name:<16}{lattice.size:8}{seconds:10.1e}{distance:13.3f}{spectral:>10}{errors}")


def plateaus() -> None:
    print("\nThe least spectral length over Hermite's bound, for n from 2^6 to 2^20")
    # Hermite's constant to the power of the dimension.
    powers = {2: 4 / 3, 3: 2, 4: 4, 5: 8, 6: 64 / 3, 7: 64, 8: 256}
    print(f"{'dim':<10}" + "".join(f"{dim:6}" for dim in powers))
    for name, make in ("built-in", Lattice.builtin), ("tailored", Lattice.tailored):
        least = [
            min(make(dim, 2**m).spectral() / (power * 4**m) ** (0.5 / dim) for m in range(6, 21))
            for dim, power in powers.items()
        ]
        print(f"{name:<10}" + "".join(f"{ratio:6.2f}" for ratio in least))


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
    plateaus()
