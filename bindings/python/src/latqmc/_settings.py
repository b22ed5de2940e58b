"""An integrator's settings."""

import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TypeVar

from numpy.typing import ArrayLike

from . import _generated as c
from ._arguments import PathLike, c_path, constant, shaped
from ._gaussian import Gaussian
from ._lattice import Lattice
from ._library import call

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


class Settings(Gaussian):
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
        """A run ends when it meets either. The defaults are 1e-8 and 1e-4."""
        return self._set("tolerance", absolute, relative)

    def set_budget(self: S, max_evaluations: int) -> S:
        """2**26 by default."""
        return self._set("budget", max_evaluations)

    def set_min_evaluations(self: S, min_evaluations: int) -> S:
        """Raise this where a narrow peak may hide."""
        return self._set("min_evaluations", min_evaluations)

    def set_probes(self: S, enabled: bool) -> S:
        """Whether to look for jumps and singularities before claiming an error. On by default."""
        return self._set("probes", bool(enabled))

    def set_seed(self: S, seed: int) -> S:
        """0 by default."""
        return self._set("seed", seed)

    def set_confidence(self: S, confidence: float) -> S:
        """The probability with which the error is meant to cover the true one; 0.99 by default."""
        return self._set("confidence", confidence)

    def set_shifts(self: S, shifts: int) -> S:
        """The number of random shifts; 16 by default."""
        return self._set("shifts", shifts)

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

    def set_adaptive(self: S, enabled: bool) -> S:
        """Whether a long run first tunes itself to the integrand. Off by default."""
        return self._set("adaptive", bool(enabled))

    def set_keep_tuning(self: S, enabled: bool) -> S:
        """Whether a run takes over the latest tuning, as suits a scan over similar integrands."""
        return self._set("keep_tuning", bool(enabled))

    def set_point_weights(self: S, enabled: bool) -> S:
        """Whether the integrand is called as `f(x, weights)`, for histograms."""
        return self._set("point_weights", bool(enabled))

    def set_time_limit(self: S, seconds: float) -> S:
        """Ends a run soon after this time, with `timed_out` set. It can be resumed."""
        return self._set("time_limit", seconds)

    def set_checkpoint(self: S, path: PathLike | None, seconds: float = 600) -> S:
        """Saves about this often, and when a run stops. None turns that off."""
        return self._set("checkpoint", None if path is None else c_path(path), seconds)
