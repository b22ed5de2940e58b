"""How often the integrator says OK and is wrong, and what its caution costs."""

import sys

import numpy as np
from hazards import KINDS, Hazard, Random
from integrands import GENZ, genz
from latqmc_c import Handle, integrate
from scipy import stats

WARN_CONSTANT, TRANSFORM_SMOOTH = 1, 3


def integrator_for(
    dim: int, digits: float, budget: int, seed: int, absolute: float = 0.0
) -> Handle:
    integrator = Handle("integrator", "new", dim, 1)
    integrator("set_tolerance", absolute, 10.0**-digits)
    integrator("set_budget", budget)
    integrator("set_seed", seed)
    return integrator


def outcome(hazard: Hazard, random: Random, tuned: bool) -> tuple[bool, bool, bool]:
    """Whether the run said OK, whether wrongly, and whether its error covered the truth."""
    digits, seed = random.uniform(*hazard.digits), int(random.integers(2**63))
    integrator = integrator_for(hazard.dim, digits, 2**19, seed, hazard.absolute)
    integrator("set_adaptive", int(tuned))
    if hazard.gaussian:
        integrator("set_gaussian")
    if hazard.limits:
        lower, upper = (np.full(hazard.dim, float(limit)) for limit in hazard.limits)
        integrator("set_box", lower, upper, hazard.dim)
    if hazard.smooth_transform:
        integrator("set_transform", TRANSFORM_SMOOTH)
    value, error, converged = integrate(integrator, hazard.f)
    claimed = converged and not integrator.count("warnings") & WARN_CONSTANT
    covered = abs(value - hazard.exact) <= error
    return claimed, claimed and not covered, covered


def hazards(runs: int) -> None:
    print(f"\nPercent of {runs} runs, budget 2^19: OK; OK and wrong (target: 3); covered")
    print(f"{'plain':>51}{'tuned':>21}")
    for number, kind in enumerate(KINDS):
        print(f"  {kind.__name__.replace('_', ' '):<28}", end="")
        for tuned in (False, True):
            random = np.random.default_rng(number)
            shares = np.mean([outcome(kind(random), random, tuned) for _ in range(runs)], 0)
            print("".join(f"{100 * share:7.1f}" for share in shares), end="")
        print()


def student_evaluations(estimates: list[tuple[int, np.ndarray]], digits: float) -> int:
    """Where a run that trusted the shifts' spread alone would have stopped; 0 if nowhere."""
    for evaluations, means in estimates:
        error = stats.t.ppf(0.995, len(means) - 1) * means.std(ddof=1) / len(means) ** 0.5
        if error <= 10.0**-digits * abs(means.mean()):
            return evaluations
    return 0


def genz_cell(family: str, dim: int, runs: int, random: Random) -> tuple[float, float]:
    covered, taken, needed = 0, 0, 0
    for _ in range(runs):
        problem, digits = genz(family, dim, random), random.uniform(2, 6)
        integrator = integrator_for(dim, digits, 2**17, int(random.integers(2**63)))
        estimates: list[tuple[int, np.ndarray]] = []

        def note(run: Handle = integrator, seen: list[tuple[int, np.ndarray]] = estimates) -> None:
            means = np.empty(run.count("shifts_used") & 0xFFFF)
            run("shift_estimates", means, means.size)
            if means.size > 0 and not (seen and np.array_equal(means, seen[-1][1])):
                seen.append((4096 << len(seen), means))

        value, error, _ = integrate(integrator, problem.f, note)
        covered += abs(value - problem.exact) <= error
        if plain := student_evaluations(estimates[:5], digits):
            taken, needed = taken + integrator.count("evaluations"), needed + plain
    return 100 * covered / runs, taken / needed if needed else np.nan


def genz_table(runs: int) -> None:
    print(f"\nGenz's families, {runs} runs a cell, relative tolerance 1e-2 to 1e-6, budget 2^17:")
    print(
        "percent covered (target: 97), and evaluations over those of Student's error alone (1.25)"
    )
    dims, random = (2, 5, 10, 50), np.random.default_rng(1)
    print(" " * 16 + "".join(f"{f'dim {dim}':>14}" for dim in dims))
    for family in GENZ:
        cells = (genz_cell(family, dim, runs, random) for dim in dims)
        print(f"  {family:<14}" + "".join(f"{percent:9.1f}{cost:5.2f}" for percent, cost in cells))


if __name__ == "__main__":
    print("\n== Honest errors")
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 500
    hazards(count)
    genz_table(count)
