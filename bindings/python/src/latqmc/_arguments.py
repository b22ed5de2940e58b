"""Turns what users pass into what the library reads."""

import operator
import os
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from . import _generated

Array = NDArray[np.float64]
Floats = NDArray[np.floating[Any]]
Integers = NDArray[np.uint64]
PathLike = str | bytes | os.PathLike[str]


@contextmanager
def renamed(**names: str) -> Iterator[None]:
    """Makes errors name the caller's arguments: each key stands for what it is passed on as."""
    try:
        yield
    except (TypeError, ValueError) as error:
        message = str(error)
        for outer, inner in names.items():
            message = re.sub(rf"\b{inner}\b", outer, message, count=1)
        error.args = (message,)
        raise


def whole(value: Any, name: str) -> int:  # noqa: ANN401
    """An integer, which may be written as a float, such as 1e6."""
    unmasked(value, name)
    if isinstance(value, float | np.floating) and float(value).is_integer():
        return int(value)
    try:
        return operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {value!r}") from None


def count_of(value: Any, name: str) -> int:  # noqa: ANN401
    """A whole number that is not negative."""
    if (count := whole(value, name)) < 0:
        raise ValueError(f"{name} = {count} is negative")
    return count


def number(value: Any, name: str) -> float:  # noqa: ANN401
    unmasked(value, name)
    try:
        return float(value)
    except (TypeError, ValueError) as error:
        raise type(error)(f"{name} must be a real number, not {value!r}") from None


def unmasked(values: object, name: str) -> None:
    """NumPy's conversions drop a mask, and would use the numbers under it."""
    if isinstance(values, np.ma.MaskedArray):
        if np.ma.is_masked(values):
            raise ValueError(
                f"{name} has masked entries; give them values, as with numpy.ma.filled"
            )
    elif isinstance(values, list | tuple) and not {float, int}.issuperset(map(type, values)):
        for entry in values:
            unmasked(entry, name)


def reals(values: ArrayLike, name: str, dtype: DTypeLike = np.float64) -> NDArray[Any]:
    """A contiguous, aligned array. Complex numbers, text and masks are refused, not cut down."""
    unmasked(values, name)
    try:
        given = np.asarray(values)
        if given.dtype.kind in "biufO":
            return np.require(given, dtype, ["C", "A"])
    except (TypeError, ValueError) as error:
        raise type(error)(f"{name} must be a dense array of real numbers ({error})") from None
    raise TypeError(f"{name} must hold real numbers, not {given.dtype}")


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
    unmasked(values, name)
    # NumPy would make floats of a list with both small and very large integers.
    array = values if isinstance(values, np.ndarray) else np.array(values, dtype=object)
    if array.ndim != 1:
        raise ValueError(f"{name} has the shape {array.shape}, but must be a list")
    if array.dtype.kind not in "iu":
        try:
            array = np.array([whole(value, name) for value in array], dtype=object)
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
    first = whole(first, "first")
    count = size - first if count is None else whole(count, "count")
    if not (first >= 0 and 0 <= count <= size - first):
        raise ValueError(f"first = {first} and count = {count} leave the {size} points")
    return count


def constant(name: str, value: str, choices: Sequence[str], prefix: str = "") -> int:
    """The constant LATQMC_<prefix><value>."""
    if value not in choices:
        raise ValueError(f"{name} = {value!r} is not one of {', '.join(map(repr, choices))}")
    return int(getattr(_generated, f"LATQMC_{prefix}{value.upper()}"))


def c_path(path: PathLike) -> bytes:
    try:
        encoded = os.fsencode(path)
    except TypeError:
        raise TypeError(f"path must name a file, not be {path!r}") from None
    if b"\0" in encoded:
        raise ValueError("path has a zero byte")
    return encoded
