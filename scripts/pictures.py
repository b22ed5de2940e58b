"""Draws the pictures in the docs. Usage: pictures.py FOLDER"""

import sys
import warnings
from collections.abc import Callable
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from bench_tuning import row
from harness import Array, Distribution, points
from integrands import Problem, mean_error, paper, sobol_g
from kernels import KERNELS, METHODS, dna, error, features
from latqmc import Lattice, kernel_matrix, subgroup_size
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator
from peer_problems import peer_problems
from scipy.stats import qmc

Draw = Callable[[int], Array]
RUNS = 30
STYLES = {
    "Monte Carlo": ("gray", "x"),
    "Hua": ("tab:brown", "v"),
    "Korobov": ("tab:olive", "^"),
    "Halton": ("tab:purple", "d"),
    "Sobol": ("tab:orange", "s"),
    "Sobol, powers of two": ("tab:red", "s"),
    "subgroup": ("tab:green", "o"),
    "lattice": ("tab:green", "o"),
    "sphere": ("tab:purple", "d"),
    "default": ("tab:blue", "*"),
}


def curve(axes: Axes, name: str, errors: dict[int, float]) -> None:
    colour, marker = STYLES[name]
    axes.loglog(*zip(*errors.items(), strict=True), marker=marker, color=colour, label=name)


def label(figure: Figure, x: str, y: str, ticks: tuple[int, ...] = (1,)) -> None:
    for axes in figure.axes:
        axes.grid(alpha=0.3)
        axes.tick_params(which="minor", labelbottom=False, labelleft=False)
        axes.yaxis.set_major_locator(LogLocator(subs=ticks))
        axes.yaxis.set_major_formatter("{x:.0e}")
    for axes in figure.axes[-3:]:
        axes.set_xlabel(x)
    figure.supylabel(y, fontsize="medium")
    handles, names = figure.axes[0].get_legend_handles_labels()
    figure.legend(handles, names, loc="outside upper center", ncols=len(names), frameon=False)


def point_sets() -> Figure:
    figure, panels = plt.subplots(1, 3, figsize=(9, 3.3), layout="constrained")
    sets = {
        "Monte Carlo": np.random.default_rng(0).random((89, 2)),
        "Scrambled Sobol": qmc.Sobol(2, rng=0).random(89),
        "Subgroup lattice, shifted": points(Lattice.subgroup(2, 89), "uniform", 0),
    }
    for axes, (name, x) in zip(panels, sets.items(), strict=True):
        axes.scatter(*x.T, s=14)
        axes.set(title=name, xlim=(0, 1), ylim=(0, 1), xticks=(0, 1), yticks=(0, 1), aspect=1)
    return figure


def rules(dim: int, bits: int) -> dict[str, Draw]:
    """The paper's six at the least subgroup size from 2^bits on, and two at 2^bits itself."""
    n = subgroup_size(dim, 2**bits)

    def shifted(lattice: Lattice, distribution: Distribution = "uniform") -> Draw:
        return lambda seed: points(lattice, distribution, seed)

    return {
        "Monte Carlo": lambda seed: np.random.default_rng(seed).random((n, dim)),
        "Hua": shifted(Lattice.hua(dim, n)),
        "Korobov": shifted(Lattice.korobov_search(dim, n)),
        "Halton": lambda seed: qmc.Halton(dim, rng=seed).random(n),
        "Sobol": lambda seed: qmc.Sobol(dim, rng=seed).random(n),
        "subgroup": shifted(Lattice.subgroup(dim, n)),
        "Sobol, powers of two": lambda seed: qmc.Sobol(dim, rng=seed).random_base2(bits),
        "default": shifted(Lattice.builtin(dim, 2**bits), "tent"),
    }


def convergence() -> Figure:
    figure, panels = plt.subplots(2, 3, figsize=(12, 7.5), layout="constrained")
    problems = {f"The paper's integrand, d = {dim}": paper(dim) for dim in (50, 100, 500)}
    problems |= {
        "The paper's integrand, d = 3": paper(3),
        "Sobol's g-function, d = 10": sobol_g(10, 1),
        "exp(x₂) where x₁ < 1/2, d = 10": Problem(
            10, lambda x: np.where(x[:, 0] < 0.5, np.exp(x[:, 1]), 0), (np.e - 1) / 2
        ),
    }
    for axes, (title, problem) in zip(panels.flat, problems.items(), strict=True):
        errors: dict[str, dict[int, float]] = {}
        for bits in (8, 10, 12, 14):
            for name, draw in rules(problem.dim, bits).items():
                value = mean_error(problem, map(draw, range(RUNS)))
                errors.setdefault(name, {})[len(draw(0))] = value
        for name, by_size in errors.items():
            curve(axes, name, by_size)
        axes.set_title(title)
    label(figure, "points", f"mean relative error of {RUNS} runs")
    return figure


def kernel_errors() -> Figure:
    figure, panels = plt.subplots(1, 3, figsize=(12, 4), layout="constrained")
    x = dna()[:600]
    for axes, (title, kernel) in zip(panels, KERNELS.items(), strict=True):
        matrix = kernel_matrix(kernel, x, bandwidth=15.0)
        # The table has these two, whose curves would crowd the others.
        for method in (each for each in METHODS if each not in ("Hua", "Halton")):
            errors = {}
            for budget in (720, 1800, 3600, 7200, 14400, 28800):
                maps = [features(method, kernel, x, 15.0, budget, seed) for seed in range(5)]
                errors[maps[0].shape[1]] = float(np.mean([error(one, matrix) for one in maps]))
            curve(axes, method, errors)
        axes.set_title(title)
    label(figure, "features", "relative Frobenius error", ticks=(1, 2, 5))
    return figure


def tuning() -> Figure:
    rows = sorted((row(problem) for problem in peer_problems()), key=lambda each: each.ratio)
    figure, axes = plt.subplots(figsize=(12, 5), layout="constrained")
    series = {
        "latqmc, tuned": ([each.tuned for each in rows], "tab:blue", "o"),
        "latqmc, plain": ([each.plain for each in rows], "gray", "x"),
        "best of Vegas and pySecDec's lattices": (
            [each.problem.peer for each in rows],
            "tab:orange",
            "s",
        ),
        "best of Cuhre and cubature": (
            [each.problem.deterministic for each in rows],
            "tab:green",
            "_",
        ),
    }
    for place, (name, (errors, colour, marker)) in enumerate(series.items()):
        axes.semilogy(np.maximum(errors, 1e-16), marker, color=colour, label=name, zorder=9 - place)
    names = [f"{each.problem.name} {each.problem.dim}" for each in rows]
    axes.set_xticks(range(len(rows)), names, rotation=90)
    axes.set_ylabel("relative error at $2^{18}$ evaluations")
    axes.grid(alpha=0.3)
    figure.legend(loc="outside upper center", ncols=len(series), frameon=False)
    return figure


if __name__ == "__main__":
    # Sobol points are drawn at prime sizes on purpose.
    warnings.filterwarnings("ignore", "The balance properties")
    folder = Path(sys.argv[1])
    folder.mkdir(exist_ok=True)
    for picture in (point_sets, convergence, kernel_errors, tuning):
        picture().savefig(folder / f"{picture.__name__.replace('_', '-')}.png", dpi=90)
