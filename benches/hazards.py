"""Integrands that fool a plain error estimate, each kind with random parameters."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from harness import Array
from numpy.typing import NDArray
from scipy import special

Random = np.random.Generator


@dataclass
class Hazard:
    dim: int
    f: Callable[[Array], NDArray[np.floating]]
    exact: float
    # The powers of ten between which the relative tolerance is drawn.
    digits: tuple[float, float]
    gaussian: bool = False
    limits: tuple[float, float] | None = None
    smooth_transform: bool = False
    absolute: float = 0.0


def some_axis(random: Random) -> tuple[int, int]:
    dim = int(random.choice([1, 2, 5, 12]))
    return dim, int(random.integers(dim))


def step(random: Random) -> Hazard:
    (dim, j), c = some_axis(random), random.uniform(0.05, 0.95)
    return Hazard(dim, lambda x: 1.0 * (x[:, j] < c), c, (2, 3.5))


def step_on_slope(random: Random) -> Hazard:
    (dim, j), c = some_axis(random), random.uniform(0.05, 0.95)
    return Hazard(dim, lambda x: (x[:, j] < c) + 0.1 * x[:, j - 1], c + 0.05, (2, 3.5))


def small_step(random: Random) -> Hazard:
    (dim, j), c, height = some_axis(random), random.random(), 10 ** -random.uniform(1, 4)
    a = 1 / np.arange(1, dim + 1) ** 2
    exact = float(np.prod(special.exprel(a))) + height * c
    digits = 3 - math.log10(height)
    return Hazard(
        dim, lambda x: np.exp(x @ a) + height * (x[:, j] < c), exact, (digits - 1, digits)
    )


def step_beside_kink(random: Random) -> Hazard:
    (dim, j), (c, k) = some_axis(random), random.random(2)
    exact = (k * k + (1 - k) ** 2) / 2 + 0.02 * c
    return Hazard(dim, lambda x: abs(x[:, j - 1] - k) + 0.02 * (x[:, j] < c), exact, (3, 5))


def steep_rise(random: Random) -> Hazard:
    (dim, j), c, rate = some_axis(random), random.uniform(0.1, 0.9), 10 ** random.uniform(2.5, 6)
    return Hazard(dim, lambda x: special.expit(rate * (c - x[:, j])), c, (2, 3.5))


def staircase(random: Random) -> Hazard:
    (dim, j), rate = some_axis(random), random.uniform(1.5, 30)
    whole = math.floor(rate)
    exact = (whole * (whole - 1) / 2 + whole * (rate - whole)) / rate
    return Hazard(dim, lambda x: np.floor(rate * x[:, j]), exact, (2, 4))


def slab(random: Random) -> Hazard:
    (dim, j), c, width = some_axis(random), random.uniform(0.1, 0.9), 10 ** -random.uniform(1, 3)
    return Hazard(dim, lambda x: 1.0 * (abs(x[:, j] - c) < width / 2), width, (1, 1.5))


def digital(random: Random) -> Hazard:
    (dim, j), c = some_axis(random), random.uniform(-1.5, 2)
    return Hazard(dim, lambda z: 1.0 * (z[:, j] < c), special.ndtr(c), (2, 3), gaussian=True)


def asset_or_nothing(random: Random) -> Hazard:
    (dim, j), c = some_axis(random), random.uniform(-1.5, 2)
    exact = math.exp(0.02) * special.ndtr(c - 0.2)
    return Hazard(dim, lambda z: np.exp(0.2 * z[:, j]) * (z[:, j] < c), exact, (2, 3), True)


def rare_digital(random: Random) -> Hazard:
    p = 10 ** -random.uniform(3, 4)
    return Hazard(1, lambda z: 1.0 * (z[:, 0] < special.ndtri(p)), p, (0.5, 1), gaussian=True)


def rare_half_plane(random: Random) -> Hazard:
    p, angle = 10 ** -random.uniform(3, 5), random.uniform(0, 2 * math.pi)
    normal = np.array([math.cos(angle), math.sin(angle)])
    return Hazard(2, lambda z: 1.0 * (z @ normal < special.ndtri(p)), p, (0.3, 1), gaussian=True)


def far_call(random: Random) -> Hazard:
    k = random.uniform(2.5, 4.2)
    exact = math.exp(-k * k / 2) / math.sqrt(2 * math.pi) - k * special.ndtr(-k)
    return Hazard(3, lambda z: np.maximum(z.sum(axis=1) / 3**0.5 - k, 0), exact, (0.5, 1.5), True)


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


def log_over_root(_: Random) -> Hazard:
    return Hazard(1, lambda x: np.log(x[:, 0]) / np.sqrt(x[:, 0]), -4, (1, 2))


def singular_face(random: Random) -> Hazard:
    (dim, j), a, end = some_axis(random), random.uniform(0.1, 0.85), random.integers(2)
    exact = 1.5 / (1 - a)
    if dim == 1:
        return Hazard(1, lambda x: 1.5 * abs(x[:, 0] - end) ** -a, exact, (1, 3))
    return Hazard(dim, lambda x: abs(x[:, j] - end) ** -a * (1 + x[:, j - 1]), exact, (1, 3))


def logarithmic_face(random: Random) -> Hazard:
    (dim, j), power = some_axis(random), int(random.integers(1, 4))
    return Hazard(dim, lambda x: (-np.log(x[:, j])) ** power, math.factorial(power), (2, 4))


def singular_inside(random: Random) -> Hazard:
    (dim, j), a, c = some_axis(random), random.uniform(0.1, 0.8), random.random()
    exact = (c ** (1 - a) + (1 - c) ** (1 - a)) / (1 - a)
    return Hazard(dim, lambda x: abs(x[:, j] - c) ** -a, exact, (1, 3))


def singular_corner(random: Random) -> Hazard:
    a = random.uniform(1.05, 1.7)
    exact = (2 ** (2 - a) - 2) / ((1 - a) * (2 - a))
    return Hazard(2, lambda x: x.sum(axis=1) ** -a, exact, (1, 3))


def singular_limits(random: Random) -> Hazard:
    a = random.uniform(0.3, 0.85)

    def f(x: Array) -> Array:
        return np.asarray(((1 - x[:, 0]) * (1 + x[:, 0])) ** -a)

    return Hazard(1, f, special.beta(0.5, 1 - a), (2, 9), limits=(-1, 1), smooth_transform=True)


def slow_tail(random: Random) -> Hazard:
    a = random.uniform(1.2, 3)
    return Hazard(1, lambda x: x[:, 0] ** -a, 1 / (a - 1), (1, 4), limits=(1, math.inf))


def lognormal(random: Random) -> Hazard:
    dim, sigma = some_axis(random)[0], random.uniform(0.5, 3)
    exact, scale = math.exp(sigma**2 / 2), sigma / math.sqrt(dim)
    return Hazard(dim, lambda z: np.exp(scale * z.sum(axis=1)), exact, (1, 3), gaussian=True)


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


def divergent(random: Random) -> Hazard:
    (dim, j), a = some_axis(random), random.choice([1, 1, 1.2, 2])
    return Hazard(dim, lambda x: x[:, j] ** -a, math.inf, (0.5, 1.5))


KINDS = [
    step,
    step_on_slope,
    small_step,
    step_beside_kink,
    steep_rise,
    staircase,
    slab,
    digital,
    asset_or_nothing,
    rare_digital,
    rare_half_plane,
    far_call,
    wide_box,
    long_interval,
    log_over_root,
    singular_face,
    logarithmic_face,
    singular_inside,
    singular_corner,
    singular_limits,
    slow_tail,
    lognormal,
    divergent,
    far_scales,
    unequal_peaks,
]
