"""Turns what users pass into what the library reads."""

import operator
import os
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from . import _generated

Array = NDArray[np.float64]
Floats = NDArray[np.floating[Any]]
Integers = NDArray[np.uint64]
PathLike = str | bytes | os.PathLike[str]


def reals(values: ArrayLike, name: str, dtype: DTypeLike = np.float64) -> NDArray[Any]:
    """A contiguous, aligned array. Complex numbers and text are refused, not cut down."""
    given = np.asarray(values)
    if given.dtype.kind not in "biufO":
        raise TypeError(f"{name} must hold real numbers, not {given.dtype}")
    return np.require(given, dtype, ["C", "A"])


def shaped(values: ArrayLike, name: str, *shape: int) -> Array:
    """A copy with this shape. One number serves for every entry of a vector."""
    array = reals(values, name)
    if array.shape != shape and not (array.ndim == 0 and (len(shape) == 1 or max(shape) == 1)):
        raise ValueError(f"{name} has the shape {array.shape}, not {shape}")
    return np.broadcast_to(array, shape).copy()


def optional(values: ArrayLike | None, name: str, *shape: int) -> Array | None:
    return None if values is None else shaped(values, name, *shape)


def vector(values: ArrayLike, name: str) -> Array:
    """A copy of a list of any length."""
    return shaped(values, name, np.size(values))


def integers(values: ArrayLike, name: str) -> Integers:
    # NumPy would make floats of a list with both small and very large integers.
    array = values if isinstance(values, np.ndarray) else np.array(values, dtype=object)
    if array.ndim != 1:
        raise ValueError(f"{name} has the shape {array.shape}, but must be a list")
    if array.dtype.kind not in "iu":
        try:
            array = np.array([operator.index(value) for value in array], dtype=object)
        except TypeError:
            raise TypeError(f"{name} must hold integers") from None
    if array.size > 0 and not 0 <= int(array.min()) <= int(array.max()) < 2**64:
        raise ValueError(f"{name} must be from 0 to 2**64 - 1")
    return np.require(array, np.uint64, ["C", "A"])


def rows(values: ArrayLike, name: str, width: int, dtype: DTypeLike = np.float64) -> NDArray[Any]:
    """An array whose last axis has `width` entries."""
    array = reals(values, name, dtype)
    if array.shape[-1:] != (width,):
        raise ValueError(f"{name} has the shape {array.shape}, but a row has {width} values")
    return array


def remaining(first: int, count: int | None, size: int) -> int:
    """The length of a checked range, which by default runs to the end."""
    first = operator.index(first)
    count = size - first if count is None else operator.index(count)
    if not (first >= 0 and 0 <= count <= size - first):
        raise ValueError(f"first = {first} and count = {count} leave the {size} points")
    return count


def constant(name: str, value: str, choices: Sequence[str], prefix: str = "") -> int:
    """The constant LATQMC_<prefix><value>."""
    if value not in choices:
        raise ValueError(f"{name} = {value!r} is not one of {', '.join(map(repr, choices))}")
    return int(getattr(_generated, f"LATQMC_{prefix}{value.upper()}"))


def c_path(path: PathLike) -> bytes:
    encoded = os.fsencode(path)
    if b"\0" in encoded:
        raise ValueError("path has a zero byte")
    return encoded
