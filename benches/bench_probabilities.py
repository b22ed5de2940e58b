"""Normal and t probabilities, and correlated draws, against SciPy and R's mvtnorm."""

import shutil
import subprocess
import time
from collections.abc import Callable

import numpy as np
from harness import Array, race, verify
from latqmc import Integrator, Lattice, Sampler, normal_probability, student_probability
from near_one import random_box
from scipy import special, stats

TOLERANCE = 1e-5


def ours(
    covariance: Array, upper: Array, seed: int = 0, freedom: float = np.inf, relative: float = 0.0
) -> tuple[float, float]:
    absolute = 0.0 if relative else TOLERANCE
    result = student_probability(
        freedom, None, upper, covariance, atol=absolute, rtol=relative, seed=seed
    )
    verify(result.converged, "convergence")
    return result.value, result.error


def by_scipy(covariance: Array, upper: Array, seed: int, freedom: float) -> float:
    if freedom == np.inf:
        return float(
            stats.multivariate_normal.cdf(upper, cov=covariance, abseps=TOLERANCE, rng=seed)
        )
    # It has no tolerance, only a number of points.
    distribution = stats.multivariate_t(shape=covariance, df=freedom)
    return float(distribution.cdf(upper, maxpts=10**6, random_state=seed))


def by_mvtnorm(covariance: Array, upper: Array, freedom: float) -> tuple[float, float]:
    """The time and the value; NaN without R's package."""
    script = f"""x <- scan("stdin", quiet = TRUE); d <- {len(upper)}; library(mvtnorm); set.seed(1)
        time <- system.time(p <- pmvt(upper = x[1:d], sigma = matrix(x[-(1:d)], d),
            df = {0 if freedom == np.inf else freedom}, algorithm = GenzBretz(1e9, {TOLERANCE})))
        cat(time[[3]], format(p[[1]], digits = 15))"""
    if shutil.which("Rscript") is None:
        return np.nan, np.nan
    numbers = " ".join(map(str, [*upper, *covariance.flat]))
    run = subprocess.run(
        ["Rscript", "-e", script], input=numbers, text=True, capture_output=True, check=False
    )
    seconds, value = map(float, run.stdout.split()) if run.returncode == 0 else (np.nan, np.nan)
    return seconds, value


def timed(job: Callable[[int], float], seeds: int, exact: float) -> tuple[float, float]:
    """The mean time, and the root-mean-square error."""
    start = time.perf_counter()
    errors = np.array([job(seed) for seed in range(seeds)]) - exact
    return (time.perf_counter() - start) / seeds, float(np.sqrt(np.mean(errors**2)))


def compare(
    name: str, covariance: Array, upper: Array, exact: float, freedom: float = np.inf
) -> None:
    seeds = 1 if len(upper) > 50 else 4
    own, error = timed(lambda seed: ours(covariance, upper, seed, freedom)[0], 2 * seeds, exact)
    peer, peer_error = timed(lambda seed: by_scipy(covariance, upper, seed, freedom), seeds, exact)
    verify(error < 2 * TOLERANCE, name)
    line = f"  {name:<22}{len(upper):4}{1e3 * own:10.2f}{error:9.0e}"
    line += f"{peer / own:9.1f}x{peer_error:7.0e}"
    seconds, value = by_mvtnorm(covariance, upper, freedom) if seeds > 1 else (np.nan, np.nan)
    print(
        line + ("" if np.isnan(seconds) else f"{seconds / own:9.1f}x{abs(value - exact):7.0e}"),
        flush=True,
    )


def halves(dim: int) -> Array:
    return np.asarray(0.5 + 0.5 * np.eye(dim))


def three_blocks(dim: int, random: np.random.Generator) -> tuple[Array, Array, float]:
    """Independent blocks with a common factor each, which no one factor explains."""
    loadings, upper = random.uniform(-0.9, 0.9, dim), random.uniform(0.5, 3, dim)
    block, (w, step) = np.arange(dim) % 3, np.linspace(-9, 9, 900, retstep=True)
    covariance = np.outer(loadings, loadings) * (block[:, None] == block)
    np.fill_diagonal(covariance, 1)
    inside = special.ndtr((upper - np.outer(w, loadings)) / np.sqrt(1 - loadings**2))
    means = [stats.norm.pdf(w) @ inside[:, block == k].prod(1) * step for k in range(3)]
    return covariance, upper, float(np.prod(means))


