"""How often the integrator says OK and is wrong, and what its caution costs."""

import argparse
from pathlib import Path

import numpy as np
from harness import Array
from hazards import BENIGN, KINDS
from hazards.hazard import Kind, Random
from hazards.outcome import MODES, Outcome, load, run, save
from integrands import GENZ, Problem, genz
from latqmc import Integrator
from scipy import stats

# Pairs of outcomes of one run: with an earlier library, and with this one.
Pairs = list[tuple[Outcome, Outcome]]


def percent(flags: list[bool]) -> str:
    return f"{100 * np.mean(flags):7.1f}" if flags else f"{'-':>7}"


def geometric_mean(values: list[float], decimals: int = 0) -> str:
    return f"{stats.gmean(values):8.{decimals}f}" if values else f"{'-':>8}"


def summary(outcomes: list[Outcome]) -> str:
    right = [each for each in outcomes if each.right]
    return (
        percent([each.ok for each in outcomes])
        + percent([not each.right for each in outcomes if each.ok])
        + percent([bool(each.warnings) for each in right])
        + geometric_mean([each.evaluations for each in right])
        + geometric_mean([max(each.evaluations, 1) for each in outcomes if not each.ok])
    )


def comparison(pairs: Pairs) -> str:
    were_right = [(old, new) for old, new in pairs if old.right]
    ratios = [new.evaluations / old.evaluations for old, new in were_right if new.ok]
    return f"{len(ratios)}/{len(were_right)}".rjust(11) + geometric_mean([*ratios], 2)


def fault(new: Outcome, old: Outcome | None, benign: bool) -> str | None:
    if new.ok and not new.right:
        return "wrong"
    if old and old.right and not new.ok:
        return "newly failing"
    return "needless warning" if benign and new.warnings else None


def hazard_table(kinds: list[Kind], options: argparse.Namespace) -> None:
    modes = [options.mode] if options.mode else MODES
    numbers = range(options.runs) if options.run is None else [options.run]
    earlier = load(options.against) if options.against else {}

    def row(name: str, outcomes: list[Outcome]) -> None:
        print(f"  {name:<20}", end="")
        for mode in modes:
            own = [each for each in outcomes if each.mode == mode]
            pairs = [(earlier[each.key], each) for each in own if each.key in earlier]
            print(" |" + summary(own) + (comparison(pairs) if earlier else ""), end="")
        print(flush=True)

    print(f"\n{len(numbers)} runs a kind. Percent of runs that say OK, of OKs that are wrong")
    print("(target: 3, and 2 overall), and of right OKs with a warning. Geometric means of the")
    print("evaluations of right OKs, and of runs that do not say OK.")
    heads = f"{'OK':>7}{'wrong':>7}{'warned':>7}{'right':>8}{'not OK':>8}"
    if earlier:
        print("Of the runs that were right: how many still finish, at what ratio of evaluations.")
        heads += f"{'finish':>11}{'ratio':>8}"
    print(" " * 22 + "".join(f" |{mode:^{len(heads)}}" for mode in modes))
    print(" " * 22 + f" |{heads}" * len(modes))
    everything: list[Outcome] = []
    for kind in kinds:
        outcomes = [run(kind, mode, number) for mode in modes for number in numbers]
        row(kind.__name__, outcomes)
        for each in outcomes if options.show else []:
            if name := fault(each, earlier.get(each.key), kind in BENIGN):
                print(f"    {name}: {each}")
        everything += outcomes
    row("overall", everything)
    names = {kind.__name__ for kind in BENIGN}
    if warned := [bool(each.warnings) for each in everything if each.kind in names]:
        print(f"  {sum(warned)} of {len(warned)} runs on well-behaved kinds warn (target: 0)")
    if options.save:
        save(options.save, everything)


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
        integrator = Integrator(dim).set_tolerance(0, 10.0**-digits).set_budget(2**17)
        integrator.set_seed(int(random.integers(2**63)))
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


def main(kinds: list[Kind]) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("runs", nargs="?", type=int, default=500, help="for each kind")
    add("--kinds", default="", help="parts of the names of kinds or their modules, with commas")
    add("--mode", choices=MODES, help="only plain runs, or only tuned ones")
    add("--run", type=int, help="only the run with this number")
    add("--save", type=Path, metavar="FILE", help="write each run's outcome")
    add("--against", type=Path, metavar="FILE", help="compare with saved outcomes, run by run")
    add("--show", action="store_true", help="print each faulty run, with the options to repeat it")
    options = parser.parse_args()
    parts = options.kinds.split(",")
    chosen = [k for k in kinds if any(part in f"{k.__module__}.{k.__name__}" for part in parts)]
    if not chosen:
        parser.error(f"no kind matches {options.kinds}")
    print("\n== Honest errors")
    hazard_table(chosen, options)
    # Any option but the number of runs asks for the first table alone.
    if options == parser.parse_args([str(options.runs)]):
        genz_table(options.runs)


if __name__ == "__main__":
    main(KINDS)
