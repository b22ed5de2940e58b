"""Lattices: their constructions, points, distances and files."""

from __future__ import annotations

import ctypes
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import (
    Array,
    Integers,
    PathLike,
    c_path,
    count_of,
    integers,
    optional,
    remaining,
    shaped,
    vector,
)
from ._callbacks import Progress, Search
from ._library import Handle, call, real, size

if TYPE_CHECKING:
    from ._merit import Merit


def next_prime(at_least: int) -> int:
    """The least prime at or above `at_least`."""
    return size("next_prime", at_least)


def subgroup_size(dim: int, at_least: int) -> int:
    """The least size at or above `at_least` that `Lattice.subgroup` takes."""
    return size("subgroup_size", dim, at_least)


def random_shift(dim: int, seed: int, replicate: int = 0) -> Array:
    """`dim` uniform numbers, independent for each pair of `seed` and `replicate`."""
    out = np.empty(count_of(dim, "dim"))
    call("random_shift", seed, replicate, out, dim)
    return out


def distance_bounds(dim: int, n: int, p: float = 2) -> tuple[float, float]:
    """The paper's lower and upper bound on the minimum distance, for `p` = 1 or 2."""
    lower = ctypes.c_double()
    upper = real("distance_bounds", dim, n, p, ctypes.byref(lower))
    return lower.value, upper