def probabilities() -> None:
    print(
        "\nTo 1e-5: our milliseconds and true error; SciPy's time over ours, and error; mvtnorm's"
    )
    random = np.random.default_rng(0)
    for dim in (5, 20, 100):
        compare("correlations 1/2", halves(dim), np.zeros(dim), 1 / (dim + 1))
    print("  (target: 10x SciPy in those three)")
    for dim in (5, 20):
        steps = np.arange(1.0, dim + 1)
        walk, exact = np.minimum.outer(steps, steps), float(np.prod(1 - 0.5 / steps))
        compare("a random walk", walk, np.zeros(dim), exact)
        compare("the same, t with 4", walk, np.zeros(dim), exact, 4.0)
        compare("three random blocks", *three_blocks(dim, random))
    for dim in (5, 10):
        rows, upper = random.normal(size=(dim, 2 * dim)), random.uniform(0, 2, dim)
        covariance = rows @ rows.T / (2 * dim)
        compare(
            "a random covariance", covariance, upper, ours(covariance, upper, 99, relative=5e-6)[0]
        )


def untilted(covariance: Array, limit: float, relative: float) -> int:
    """The evaluations that Genz's method takes without a tilt, under the same integrator."""
    factor = np.linalg.cholesky(covariance)

    def f(u: Array) -> Array:
        z, weight = np.zeros((len(factor), len(u))), np.ones(len(u))
        for k, row in enumerate(factor):
            mass = special.ndtr((limit - row[:k] @ z[:k]) / row[k])
            z[k], weight = special.ndtri(u[:, k] * mass), weight * mass
        return weight

    result = Integrator(len(factor)).set_tolerance(0, relative).set_budget(2**28).run(f)
    verify(result.converged, "convergence without a tilt")
    return result.evaluations


def tail() -> None:
    print("\n20 variables below -3, to 0.1%: the evaluations without a tilt over ours")
    parity = np.arange(20) % 2
    two_groups = halves(20) + 0.1 * (parity[:, None] == parity) * (1 - np.eye(20))
    for name, covariance in (
        ("correlations 1/2 (target: 100x)", halves(20)),
        ("0.6 within two groups", two_groups),
    ):
        tilted = normal_probability(None, np.full(20, -3.0), covariance, rtol=1e-3).evaluations
        print(f"  {name}: {untilted(covariance, -3.0, 1e-3) / tilted:.0f}x", flush=True)


def coverage(runs: int) -> None:
    random, covered = np.random.default_rng(1), 0
    for seed in range(runs):
        covariance, upper, exact = three_blocks(int(random.integers(6, 40)), random)
        value, error = ours(covariance, upper, seed, relative=10 ** -random.uniform(2, 4))
        covered += abs(value - exact) <= error + 1e-14
    print(f"\nCovered, of {runs} random problems: {100 * covered / runs:.1f}% (target: 97)")


def near_one(runs: int) -> None:
    print("\nNear 1, by default: wrong OKs (target: 2%), evaluations, and the error over 1 - P")
    groups: dict[str, list[tuple[bool, int, float]]] = {}
    for seed in range(runs):
        box = random_box(seed)
        result = student_probability(box.freedom, box.lower, box.upper, box.covariance, seed=seed)
        verify(result.converged, "convergence near 1")
        # The quadrature has nine digits.
        miss = abs(result.log_value - np.log1p(-box.outside)) - 1e-9 * box.outside
        row = (miss > result.log_error, result.evaluations, result.log_error / box.outside)
        size = "above 1e-3" if box.outside > 1e-3 else "below 1e-3"
        for name in (box.kind, "normal" if box.freedom == np.inf else "t", size, "all"):
            groups.setdefault(name, []).append(row)
    for name, rows in sorted(groups.items(), key=lambda group: len(group[1])):
        wrong, evaluations, errors = np.array(rows).T
        line = f"  {name:<12}{len(rows):5} runs{100 * wrong.mean():6.1f}%"
        print(f"{line}{stats.gmean(evaluations):8.0f}{np.median(errors):9.1e}", flush=True)
    for dim in (100, 400):
        box, start = random_box(1, dim), time.perf_counter()
        result = student_probability(box.freedom, box.lower, box.upper, box.covariance, seed=0)
        seconds, miss = time.perf_counter() - start, abs(result.log_value / box.outside + 1)
        print(
            f"  dim {dim}: {seconds:.2f} s for 1 - P = {box.outside:.1e}, off by {miss:.0e} of it"
        )


def draws(dim: int, count: int) -> None:
    rows = np.random.default_rng(2).normal(size=(dim, 2 * dim))
    covariance, out = rows @ rows.T / (2 * dim), np.empty((count, dim))
    sampler = Sampler(Lattice.builtin(dim, count), "normal", seed=0)
    sampler.set_covariance(None, covariance)
    peer = stats.qmc.MultivariateNormalQMC(np.zeros(dim), covariance, rng=0)
    own, theirs = race(10, lambda: sampler.fill(out=out), lambda: peer.random(count))
    verify(abs(out.T @ out / count - covariance).max() < 0.05, "the draws' covariance")
    print(f"\nDraws, dim {dim}: {theirs / own:.1f}x SciPy's MultivariateNormalQMC (target: 3x)")


if __name__ == "__main__":
    print("\n== Probabilities (one thread)")
    probabilities()
    draws(100, 2**14)
    coverage(500)
    near_one(2000)
    tail()
