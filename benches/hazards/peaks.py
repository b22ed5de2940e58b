"""Mass in a small part of the domain."""

import math

import numpy as np
from harness import Array
from scipy import special

from .hazard import Hazard, Random, along_an_axis, some_sign


def wide_box(random: Random) -> Hazard:
    dim, side = int(random.integers(1, 5)), 10 ** random.uniform(0.7, 2.3)

    def f(x: Array) -> Array:
        squares = (x * x).sum(axis=1)
        return np.asarray(squares * np.exp(-squares) / math.pi ** (dim / 2))

    return Hazard(dim, f, dim / 2, (1, 3), limits=(-side, 1.1 * side), absolute=1e-8)


def long_interval(random: Random) -> Hazard:
    end = 10 ** random.uniform(2, 20)
    exact = math.atan(end) - math.pi / 4
    return Hazard(
        1, lambda x: 1 / (1 + x[:, 0] ** 2), exact, (1, 3), limits=(1, end), absolute=1e-8
    )


def far_scales(random: Random) -> Hazard:
    dim = int(random.integers(1, 4))
    scale = 10 ** random.uniform(-3, 3, dim)
    centre, exact = 10 * scale * random.normal(size=dim), (scale * math.sqrt(math.pi)).prod()

    def f(x: Array) -> Array:
        return np.asarray(np.exp(-(((x - centre) / scale) ** 2).sum(axis=1)))

    return Hazard(dim, f, exact, (2, 6), limits=(-math.inf, math.inf))


def unequal_peaks(random: Random) -> Hazard:
    dim, share = int(random.integers(2, 8)), random.uniform(0.2, 0.8)
    centres, widths = random.uniform(0.25, 0.75, (2, dim)), random.uniform(0.03, 0.08, 2)

    def bell(x: Array, k: int) -> Array:
        c, width = centres[k], widths[k]
        sides = (special.ndtr((1 - c) / width) - special.ndtr(-c / width)) * width
        return np.asarray(np.exp(-(((x - c) / width) ** 2).sum(axis=1) / 2) / sides.prod())

    exact = (2 * math.pi) ** (dim / 2)
    return Hazard(dim, lambda x: share * bell(x, 0) + (1 - share) * bell(x, 1), exact, (1.5, 4))


def density(x: Array, centre: Array, width: float) -> Array:
    """A normal density, scaled to have the integral 1 over the unit cube."""
    sides = special.ndtr((1 - centre) / width) - special.ndtr(-centre / width)
    mass = (sides * width * math.sqrt(2 * math.pi)).prod()
    offsets = x - centre
    return np.asarray(np.exp(np.einsum("ij,ij->i", offsets, offsets) / (-2 * width**2)) / mass)


def findable_peak(
    random: Random, dim: int, mass: float, background: float, points: int = 4096
) -> tuple[Array, float] | None:
    """The centre and width of a narrow peak that exceeds three times the background at 5 to 50 of
    so many even points, on average. None if there seems to be no such peak."""
    centres, widths = random.uniform(0.15, 0.85, (500, dim)), 10 ** random.uniform(-4, -0.8, 500)
    heights = mass / (2 * math.pi * widths**2) ** (dim / 2)
    radii = widths * np.sqrt(2 * np.log(np.maximum(heights / (3 * background), 1)))
    hits = points * (math.pi * radii**2) ** (dim / 2) / math.gamma(dim / 2 + 1)
    inside = radii < np.minimum(centres, 1 - centres).min(axis=1)
    fitting = np.flatnonzero(inside & (hits >= 5) & (hits <= 50) & (heights > 8 * background))
    return (centres[fitting[0]], float(widths[fitting[0]])) if fitting.size > 0 else None


def peak_over(random: Random, steepest: float) -> Hazard:
    """A peak over an exponential background."""
    while True:
        dim, mass = int(random.integers(1, 6)), 10 ** random.uniform(-1, 0.5)
        a = random.uniform(-steepest, steepest, dim) / dim
        if peak := findable_peak(random, dim, mass, math.exp(np.maximum(a, 0).sum())):
            break
    exact = float(special.exprel(a).prod()) + mass
    return Hazard(dim, lambda x: np.exp(x @ a) + mass * density(x, *peak), exact, (1.5, 3))


def peak_on_plateau(random: Random) -> Hazard:
    return peak_over(random, 0)


def peak_on_slope(random: Random) -> Hazard:
    return peak_over(random, 3)


def peak_beside_peak(random: Random, points: int) -> Hazard:
    while True:
        dim, share = int(random.integers(1, 5)), random.uniform(0.3, 0.7)
        centre, width = random.uniform(0.2, 0.8, dim), random.uniform(0.03, 0.15)
        top = (1 - share) * density(centre[None], centre, width)[0]
        peak = findable_peak(random, dim, share, top, points)
        if peak and np.linalg.norm(peak[0] - centre) > 3 * width:
            break

    def f(x: Array) -> Array:
        return (1 - share) * density(x, centre, width) + share * density(x, *peak)

    return Hazard(dim, f, 1, (2, 4))


def second_peak(random: Random) -> Hazard:
    return peak_beside_peak(random, 4096)


def second_peak_sought(random: Random) -> Hazard:
    """The caller asks for four times the points that would find the peak."""
    least = 2 ** int(random.integers(16, 19))
    hazard = peak_beside_peak(random, least // 4)
    hazard.min_evaluations, hazard.budget = least, 4 * least
    return hazard


def far_mode(random: Random) -> Hazard:
    width, share = 10 ** random.uniform(-1, 1), random.uniform(0.2, 0.8)
    far = some_sign(random) * 10 ** random.uniform(1.2, 2.5)

    def f(x: Array) -> Array:
        z = x / width
        return (1 - share) * np.exp(-z * z / 2) + share * np.exp(-((z - far) ** 2) / 2)

    exact = width * math.sqrt(2 * math.pi)
    return along_an_axis(random, f, (-math.inf, math.inf), exact, (2, 5))


def far_limit(random: Random) -> Hazard:
    width, far = 10 ** random.uniform(-1, 1), 10 ** random.uniform(3, 9)
    limits = (-math.inf, far) if random.integers(2) else (-far, math.inf)
    exact = width * math.sqrt(2 * math.pi)
    hazard = along_an_axis(random, lambda x: np.exp(-((x / width) ** 2) / 2), limits, exact, (2, 5))
    # Enough for a run that sees only zeros to say OK.
    hazard.budget = 2**21
    return hazard


def tiny_peak(random: Random) -> Hazard:
    """An integral below the default absolute tolerance, with no tolerance given."""
    dim, mass = int(random.integers(2, 9)), 10 ** -random.uniform(8, 11)
    centre = random.uniform(0.25, 0.75, dim)
    volume = 10 ** -random.uniform(2.5, 5.5)
    width = volume ** (1 / dim) / math.sqrt(2 * math.pi)
    return Hazard(dim, lambda x: mass * density(x, centre, width), mass, None)


KINDS = [
    wide_box,
    long_interval,
    far_scales,
    unequal_peaks,
    peak_on_plateau,
    peak_on_slope,
    second_peak,
    second_peak_sought,
    far_mode,
    far_limit,
    tiny_peak,
]
