"""Evenly spread directions."""

from __future__ import annotations

import functools
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import Array, Integers, remaining, rows
from ._callbacks import Progress, Search
from ._library import Handle, call, real, size


def sphere_subgroup_size(dim: int, at_least: int) -> int:
    """The least `n` at or above `at_least` that `Sphere.subgroup` takes."""
    return size("sphere_subgroup_size", dim, at_least)


class Sphere(Handle):
    """`2 * n` unit vectors in an even dimension, from `Sphere.subgroup` or `Sphere.search`."""

    _kind = "sphere"
    _remake: Callable[[], Sphere]

    def __init__(self) -> None:
        raise TypeError("use Sphere.subgroup or Sphere.search")

    @classmethod
    def subgroup(cls, dim: int, n: int) -> Sphere:
        """The paper's construction, for a prime `n` with `dim / 2` dividing `n - 1`."""
        sphere = cls._make("subgroup", dim, n)
        sphere._remake = functools.partial(cls.subgroup, dim, n)
        return sphere

    @classmethod
    def search(
        cls,
        dim: int,
        n: int,
        *,
        seed: int = 0,
        effort: int | None = None,
        progress: Progress = None,
    ) -> Sphere:
        """A sphere of low coherence, for any prime `n` above `dim / 2`."""
        with Search(progress, seed, effort) as search:
            sphere = cls._make("search", dim, n, search)
        sphere._remake = functools.partial(cls.search, dim, n, seed=seed, effort=effort)
        return sphere

    @property
    def dim(self) -> int:
        return self._count("dim")

    @property
    def size(self) -> int:
        """The number of points, `2 * n`."""
        return self._count("size")

    @property
    def index_set(self) -> Integers:
        """The `dim / 2` frequencies."""
        out = np.empty(self.dim // 2, np.uint64)
        call("sphere_index_set", self, out, out.size)
        return out

    def points(self, first: int = 0, count: int | None = None) -> Array:
        """A `(count, dim)` array; by default all points from `first` on."""
        out = np.empty((remaining(first, count, self.size), self.dim))
        call("sphere_points", self, first, len(out), out, out.size)
        return out

    def coherence(self) -> float:
        """The largest inner product of two different points, in absolute value."""
        return real("sphere_coherence", self)

    def coherence_bound(self) -> float:
        """The paper's bound on the coherence."""
        return real("sphere_coherence_bound", self)

    def _multiply(self, how: str, given: Array, width: int) -> Array:
        out = np.empty((*given.shape[:-1], width))
        call(f"sphere_{how}", self, given, out.size // width, out, out.size)
        return out

    def project(self, x: ArrayLike) -> Array:
        """`x @ points().T`, by FFT."""
        return self._multiply("project", rows(x, "x", self.dim), self.size)

    def combine(self, y: ArrayLike) -> Array:
        """`y @ points()`, by FFT."""
        return self._multiply("combine", rows(y, "y", self.size), self.dim)

    def __reduce__(self) -> tuple[Any, ...]:
        return self._remake, ()
