"""One problem with its exact value, and the draws that several kinds share."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from harness import Array
from numpy.typing import ArrayLike, NDArray

Random = np.random.Generator


@dataclass
class Hazard:
    dim: int
    f: Callable[[Array], NDArray[np.floating]]
    # Infinite if the integral does not exist.
    exact: float
    # The powers of ten between which the relative tolerance is drawn. None gives no tolerance.
    digits: tuple[float, float] | None
    gaussian: bool = False
    # Each is one number, or one for each axis.
    limits: tuple[ArrayLike, ArrayLike] | None = None
    smooth_transform: bool = False
    absolute: float | None = None
    budget: int = 2**19
    min_evaluations: int | None = None


Kind = Callable[[Random], Hazard]


def some_axis(random: Random) -> tuple[int, int]:
    dim = int(random.choice([1, 2, 5, 12]))
    return dim, int(random.integers(dim))


def some_sign(random: Random) -> int:
    return int(random.choice([-1, 1]))


def along_an_axis(
    random: Random,
    g: Callable[[Array], Array],
    limits: tuple[float, float],
    exact: float,
    digits: tuple[float, float],
) -> Hazard:
    """A function of one variable: alone, or times a gentle slope of mean 1 along unit axes."""
    dim = int(random.choice([1, 1, 2, 4]))
    j, slopes = int(random.integers(dim)), random.uniform(-1, 1, dim - 1) / dim
    others = np.delete(np.arange(dim), j)
    lower, upper = np.zeros(dim), np.ones(dim)
    lower[j], upper[j] = limits

    def f(x: Array) -> Array:
        return g(x[:, j]) * (1 + (x[:, others] - 0.5) @ slopes) if dim > 1 else g(x[:, 0])

    return Hazard(dim, f, exact, digits, limits=(lower, upper))
