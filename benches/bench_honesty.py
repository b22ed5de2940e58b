"""How often the integrator says OK and is wrong, and what its caution costs."""

import sys

import numpy as np
from harness import Array, run_quietly
from hazards import KINDS, Hazard, Random
from integrands import GENZ, Problem, genz
from latqmc import Integrator
from scipy import stats


def integrator_for(
    dim: int, digits: float, budget: int, seed: int, absolute: float = 0.0
) -> Integrator:
    return Integrator(dim).set_tolerance(absolute, 10.0**-digits).set_budget(budget).set_seed(seed)


def outcome(hazard: Hazard, random: Random, tuned: bool) -> tuple[bool, bool, bool]:
    """Whether the run said OK, whether wrongly, and whether its error covered the truth."""
    digits, seed = random.uniform(*hazard.digits), int(random.integers(2**63))
    integrator = integrator_for(hazard.dim, digits, 2**19, seed, hazard.absolute)
    integrator.set_adaptive(tuned)
    if hazard.gaussian:
        integrator.set_gaussian()
    if hazard.limits:
        integrator.set_box(*hazard.limits)
    if hazard.smooth_transform:
        integrator.set_transform("smooth")
    result = run_quietly(integrator, hazard.f)
    claimed = result.converged and "constant" not in result.warnings
    covered = abs(result.value - hazard.exact) <= result.error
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


def run_by_rounds(integrator: Integrator, problem: Problem) -> list[tuple[int, Array]]:
    """Runs to the end, and gives each round's evaluations and the shifts' estimates after it."""
    seen: list[tuple[int, Array]] = []
    integrator.start()
    while len(x := integrator.ask(65536 // problem.dim)) > 0:
        integrator.tell(problem.f(x))
        means = integrator.shift_estimates()[:, 0]
        if means.size > 0 and not (seen and np.array_equal(means, seen[-1][1])):
            seen.append((4096 << len(seen), means))
    return seen


def student_evaluations(estimates: list[tuple[int, Array]], digits: float) -> int:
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
        estimates = run_by_rounds(integrator, problem)
        value, error = integrator.result()
        covered += abs(value - problem.exact) <= error
        if plain := student_evaluations(estimates[:5], digits):
            taken, needed = taken + integrator.evaluations, needed + plain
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
