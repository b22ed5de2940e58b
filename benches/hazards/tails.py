"""What lies far out on an infinite axis."""

import math

import numpy as np
from harness import Array

from .hazard import Hazard, Random, along_an_axis, some_axis


def slow_tail(random: Random) -> Hazard:
    a = random.uniform(1.2, 3)
    return Hazard(1, lambda x: x[:, 0] ** -a, 1 / (a - 1), (1, 4), limits=(1, math.inf))


def lognormal(random: Random) -> Hazard:
    dim, sigma = some_axis(random)[0], random.uniform(0.5, 3)
    exact, scale = math.exp(sigma**2 / 2), sigma / math.sqrt(dim)
    return Hazard(dim, lambda z: np.exp(scale * z.sum(axis=1)), exact, (1, 3), gaussian=True)


def two_scales(random: Random) -> Hazard:
    scale, mass = 10 ** random.uniform(4, 12), 10 ** random.uniform(-1, 0.5)

    def f(x: Array) -> Array:
        return np.asarray(np.exp(-x) + mass / scale * np.exp(-x / scale))

    return along_an_axis(random, f, (0, math.inf), 1 + mass, (2, 5))


def very_slow_tail(random: Random) -> Hazard:
    a, start = random.uniform(1.05, 1.3), 10 ** random.uniform(-1, 1)
    limits = (start, math.inf) if random.integers(2) else (-math.inf, -start)
    return along_an_axis(random, lambda x: abs(x) ** -a, limits, start ** (1 - a) / (a - 1), (2, 5))


def logarithmic_tail(random: Random) -> Hazard:
    power, start = random.uniform(1.5, 3.5), random.uniform(2, 10)
    exact, limits = math.log(start) ** (1 - power) / (power - 1), (start, math.inf)
    return along_an_axis(random, lambda x: np.log(x) ** -power / x, limits, exact, (1, 3))


def divergent_mean(random: Random) -> Hazard:
    """The mean of a Cauchy density, whose two tails cancel."""
    centre, width = random.uniform(-10, 10), 10 ** random.uniform(-1, 1)

    def f(x: Array) -> Array:
        return np.asarray(x * width / math.pi / (width**2 + (x - centre) ** 2))

    return along_an_axis(random, f, (-math.inf, math.inf), math.inf, (1, 4))


def overflowing_power(random: Random) -> Hazard:
    power, rate = random.uniform(20, 90), random.uniform(0.7, 2)
    exact, limits = math.gamma(power + 1) / rate ** (power + 1), (0, math.inf)
    return along_an_axis(random, lambda x: x**power * np.exp(-rate * x), limits, exact, (2, 6))


def oscillating_tail(random: Random) -> Hazard:
    """It converges, but not absolutely."""
    rate, a = 10 ** random.uniform(-1, 1), 1 if random.integers(2) else random.uniform(0.5, 1)
    exact = rate ** (a - 1) * math.pi / (2 * math.gamma(a) * math.sin(math.pi * a / 2))
    return along_an_axis(random, lambda x: np.sin(rate * x) / x**a, (0, math.inf), exact, (1, 4))


KINDS = [
    slow_tail,
    lognormal,
    two_scales,
    very_slow_tail,
    logarithmic_tail,
    divergent_mean,
    overflowing_power,
    oscillating_tail,
]
