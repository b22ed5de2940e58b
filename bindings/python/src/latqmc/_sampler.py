"""Lattice points with a shift, a distribution and an order."""

from __future__ import annotations

from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

from ._arguments import Floats, constant, integers, remaining, shaped, unmasked
from ._gaussian import Gaussian
from ._generated import LATQMC_COORDINATE_MAJOR, LATQMC_POINT_MAJOR
from ._lattice import Lattice
from ._library import call
from ._settable import Settable

Distribution = Literal["uniform", "tent", "normal", "tent_normal"]


class Sampler(Settable, Gaussian):
    """Points of a lattice, unshifted unless there is a `seed`. Any number of threads may fill."""

    _kind = "sampler"

    def __init__(
        self,
        lattice: Lattice,
        distribution: Distribution = "uniform",
        *,
        seed: int | None = None,
    ) -> None:
        self._begin(lattice, constant("distribution", distribution, get_args(Distribution)))
        if seed is not None:
            self.set_random_shift(seed)

    @property
    def size(self) -> int:
        """The number of points."""
        return self._count("size")

    def set_shift(self, shift: ArrayLike) -> Sampler:
        """`dim` values in [0, 1)."""
        return self._set("shift", shaped(shift, "shift", self.dim), self.dim)

    def set_random_shift(self, seed: int, replicate: int = 0) -> Sampler:
        """The shift that `random_shift` gives."""
        return self._set("random_shift", seed, replicate)

    def set_box(self, lower: ArrayLike, upper: ArrayLike) -> Sampler:
        """Scales uniform or tent points to `lower <= x < upper`."""
        return self._set(
            "box", shaped(lower, "lower", self.dim), shaped(upper, "upper", self.dim), self.dim
        )

    def set_order(self, order: Literal["linear", "radical_inverse"]) -> Sampler:
        """In radical-inverse order, every first power of two of the points is a lattice."""
        return self._set("order", constant("order", order, ("linear", "radical_inverse")))

    def set_layout(self, layout: Literal["point_major", "coordinate_major"]) -> Sampler:
        """Coordinate-major results have the same shape, in Fortran order."""
        return self._set(
            "layout", constant("layout", layout, ("point_major", "coordinate_major")), 0
        )

    def _write(
        self, how: str, which: object, count: int, dtype: DTypeLike, out: Floats | None
    ) -> Floats:
        with self._in_use():
            layout = self._steps.get("layout", (LATQMC_POINT_MAJOR,))[0]
            order: Literal["C", "F"] = "F" if layout == LATQMC_COORDINATE_MAJOR else "C"
            if out is None:
                out = np.empty((count, self.dim), dtype, order)
            unmasked(out, "out")
            if out.dtype not in (np.float64, np.float32):
                raise TypeError(f"points are float64 or float32, not {out.dtype}")
            if out.shape != (count, self.dim) or not (out.flags[order] and out.flags.writeable):
                shape = (count, self.dim)
                raise ValueError(f"out must be writeable and {order}-contiguous, of shape {shape}")
            suffix = "_f32" if out.dtype == np.float32 else ""
            call(f"sampler_{how}{suffix}", self, which, count, out, out.size)
        return out

    def fill(
        self,
        first: int = 0,
        count: int | None = None,
        *,
        dtype: DTypeLike = np.float64,
        out: Floats | None = None,
    ) -> Floats:
        """A `(count, dim)` array; by default as many points as `out` holds, or all that remain."""
        count = len(out) if count is None and out is not None else count
        return self._write("fill", first, remaining(first, count, self.size), dtype, out)

    def gather(
        self, indices: ArrayLike, *, dtype: DTypeLike = np.float64, out: Floats | None = None
    ) -> Floats:
        """The points at any positions."""
        positions = integers(indices, "indices")
        return self._write("gather", positions, positions.size, dtype, out)
