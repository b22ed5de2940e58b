"""The tuned integrator's error at 2^18 evaluations, against the best peer on each problem."""

import sys
from dataclasses import dataclass

import numpy as np
from harness import run_quietly
from latqmc import Integrator
from own_problems import own_problems
from peaked_problems import peaked_problems
from peer_problems import Problem, peer_problems
from vegas import vegas

BUDGET, SEEDS, FLOOR = 2**18, 12, 1e-13


@dataclass
class Row:
    problem: Problem
    tuned: float
    plain: float
    covered: float

    @property
    def ratio(self) -> float:
        return max(self.tuned, FLOOR) / max(self.problem.peer, FLOOR)


def root_mean_square(errors: list[float]) -> float:
    return float(np.sqrt(np.mean(np.square(errors))))


def measure(
    problem: Problem, transform: str = "default", tuned: bool = False, seeds: int = SEEDS
) -> tuple[float, float]:
    """The relative error, and the share of the runs whose reported error covered the true one."""
    errors, covered = [], 0
    for seed in range(seeds):
        integrator = Integrator(problem.dim).set_tolerance(0, 0).set_budget(BUDGET).set_seed(seed)
        integrator.set_transform(transform).set_adaptive(tuned)
        if problem.gaussian:
            integrator.set_gaussian()
        value, error = run_quietly(integrator, problem.f)
        errors.append(value / problem.exact - 1)
        # The exact values are good to about this.
        covered += abs(value - problem.exact) <= error + 1e-14 * abs(problem.exact)
    return root_mean_square(errors), covered / seeds


def with_stand_ins(problem: Problem) -> Problem:
    """The peers' methods, run here: untuned lattices under two transforms, and VEGAS."""
    transforms = ["tent", "korobov3"] if problem.dim <= 16 else ["tent"]
    errors = [measure(problem, transform)[0] for transform in transforms]
    runs = [vegas(problem, BUDGET, seed) / problem.exact - 1 for seed in range(5)]
    problem.peer = min(*errors, root_mean_square(runs))
    return problem


def row(problem: Problem) -> Row:
    tuned, covered = measure(problem, tuned=True)
    return Row(problem, tuned, measure(problem)[0], covered)


def table(title: str, problems: list[Problem], target: float) -> None:
    print(f"\n{title:<26}    tuned     plain best peer   ratio  subdivision")
    rows = [row(problem) for problem in problems]
    for each in rows:
        problem = each.problem
        errors = "".join(f"{error:10.1e}" for error in (each.tuned, each.plain, problem.peer))
        subdivision = "" if np.isnan(problem.deterministic) else f"{problem.deterministic:13.1e}"
        print(f"  {problem.name:<19}{problem.dim:4}{errors}{each.ratio:8.2g}{subdivision}")
    ratios = np.array([each.ratio for each in rows])
    losses = [max(each.tuned, FLOOR) / max(each.plain, FLOOR) for each in rows]
    print(f"  score {np.exp(np.log(ratios).mean()):.3f} (target: {target})")
    print(f"  ratios of 1 or less: {(ratios <= 1).sum()} of {len(rows)}")
    print(
        f"  largest ratio {ratios.max():.2f} (10), and against the plain rule {max(losses):.2f} (2)"
    )
    print(f"  covered: {100 * np.mean([each.covered for each in rows]):.1f}% (97)")


if __name__ == "__main__":
    print(f"\n== Tuning: root-mean-square relative error over {SEEDS} seeds, at 2^18 evaluations")
    table("The peers' problems", peer_problems(), 0.08)
    second = own_problems(int(sys.argv[1]) if len(sys.argv) > 1 else 0)
    table("A second set", [with_stand_ins(problem) for problem in second], 0.5)
    table("Peaked problems", peaked_problems(), 1)
