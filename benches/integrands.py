"""Integrands on the unit cube with known integrals."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np
from harness import Array
from scipy import integrate, special


@dataclass
class Problem:
    dim: int
    f: Callable[[Array], Array]
    exact: float


def mean_error(problem: Problem, point_sets: Iterable[Array]) -> float:
    """The mean relative error of equal-weight rules."""
    return float(np.mean([abs(problem.f(x).mean() / problem.exact - 1) for x in point_sets]))


def exponential(a: Array) -> Problem:
    """exp(sum a_j x_j)."""
    return Problem(len(a), lambda x: np.exp(x @ a), float(np.prod(np.expm1(a) / a)))


def paper(dim: int) -> Problem:
    """exp(sum x_j / j^2), from Lyu, Yuan and Tsang."""
    return exponential(1.0 / np.arange(1, dim + 1) ** 2)


# Each family's sum of coefficients, which sets its difficulty. These are the customary values,
# from Barthelmann, Novak and Ritter (2000).
GENZ = {
    "oscillatory": 9.0,
    "product peak": 7.25,
    "corner peak": 1.85,
    "Gaussian": 7.03,
    "continuous": 20.4,
    "discontinuous": 4.3,
}


def genz(family: str, dim: int, random: np.random.Generator, decay: float = 0.0) -> Problem:
    """One of Genz's six families, with random parameters that shrink as j^-decay."""
    a, u = random.random(dim) / np.arange(1, dim + 1) ** decay, random.random(dim)
    a *= GENZ[family] / a.sum()
    if family == "oscillatory":
        exact = math.cos(2 * math.pi * u[0] + a.sum() / 2) * np.prod(np.sinc(a / (2 * math.pi)))
        return Problem(dim, lambda x: np.cos(2 * math.pi * u[0] + x @ a), float(exact))
    if family == "product peak":
        exact = np.prod((np.arctan(a * (1 - u)) + np.arctan(a * u)) / a)
        return Problem(dim, lambda x: 1 / np.prod(1 + (a * (x - u)) ** 2, axis=1), float(exact))
    if family == "corner peak":
        # (1 + s)^-(dim + 1) is the mean of exp(-t s) over a gamma-distributed t.
        def weighted(t: float) -> float:
            density = math.exp(dim * math.log(t) - t - math.lgamma(dim + 1))
            return density * float(np.prod(special.exprel(-t * a)))

        exact = integrate.quad(weighted, 0, 4 * dim + 80, epsabs=0, epsrel=1e-13, limit=200)[0]
        return Problem(dim, lambda x: (1 + x @ a) ** -(dim + 1), float(exact))
    if family == "Gaussian":
        sides = (special.erf(a * (1 - u)) + special.erf(a * u)) * math.sqrt(math.pi) / (2 * a)
        return Problem(dim, lambda x: np.exp(-((x - u) ** 2) @ a**2), float(np.prod(sides)))
    if family == "continuous":
        sides = -(np.expm1(-a * u) + np.expm1(-a * (1 - u))) / a
        return Problem(dim, lambda x: np.exp(-np.abs(x - u) @ a), float(np.prod(sides)))
    u[2:] = 1
    exact = np.prod(np.expm1(a * u) / a)
    return Problem(dim, lambda x: np.exp(x @ a) * (x[:, :2] <= u[:2]).all(axis=1), float(exact))


def sobol_g(dim: int, growth: float) -> Problem:
    """Sobol's g-function, whose coordinates matter less as j^growth grows."""
    a = np.arange(1, dim + 1) ** growth
    return Problem(dim, lambda x: np.prod((np.abs(4 * x - 2) + a) / (1 + a), axis=1), 1.0)


def lognormal_call(dim: int, decay: float) -> Problem:
    """A call option on the exponential of a weighted sum of normal variables."""
    b = 1.0 / np.arange(1, dim + 1) ** decay
    b *= 0.3 / np.linalg.norm(b)
    exact = math.exp(0.045) * special.ndtr(0.3) - 0.5
    return Problem(dim, lambda x: np.maximum(np.expm1(special.ndtri(x) @ b), 0), float(exact))
