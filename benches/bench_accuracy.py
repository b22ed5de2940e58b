"""Integration against QMCPy and SciPy."""

import warnings

import numpy as np
import qmcpy
from harness import points, race, verify
from integrands import mean_error, paper
from latqmc import Integrator, Lattice
from scipy.stats import qmc

PROBLEM = paper(100)


def to_tolerance() -> None:
    """Both libraries call the same NumPy integrand."""
    counts: list[int] = []
    peer_counts: list[int] = []

    def ours() -> None:
        integrator = Integrator(PROBLEM.dim).set_tolerance(0, 1e-8).set_seed(len(counts))
        result = integrator.run(PROBLEM.f)
        verify(abs(result.value / PROBLEM.exact - 1) < 1.5e-8, "our integral")
        counts.append(result.evaluations)

    def peer() -> None:
        measure = qmcpy.Uniform(qmcpy.Lattice(PROBLEM.dim, seed=7))
        # Its vector ends at 2^20 points, and it is stopped there even if it wants more.
        function = qmcpy.CustomFun(measure, PROBLEM.f)
        rule = qmcpy.CubQMCLatticeG(function, abs_tol=0, rel_tol=1e-8, n_limit=2**20)
        value, data = rule.integrate()
        verify(abs(value / PROBLEM.exact - 1) < 1e-7, "QMCPy's integral")
        peer_counts.append(int(data.n_total))

    seconds = float(np.median([race(1, ours)[0] for _ in range(21)]))
    with warnings.catch_warnings(action="ignore"):
        peer_seconds = race(1, peer)[0]
    print("\nThe paper's integrand, dim 100, to 1e-8 (target: 600000 evaluations, 100x)")
    print(f"  {min(counts)} to {max(counts)} evaluations over 21 seeds, median {seconds:.4f} s")
    print(f"  QMCPy: {peer_counts[0]}, in {peer_seconds:.1f} s: {peer_seconds / seconds:.0f}x")


def one_shift() -> None:
    seeds = range(100)
    sobol = mean_error(PROBLEM, (qmc.Sobol(100, bits=53, rng=k).random_base2(14) for k in seeds))
    print(f"\nMean error at 2^14 points over 100 seeds; scrambled Sobol {sobol:.1e} (target: 5x)")
    weights = 0.1 / np.arange(1.0, 101) ** 2
    for name, lattice in {
        "CBC, weights 0.1/j^2": Lattice.cbc(100, 2**14, weights),
        "CBC, weights 1/j^2": Lattice.cbc(100, 2**14),
        "built-in": Lattice.builtin(100, 2**14),
    }.items():
        ours = mean_error(PROBLEM, (points(lattice, "tent", seed) for seed in seeds))
        print(f"  {name:<22} with the tent: {ours:.1e}, {sobol / ours:.1f}x below")


if __name__ == "__main__":
    print("\n== Integration accuracy (one thread)")
    to_tolerance()
    one_shift()
