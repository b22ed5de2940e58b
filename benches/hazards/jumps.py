"""Steps and rare events."""

import math

import numpy as np
from harness import Array
from scipy import special

from .hazard import Hazard, Random, some_axis, some_sign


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


def rare_payoff(random: Random) -> Hazard:
    dim = int(random.choice([2, 3, 5, 12]))
    (j, k), sign = random.choice(dim, 2, replace=False), some_sign(random)
    c, share, sigma = random.uniform(3.5, 5), random.uniform(0.05, 0.5), random.uniform(0.1, 0.4)
    height = share / special.ndtr(-c)

    def f(z: Array) -> Array:
        return np.asarray(np.exp(sigma * z[:, k]) + height * (sign * z[:, j] > c))

    return Hazard(dim, f, math.exp(sigma**2 / 2) + share, (1.5, 2.5), gaussian=True)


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
    rare_payoff,
]
