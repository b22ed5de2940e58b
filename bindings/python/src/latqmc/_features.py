"""Features whose inner products approximate a kernel."""

from __future__ import annotations

import functools
from collections.abc import Callable
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import Array, Floats, constant, reals, rows
from ._lattice import Lattice
from ._library import Handle, call

Kernel = Literal["gaussian", "arccos0", "arccos1"]


def _code(kernel: Kernel) -> int:
    return constant("kernel", kernel, ("gaussian", "arccos0", "arccos1"))


def kernel_matrix(
    kernel: Kernel, x: ArrayLike, y: ArrayLike | None = None, *, bandwidth: float = 1
) -> Array:
    """The exact kernel between the rows of `x` and those of `y`, which defaults to `x`."""
    left = reals(x, "x")
    right = left if y is None else reals(y, "y")
    if left.ndim != 2 or right.shape[1:] != left.shape[1:]:
        raise ValueError(f"the shapes {left.shape} and {right.shape} are not rows of one length")
    out = np.empty((len(left), len(right)))
    sides = left, len(left), right, len(right)
    call("kernel_matrix", _code(kernel), left.shape[1], bandwidth, *sides, out, out.size)
    return out


class Features(Handle):
    """A map from `dim` values to at most `max_features` features; `len()` says how many.

    The Gaussian kernel is `exp(-|x - y|**2 / (2 * bandwidth**2))`.
    """

    _kind = "features"
    _remake: Callable[[], Features]

    def __init__(
        self, kernel: Kernel, dim: int, max_features: int, *, bandwidth: float = 1, seed: int = 0
    ) -> None:
        self._construct("new", _code(kernel), dim, max_features, bandwidth, seed)
        self._remake = functools.partial(
            Features, kernel, dim, max_features, bandwidth=bandwidth, seed=seed
        )

    @classmethod
    def from_lattice(
        cls, kernel: Kernel, lattice: Lattice, *, bandwidth: float = 1, seed: int = 0
    ) -> Features:
        """The paper's features, whose frequencies are the lattice's normal quantiles."""
        features = cls._make("from_lattice", _code(kernel), lattice, bandwidth, seed)
        features._remake = functools.partial(
            cls.from_lattice, kernel, lattice, bandwidth=bandwidth, seed=seed
        )
        return features

    @property
    def dim(self) -> int:
        return self._count("dim")

    def __len__(self) -> int:
        return self._count("len")

    def transform(self, x: ArrayLike) -> Floats:
        """A row of features for each row of `x`, in float32 if `x` is."""
        single = np.asarray(x).dtype == np.float32
        given = rows(x, "x", self.dim, np.float32 if single else np.float64)
        out = np.empty((*given.shape[:-1], len(self)), given.dtype)
        name = "features_transform_f32" if single else "features_transform"
        call(name, self, given, given.size // self.dim, out, out.size)
        return out

    def __reduce__(self) -> tuple[Any, ...]:
        return self._remake, ()