class Lattice(Handle):
    """The `n` points `(i * z mod n) / n` of the generating vector `z`. It never changes."""

    _kind = "lattice"

    def __init__(self, z: ArrayLike, n: int) -> None:
        components = integers(z, "z")
        self._construct("from_vector", components.size, n, components)

    @classmethod
    def subgroup(cls, dim: int, n: int) -> Lattice:
        """The paper's lattice, for a prime `n` with `2 * dim` dividing `n - 1`."""
        return cls._make("subgroup", dim, n)

    @classmethod
    def subgroup_padded(cls, dim: int, at_least: int) -> Lattice:
        """A subgroup lattice without the error floor, of `at_least` points or more."""
        return cls._make("subgroup_padded", dim, at_least)

    @classmethod
    def builtin(cls, dim: int, n: int) -> Lattice:
        """One vector for all dimensions, for a power of two `n`. Each size holds the smaller."""
        return cls._make("builtin", dim, n)

    @classmethod
    def tailored(cls, dim: int, n: int) -> Lattice:
        """Like `builtin`, but made for this dimension, to have no short dual vector."""
        return cls._make("tailored", dim, n)

    @classmethod
    def korobov(cls, dim: int, n: int, multiplier: int) -> Lattice:
        """The lattice whose components are the powers of `multiplier`."""
        return cls._make("korobov", dim, n, multiplier)

    @classmethod
    def hua(cls, dim: int, n: int) -> Lattice:
        """Hua's closed form."""
        return cls._make("hua", dim, n)

    @classmethod
    def korobov_search(
        cls, dim: int, n: int, p: float = 2, *, progress: Progress = None
    ) -> Lattice:
        """The Korobov lattice with the greatest minimum distance."""
        with Search(progress) as search:
            return cls._make("korobov_search", dim, n, p, search)

    @classmethod
    def coset_search(
        cls,
        dim: int,
        n: int,
        p: float = 2,
        *,
        seed: int = 0,
        effort: int | None = None,
        progress: Progress = None,
    ) -> Lattice:
        """A lattice with a large minimum distance, for a prime `n` above `2 * dim`."""
        with Search(progress, seed, effort) as search:
            return cls._make("coset_search", dim, n, p, search)

    @classmethod
    def cbc(
        cls, dim: int, n: int, weights: ArrayLike | None = None, *, progress: Progress = None
    ) -> Lattice:
        """A lattice for integration, for a prime or a power of two. Weights default to 1 / j**2."""
        dim = count_of(dim, "dim")
        with Search(progress) as search:
            return cls._make("cbc", dim, n, optional(weights, "weights", dim), search)

    @classmethod
    def cbc_embedded(
        cls,
        dim: int,
        min_n: int,
        n: int,
        weights: ArrayLike | None = None,
        *,
        progress: Progress = None,
    ) -> Lattice:
        """Like `cbc`, for every power of two from `min_n` to `n`."""
        dim = count_of(dim, "dim")
        with Search(progress) as search:
            return cls._make(
                "cbc_embedded", dim, min_n, n, optional(weights, "weights", dim), search
            )

    @classmethod
    def cbc_merit(
        cls,
        merit: Merit,
        n: int,
        *,
        min_n: int | None = None,
        start: Lattice | None = None,
        progress: Progress = None,
    ) -> Lattice:
        """Like `cbc` for any merit. `min_n` makes it embedded, and `start` is extended."""
        n = count_of(n, "n")
        with Search(progress) as search, merit._in_use():
            return cls._make("cbc_merit", merit, n if min_n is None else min_n, n, start, search)

    @classmethod
    def load(cls, path: PathLike, dim: int = 0, n: int = 0) -> Lattice:
        """Reads a generating vector. 0 takes the file's own dimension or size."""
        return cls._make("load", c_path(path), dim, n)

    @classmethod
    def load_memory(cls, data: bytes | str, dim: int = 0, n: int = 0) -> Lattice:
        """Like `load`, from a file's contents."""
        contents = data.encode() if isinstance(data, str) else bytes(memoryview(data))
        return cls._make("load_memory", contents, len(contents), dim, n)

    def save(self, path: PathLike) -> None:
        """Writes the generating vector, replacing any file in one step."""
        call("lattice_save", self, c_path(path))

    def save_memory(self) -> bytes:
        """What `save` would write."""
        return self._saved()

    @property
    def dim(self) -> int:
        return self._count("dim")

    @property
    def size(self) -> int:
        """The number of points."""
        return self._count("size")

    @property
    def vector(self) -> Integers:
        """A copy of the generating vector."""
        out = np.empty(self.dim, np.uint64)
        call("lattice_vector", self, out, out.size)
        return out

    def points(
        self, first: int = 0, count: int | None = None, *, shift: ArrayLike | None = None
    ) -> Array:
        """A `(count, dim)` array; by default all points from `first` on."""
        out = np.empty((remaining(first, count, self.size), self.dim))
        if shift is None:
            call("lattice_points", self, first, len(out), out, out.size)
        else:
            by = shaped(shift, "shift", self.dim)
            call("lattice_shifted_points", self, by, by.size, first, len(out), out, out.size)
        return out

    def distances(self, p: float = 2, first: int = 0, count: int | None = None) -> Array:
        """The toroidal distances of points from the origin, in the `p`-norm."""
        out = np.empty(remaining(first, count, self.size))
        call("lattice_distances", self, p, first, out.size, out, out.size)
        return out

    def distance(self, i: int, j: int, p: float = 2) -> float:
        """The toroidal distance between two points."""
        return real("lattice_distance", self, p, i, j)

    def min_distance(self, p: float = 2) -> float:
        """The least toroidal distance between two points."""
        return real("lattice_min_distance", self, p)

    def spectral(self) -> float:
        """The Euclidean length of `shortest_dual_vector`."""
        length = ctypes.c_double()
        call("lattice_spectral", self, ctypes.byref(length), None, 0)
        return length.value

    def shortest_dual_vector(self) -> NDArray[np.int64]:
        """A shortest integer vector `h`, other than 0, with `h . z = 0 mod n`."""
        out = np.empty(self.dim, np.int64)
        call("lattice_spectral", self, ctypes.byref(ctypes.c_double()), out, out.size)
        return out

    def packing_radius(self, p: float = 2) -> float:
        """Half the minimum distance."""
        return real("lattice_packing_radius", self, p)

    def covering_radius(self, p: float = 2, *, probes: int = 1000, seed: int = 0) -> float:
        """A lower bound on how far any place lies from the lattice."""
        return real("lattice_covering_radius", self, p, probes, seed)

    def distinct_distances(self, p: float = 2) -> tuple[Array, Integers]:
        """The distances in increasing order, and how many points lie that far from any one."""
        count = ctypes.c_size_t()
        call("lattice_distinct_distances", self, p, None, None, 0, ctypes.byref(count))
        found = np.empty(count.value), np.empty(count.value, np.uint64)
        call("lattice_distinct_distances", self, p, *found, count.value, ctypes.byref(count))
        return found

    def squared_error(self, weights: ArrayLike | None = None) -> float:
        """The squared worst-case error that `cbc` minimises."""
        if weights is None:
            return real("lattice_squared_error", self, None, 0)
        given = (
            vector(weights, "weights") if np.ndim(weights) else shaped(weights, "weights", self.dim)
        )
        return real("lattice_squared_error", self, given, given.size)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Lattice):
            return NotImplemented
        return self.size == other.size and np.array_equal(self.vector, other.vector)

    def __hash__(self) -> int:
        return hash((self.size, self.vector.tobytes()))

    def __reduce__(self) -> tuple[Any, ...]:
        return Lattice, (self.vector, self.size)

    def __repr__(self) -> str:
        return f"<latqmc.Lattice of {self.size} points in {self.dim} dimensions>"
