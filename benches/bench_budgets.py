"""What the one call makes of few evaluations: an Asian call, and budgets of 100 to 4000.

The argument `asian` or `small` runs that table alone.
"""

import argparse
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import latqmc
import numpy as np
from harness import Array, verify
from integrands import Problem, exponential, genz, paper
from scipy.stats import qmc

DATES, SPOT, STRIKE, RATE, VOLATILITY = 64, 100.0, 100.0, 0.05, 0.2
TIMES = np.arange(1, DATES + 1) / DATES
PRICE, TOLERANCE, ASIAN_SEEDS = 5.837, 1e-3, 16

BUDGETS = (100, 256, 500, 1024, 1800, 4000)
DIMS = (3, 5, 8, 15, 30)
SEEDS = 6
FAMILIES: dict[str, Callable[[int, np.random.Generator], Problem]] = {
    **{
        name: partial(genz, name)
        for name in ("oscillatory", "product peak", "corner peak", "Gaussian")
    },
    "exponential": lambda dim, _: exponential(1.5 / np.sqrt(np.arange(1, dim + 1))),
    "the paper's": lambda dim, _: paper(dim),
}


def payoff(paths: Array) -> Array:
    prices = SPOT * np.exp((RATE - VOLATILITY**2 / 2) * TIMES + VOLATILITY * paths)
    return np.asarray(np.exp(-RATE) * np.maximum(prices.mean(axis=-1) - STRIKE, 0))


def our_price(seed: int) -> tuple[float, int]:
    result = latqmc.integrate(payoff, brownian=TIMES, atol=TOLERANCE, seed=seed)
    verify(result.converged, "convergence")
    return result.value, result.evaluations


def qmcpy_price(points: str, rule: str, seed: int) -> tuple[float, int]:
    import qmcpy  # The other table runs without it.

    paths = qmcpy.BrownianMotion(getattr(qmcpy, points)(DATES, seed=seed), decomp_type="PCA")
    integrand = qmcpy.CustomFun(paths, payoff)
    value, data = getattr(qmcpy, rule)(integrand, abs_tol=TOLERANCE).integrate()
    return float(value), int(data.n_total)


def asian() -> None:
    print(f"An Asian call on {DATES} dates to an absolute {TOLERANCE}, over {ASIAN_SEEDS} seeds.")
    print("Our targets: a median of at most 140,000 evaluations, and no seed over twice that.")
    print(f"  {'':<16}{'median':>10}{'greatest':>11}{'mean price':>12}")
    for name, price in (
        ("latqmc", our_price),
        ("QMCPy, lattice", partial(qmcpy_price, "Lattice", "CubQMCLatticeG")),
        ("QMCPy, Sobol", partial(qmcpy_price, "DigitalNetB2", "CubQMCNetG")),
    ):
        values, counts = np.array([price(seed) for seed in range(ASIAN_SEEDS)]).T
        verify(np.abs(values - PRICE).max() < 3 * TOLERANCE, name)
        print(f"  {name:<16}{np.median(counts):10,.0f}{counts.max():11,.0f}{values.mean():12.4f}")


@dataclass
class Case:
    """One integrand and budget, with the root-mean-square error of a scrambled Sobol set."""

    family: str
    problem: Problem
    budget: int
    seeds: range
    sobol_error: float


def rms_error(problem: Problem, values: list[float]) -> float:
    return float(np.sqrt(np.mean((np.array(values) - problem.exact) ** 2)))


def make_cases() -> list[Case]:
    random, cases = np.random.default_rng(0), list[Case]()
    for dim in DIMS:
        for budget in BUDGETS:
            with warnings.catch_warnings(action="ignore", category=UserWarning):
                sets = [qmc.Sobol(dim, rng=random).random(budget) for _ in range(SEEDS)]
            for family, make in FAMILIES.items():
                problem, first = make(dim, random), SEEDS * len(cases)
                error = rms_error(problem, [problem.f(x).mean() for x in sets])
                cases.append(Case(family, problem, budget, range(first, first + SEEDS), error))
    return cases


def measure(case: Case, tolerance: float | None) -> list[float]:
    """The logarithm of the ratio of errors, the runs that cover and that converge, and the
    shares of the budget that the others spend, summed."""
    problem = case.problem
    call = partial(latqmc.integrate, problem.f, dim=problem.dim, rtol=tolerance, atol=tolerance)
    with warnings.catch_warnings(action="ignore", category=latqmc.IntegrationWarning):
        runs = [call(budget=case.budget, seed=seed) for seed in case.seeds]
    verify(all(run.evaluations <= case.budget for run in runs), "the budget")
    return [
        np.log(rms_error(problem, [run.value for run in runs]) / case.sobol_error),
        sum(abs(run.value - problem.exact) <= run.error for run in runs),
        sum(run.converged for run in runs),
        sum(run.evaluations / case.budget for run in runs if not run.converged),
    ]


def summary(figures: Array) -> str:
    runs = SEEDS * len(figures)
    logarithms, covered, converged, spent = figures.sum(axis=0)
    share = spent / (runs - converged) if converged < runs else np.nan
    ratio = np.exp(logarithms / len(figures))
    return f"{share:11.0%}{ratio:8.2f}{covered / runs:8.1%}{converged / runs:6.0%}"


def small() -> None:
    cases = make_cases()
    figures = [np.array([measure(case, tolerance) for case in cases]) for tolerance in (0.0, None)]
    groups = {f"budget {n}": [case.budget == n for case in cases] for n in BUDGETS}
    groups |= {f"{d} dimensions": [case.problem.dim == d for case in cases] for d in DIMS}
    groups |= {name: [case.family == name for case in cases] for name in FAMILIES}
    groups["all"] = [True] * len(cases)
    print(f"Small budgets: {len(cases)} cases, with {SEEDS} seeds each.")
    print("spent: of the budget, by runs that have not met their tolerance (target 90%).")
    print("ratio: our root-mean-square error over that of one scrambled Sobol set of the whole")
    print("  budget, in the geometric mean (target 1). Sobol sets are at their best at 2^m points.")
    print("cover: errors that cover the true one (target 97%). met: runs that met the tolerance.")
    print(f"  {'':<14}{'rtol = atol = 0':>33}{'default tolerance':>33}")
    print(f"  {'':<14}" + 2 * f"{'spent':>11}{'ratio':>8}{'cover':>8}{'met':>6}")
    for name, chosen in groups.items():
        print(f"  {name:<14}" + "".join(summary(table[chosen]) for table in figures))


if __name__ == "__main__":
    tables = {"asian": asian, "small": small}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", nargs="?", choices=tables)
    only = parser.parse_args().table
    for table in [tables[only]] if only else tables.values():
        table()
