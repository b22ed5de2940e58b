"""Figures of merit, which say what a lattice should be good for."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import Array, count_of, optional, renamed, vector
from ._lattice import Lattice
from ._library import call, real
from ._settable import Settable


def weights_from_bounds(
    bounds: ArrayLike, factorial_power: float = 1, lam: float = 0.55
) -> tuple[Array, Array]:
    """The `weights` and `orders` of a Merit, after Kuo, Schwab and Sloan (2012).

    They suit an integrand whose mixed derivative in the variables `u` is at most a constant times
    `factorial(len(u)) ** factorial_power * prod(bounds[u])`. `lam` is their lambda.
    """
    given = vector(bounds, "bounds")
    out = np.empty(given.size), np.empty(given.size)
    with renamed(lam="lambda"):
        call("weights_from_bounds", given.size, given, factorial_power, lam, *out, given.size)
    return out


class Merit(Settable):
    """A squared worst-case error, for `Lattice.cbc_merit` to minimise.

    `weights` are product weights, 1 / j**2 by default. The weight of order `l` is
    `prod(orders[:l])`, and 0 beyond their number. The smoothness is 2, 4, 6 or 8.
    """

    _kind = "merit"

    def __init__(
        self,
        dim: int,
        weights: ArrayLike | None = None,
        orders: ArrayLike | None = None,
        smoothness: int = 2,
    ) -> None:
        dim = count_of(dim, "dim")
        self._begin(dim, optional(weights, "weights", dim))
        with renamed(orders="ratios", smoothness="alpha"):
            self.set_orders(orders).set_smoothness(smoothness)

    @property
    def dim(self) -> int:
        return self._count("dim")

    def set_orders(self, ratios: ArrayLike | None) -> Merit:
        """None gives every order the weight 1."""
        given = None if ratios is None else vector(ratios, "ratios")
        return self._set("orders", given, 0 if given is None else given.size)

    def set_smoothness(self, alpha: int) -> Merit:
        return self._set("smoothness", alpha)

    def evaluate(self, lattice: Lattice) -> float:
        """The lattice's merit. Lower is better."""
        with self._in_use():
            return real("merit_evaluate", self, lattice)
