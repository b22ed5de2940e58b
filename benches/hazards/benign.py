"""Well-behaved integrands, on which any warning is a fault."""

import math
from collections.abc import Callable

import numpy as np
from harness import Array
from scipy import special

from .hazard import Hazard, Random, along_an_axis


def some_weights(random: Random) -> Array:
    """Signed weights for 1 to 50 axes, equal in size or decaying, with a length of 0.3 to 1.5."""
    dim = int(random.choice([1, 2, 3, 5, 10, 20, 50]))
    sizes = random.permutation(np.arange(1.0, dim + 1) ** -random.integers(3))
    length = random.uniform(0.3, 1.5)
    return np.asarray(random.choice([-1, 1], dim) * sizes * length / np.linalg.norm(sizes))


def some_digits(dim: int) -> tuple[float, float]:
    return 1, 2.5 + 6 / math.sqrt(dim)


def smooth_cube(random: Random) -> Hazard:
    a = 2 * some_weights(random)
    return Hazard(a.size, lambda x: np.exp(x @ a), special.exprel(a).prod(), some_digits(a.size))


def smooth_box(random: Random) -> Hazard:
    a, phase = 2 * some_weights(random), random.uniform(0, 2 * math.pi)
    sides = 10 ** random.uniform(-2, 2, a.size)
    lower = sides * random.uniform(-3, 3, a.size)
    mean = math.cos(phase + a @ (lower / sides + 0.5)) * np.sinc(a / (2 * math.pi)).prod()
    rates, exact, limits = a / sides, (1.5 + mean) * sides.prod(), (lower, lower + sides)
    digits = some_digits(a.size)
    return Hazard(a.size, lambda x: 1.5 + np.cos(phase + x @ rates), exact, digits, limits=limits)


def smooth_half_lines(random: Random) -> Hazard:
    dim, power = int(random.choice([1, 1, 2, 3, 5])), int(random.integers(4))
    rates = 10 ** random.uniform(-0.7, 0.7, dim)
    exact = math.factorial(power) / rates[0] ** power / rates.prod()

    def f(x: Array) -> Array:
        return np.asarray(x[:, 0] ** power * np.exp(-(x @ rates)))

    return Hazard(dim, f, exact, some_digits(2 * dim), limits=(0, math.inf))


def smooth_gaussian(random: Random) -> Hazard:
    a = some_weights(random) / 2
    variance = float(a @ a)
    forms: list[tuple[Callable[[Array], Array], float]] = [
        (np.exp, math.exp(variance / 2)),
        (np.cos, math.exp(-variance / 2)),
        (np.square, variance),
        (special.expit, 0.5),
    ]
    g, exact = forms[random.integers(len(forms))]
    return Hazard(a.size, lambda z: g(z @ a), exact, some_digits(4 * a.size), gaussian=True)


def small_budget(random: Random) -> Hazard:
    a = random.uniform(0.5, 1.5, random.integers(1, 7))
    exact, budget = special.exprel(a).prod(), int(10 ** random.uniform(2.7, 4))
    return Hazard(a.size, lambda x: np.exp(x @ a), exact, (0.7, 1.5), budget=budget)


def zero_integral(random: Random) -> Hazard:
    """Whole periods, with a relative tolerance alone."""
    end, size = 2 * math.pi * int(random.integers(1, 5)), 10 ** random.uniform(-3, 3)
    exact = 2 * size * math.sin(end / 2) ** 2
    return along_an_axis(random, lambda x: size * np.sin(x), (0, end), exact, (2, 8))


def lost_digits(random: Random) -> Hazard:
    """Smooth in exact arithmetic, but noise or 0 / 0 close to 0."""
    end, k = random.uniform(0.5, 3), np.arange(30)
    terms, root = end ** (k + 1) / (k + 1), math.sqrt(1 + end)
    forms: list[tuple[Callable[[Array], Array], float]] = [
        (lambda x: (np.exp(x) - 1 - x) / x**2, (terms / special.factorial(k + 2)).sum()),
        (lambda x: (np.exp(x) - 1) / x, (terms / special.factorial(k + 1)).sum()),
        (lambda x: (1 - np.cos(x)) / x**2, special.sici(end)[0] - (1 - math.cos(end)) / end),
        (lambda x: np.log(1 + x) / x, -special.spence(1 + end)),
        (lambda x: (np.sqrt(1 + x) - 1) / x, 2 * (root - 1 - math.log((1 + root) / 2))),
    ]
    g, exact = forms[random.integers(len(forms))]
    return along_an_axis(random, g, (0, end), exact, (2, 6))


def overflowing_ratio(random: Random) -> Hazard:
    """Densities whose usual formulas give inf / inf or 0 * inf far out."""
    forms: list[tuple[Callable[[Array], Array], float, float]] = [
        (lambda x: np.exp(x) / (1 + np.exp(x)) ** 2, -math.inf, 1),
        (lambda x: np.exp(-x) * np.exp(-np.exp(-x)), -math.inf, 1),
        (lambda x: np.cosh(x) / np.cosh(2 * x), 0, math.pi / math.sqrt(8)),
        (lambda x: x**4 * np.exp(x) / np.expm1(x) ** 2, 0, 4 * math.pi**4 / 15),
        (lambda x: np.exp(-x * x) * np.cosh(x), -math.inf, math.sqrt(math.pi) * math.exp(0.25)),
    ]
    (g, lower, exact), scale = forms[random.integers(len(forms))], 10 ** random.uniform(-0.5, 0.5)
    return along_an_axis(random, lambda x: g(x / scale), (lower, math.inf), scale * exact, (2, 6))


KINDS = [
    smooth_cube,
    smooth_box,
    smooth_half_lines,
    smooth_gaussian,
    small_budget,
    zero_integral,
    lost_digits,
    overflowing_ratio,
]
