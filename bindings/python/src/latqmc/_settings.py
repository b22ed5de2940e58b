"""An integrator's settings."""

import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TypeVar

from numpy.typing import ArrayLike

from . import _generated as c
from ._arguments import PathLike, c_path, constant, optional, shaped
from ._lattice import Lattice
from ._library import call
from ._setters import Setters

S = TypeVar("S", bound="Settings")
PLAIN_TRANSFORMS = ("default", "none", "tent", "smooth")
FAMILIES = {"korobov": c.LATQMC_TRANSFORM_KOROBOV, "sidi": c.LATQMC_TRANSFORM_SIDI}


def transform_code(name: str) -> int:
    if ordered := re.fullmatch(r"(korobov|sidi)([1-9]|1[0-2])", name):
        return FAMILIES[ordered[1]] + int(ordered[2])
    choices = (*PLAIN_TRANSFORMS, "korobov1", "korobov12", "sidi1", "sidi12")
    return constant("transform", name, choices, "TRANSFORM_")


def transform_name(code: int) -> str:
    names = [*PLAIN_TRANSFORMS, *(f"{family}{r}" for family in FAMILIES for r in range(1, 13))]
    return next(name for name in names if transform_code(name) == code)


class Settings(Setters):
    _kind = "integrator"
    _lock: threading.Lock

    @contextmanager
    def _alone(self) -> Iterator[None]:
        """The library allows only one call at a time that changes an integrator."""
        if not self._lock.acquire(blocking=False):
            raise RuntimeError("this Integrator is in use")
        try:
            yield
        finally:
            self._lock.release()

    def _set(self: S, name: str, *arguments: object) -> S:
        with self._alone():
            call(f"integrator_set_{name}", self, *arguments)
        return self

    def set_tolerance(self: S, absolute: float, relative: float) -> S:
        """A run ends when it meets either. Without a preset, the defaults are 1e-8 and 1e-4."""
        return self._set("tolerance", absolute, relative)

    def set_transform(self: S, transform: str) -> S:
        """One of "default", "none", "tent", "smooth", "korobov1" to 12 and "sidi1" to 12."""
        return self._set("transform", transform_code(transform))

    def set_cube(self: S) -> S:
        """Integrates over the unit cube, as a new integrator does."""
        return self._set("cube")

    def set_box(self: S, lower: ArrayLike, upper: ArrayLike) -> S:
        """Limits may be infinite, reversed or equal."""
        return self._set(
            "box", shaped(lower, "lower", self.dim), shaped(upper, "upper", self.dim), self.dim
        )

    def set_gaussian(self: S) -> S:
        """Takes the expectation over independent standard normal variables."""
        return self._set("gaussian")

    def set_lattice(self: S, lattice: Lattice | None) -> S:
        """Runs this lattice once under each shift. None restores the default."""
        return self._set("lattice", lattice)

    def _probability(
        self, sides: dict[str, ArrayLike | None], name: str, matrix: ArrayLike
    ) -> list[object]:
        """The arrays of a probability, as the library takes them."""
        square = shaped(matrix, name, self.dim, self.dim)
        return [*(optional(values, side, self.dim) for side, values in sides.items()), square]

    def set_normal_probability(
        self: S,
        lower: ArrayLike | None,
        upper: ArrayLike | None,
        covariance: ArrayLike,
        mean: ArrayLike | None = None,
    ) -> S:
        """P(lower <= X <= upper) for a normal vector, which `run` and `resume` find with no `f`.

        None is no limit, or a mean of 0. A run with an integrand discards the probability.
        """
        sides = {"lower": lower, "upper": upper, "mean": mean}
        return self._set("normal_probability", *self._probability(sides, "covariance", covariance))

    def set_student_probability(
        self: S,
        freedom: float,
        lower: ArrayLike | None,
        upper: ArrayLike | None,
        scale: ArrayLike,
        location: ArrayLike | None = None,
    ) -> S:
        """The same for Student's t."""
        sides = {"lower": lower, "upper": upper, "location": location}
        return self._set("student_probability", freedom, *self._probability(sides, "scale", scale))

    def set_checkpoint(self: S, path: PathLike | None, seconds: float = 600) -> S:
        """Saves about this often, and when a run stops. None turns that off.

        A run goes on from the file if that holds the same run, unfinished.
        """
        return self._set("checkpoint", None if path is None else c_path(path), seconds)
