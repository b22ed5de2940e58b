"""Poles, thin layers and the limits of doubles, on bounded domains."""

import math

import numpy as np
from harness import Array
from scipy import special

from .hazard import Hazard, Random, along_an_axis, some_axis, some_sign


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


def divergent(random: Random) -> Hazard:
    (dim, j), a = some_axis(random), random.choice([1, 1, 1.2, 2])
    return Hazard(dim, lambda x: x[:, j] ** -a, math.inf, (0.5, 1.5))


def divergent_inside(random: Random) -> Hazard:
    power, rate = int(random.integers(1, 3)), 10 ** random.uniform(-1, 1)
    # In half the runs the pole is at the centre, where its sides may cancel.
    end = math.pi * (1 if random.integers(2) else random.uniform(0.6, 1.4)) / rate
    return along_an_axis(random, lambda x: np.tan(rate * x) ** power, (0, end), math.inf, (0.5, 4))


def boundary_layer(random: Random) -> Hazard:
    width, mass = 10 ** -random.uniform(3, 10), 10 ** random.uniform(-1, 0.5)
    end = random.integers(2)

    def f(x: Array) -> Array:
        return np.asarray(x + mass / width * np.exp(-abs(x - end) / width))

    return along_an_axis(random, f, (0, 1), 0.5 + mass, (2, 4))


def faint_singularity(random: Random) -> Hazard:
    a, faint, rate = random.uniform(0.85, 0.98), random.uniform(2.5, 5), random.uniform(-2, 2)
    exact, size = special.exprel(rate) + 10**-faint, 10**-faint * (1 - a)
    digits = (faint - 0.5, faint + 1.5)
    return along_an_axis(random, lambda x: np.exp(rate * x) + size * x**-a, (0, 1), exact, digits)


def pole_beyond_doubles(random: Random) -> Hazard:
    """Much of the integral lies between a limit and the double next to it."""
    a, end = random.uniform(0.7, 0.92), 1 if random.integers(2) else random.uniform(0.5, 20)
    exact = end ** (1 - a) / (1 - a)
    return along_an_axis(random, lambda x: (end - x) ** -a, (0, end), exact, (2, 6))


def offset_interval(random: Random) -> Hazard:
    """The interval holds few doubles."""
    start, rate = some_sign(random) * 10 ** random.uniform(9, 14), random.uniform(0.5, 2)
    end = start + random.uniform(0.5, 2)
    exact = math.expm1(rate * (end - start)) / rate
    return along_an_axis(random, lambda x: np.exp(rate * (x - start)), (start, end), exact, (2, 8))


KINDS = [
    log_over_root,
    singular_face,
    logarithmic_face,
    singular_inside,
    singular_corner,
    singular_limits,
    divergent,
    divergent_inside,
    boundary_layer,
    faint_singularity,
    pole_beyond_doubles,
    offset_interval,
]
