"""A second set of problems, of kinds that users bring, with random parameters and closed forms."""

import math
from collections.abc import Callable

import numpy as np
from harness import Array
from peer_problems import Problem
from scipy import integrate, special

Random = np.random.Generator


def quadrature(f: Callable[[float], float], lower: float, upper: float) -> float:
    return float(integrate.quad(f, lower, upper, epsabs=0, epsrel=1e-13, limit=500)[0])


def off_centre_peak(dim: int, random: Random) -> Problem:
    c, width = random.uniform(0.1, 0.9, dim), 10 ** random.uniform(-1.7, -0.7, dim)
    shares = special.ndtr((1 - c) / width) - special.ndtr(-c / width)
    exact = float(np.prod(shares * width * math.sqrt(2 * math.pi)))
    return Problem(
        "off-centre peak", dim, lambda x: np.exp(-(((x - c) / width) ** 2).sum(1) / 2), exact
    )


def tilted_peak(dim: int, random: Random) -> Problem:
    """Less than 1e-13 of it lies outside the cube."""
    c, widths = (
        random.uniform(0.45, 0.55, dim),
        np.geomspace(0.06, 0.06 / random.uniform(2, 5), dim),
    )
    axes = np.linalg.qr(random.normal(size=(dim, dim)))[0] / widths
    exact = float(np.prod(widths * math.sqrt(2 * math.pi)))
    return Problem("tilted peak", dim, lambda x: np.exp(-(((x - c) @ axes) ** 2).sum(1) / 2), exact)


def resonances(dim: int, random: Random) -> Problem:
    c, width = random.uniform(0.1, 0.9, 2), 10 ** random.uniform(-3, -1.5, 2)
    exact = np.prod(np.arctan((1 - c) / width) + np.arctan(c / width)) * (1 + 0.5 ** (dim - 1))

    def f(x: Array) -> Array:
        lines = (width / ((x[:, -2:] - c) ** 2 + width**2)).prod(1)
        return np.asarray(lines * (1 + x[:, :-2].prod(1) / 2))

    return Problem("resonances", dim, f, exact)


def ridge(dim: int, random: Random) -> Problem:
    c, width = random.uniform(0.6, 1.4), 10 ** random.uniform(-1.7, -1)
    halves = (
        quadrature(lambda s: (1 - abs(s - 1)) / ((s - c) ** 2 + width**2), k, k + 1) for k in (0, 1)
    )

    def f(x: Array) -> Array:
        return np.asarray(np.exp(x[:, 2:].sum(1)) / ((x[:, 0] + x[:, 1] - c) ** 2 + width**2))

    return Problem("diagonal resonance", dim, f, sum(halves) * (math.e - 1) ** (dim - 2))


def power_faces(dim: int, random: Random) -> Problem:
    a, ends = random.uniform(-0.6, 0.3, dim), random.integers(2, size=dim)
    means = np.where(ends, 1 / (a + 2), (a + 1) / (a + 2))
    exact = np.prod(1 / (1 + a)) * (1 + means.sum())
    return Problem(
        "powers on faces", dim, lambda x: (abs(x - ends) ** a).prod(1) * (1 + x.sum(1)), exact
    )


def log_faces(dim: int, random: Random) -> Problem:
    a = random.uniform(0.2, 1, dim)
    return Problem("logs on faces", dim, lambda x: (np.log(x) @ a) ** 2, a.sum() ** 2 + a @ a)


def reciprocal(dim: int, random: Random) -> Problem:
    a = random.uniform(0.5, 2, dim)
    exact = quadrature(lambda t: float(np.prod(special.exprel(-t * a))), 0, np.inf)
    return Problem("singular corner", dim, lambda x: 1 / (x @ a), exact)


def kinked(dim: int, random: Random) -> Problem:
    c, a = random.uniform(0.1, 0.9, dim), random.uniform(0.5, 2, dim)
    exact = float(np.prod(0.3 + a * (c * c + (1 - c) ** 2) / 2))
    return Problem("kinks", dim, lambda x: (0.3 + a * abs(x - c)).prod(1), exact)


def largest(dim: int, _: Random) -> Problem:
    return Problem("largest coordinate", dim, lambda x: x.max(1), dim / (dim + 1))


def call(dim: int, random: Random) -> Problem:
    """On the geometric mean of a path, whose variables matter less and less."""
    a = np.arange(dim, 0, -1.0) ** random.uniform(1, 3)
    sigma, strike = random.uniform(0.2, 0.5), random.uniform(0.9, 1.6)
    a, low = a * sigma / np.linalg.norm(a), -math.log(strike) / sigma
    exact = math.exp(sigma**2 / 2) * special.ndtr(low + sigma) - strike * special.ndtr(low)
    return Problem(
        "call", dim, lambda z: np.maximum(np.exp(z @ a) - strike, 0), exact, gaussian=True
    )


def digital(dim: int, random: Random) -> Problem:
    a, level = random.dirichlet(np.ones(dim)) ** 0.5, random.uniform(0.5, 2.5)
    return Problem(
        "digital", dim, lambda z: 1.0 * (z @ a > level), special.ndtr(-level), gaussian=True
    )


def shuffled(dim: int, random: Random) -> Problem:
    a = random.permutation(np.arange(1.0, dim + 1) ** -random.uniform(1.5, 2.5))
    exact = quadrature(lambda t: float(np.exp(-t / 2) * np.prod(special.exprel(-t * a))), 0, np.inf)
    return Problem("shuffled", dim, lambda x: 1 / (0.5 + x @ a), exact)


def shuffled_wave(dim: int, random: Random) -> Problem:
    a = 6 * random.permutation(np.arange(1.0, dim + 1) ** -1.5)
    exact = math.cos(0.3 + a.sum() / 2) * np.prod(np.sinc(a / 2 / math.pi))
    return Problem("shuffled wave", dim, lambda x: np.cos(0.3 + x @ a), exact)


KINDS = {
    off_centre_peak: (3, 6, 12),
    tilted_peak: (2, 4, 7),
    resonances: (3, 6),
    ridge: (2, 5),
    power_faces: (2, 4, 8),
    log_faces: (3, 7),
    reciprocal: (3, 5, 10),
    kinked: (4, 12),
    largest: (3, 10),
    call: (2, 16, 64),
    digital: (3, 12),
    shuffled: (20, 200),
    shuffled_wave: (12, 60),
}


def own_problems(seed: int) -> list[Problem]:
    random = np.random.default_rng(seed)
    return [kind(dim, random) for kind, dims in KINDS.items() for dim in dims]
