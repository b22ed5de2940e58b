"""Runs of an integrator, and what they found."""

from __future__ import annotations

import ctypes
import threading
import time
from collections.abc import Callable
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _generated as c
from ._arguments import Array, PathLike, c_path, constant, count_of, reals
from ._callbacks import Callbacks, Progress
from ._library import attempt, call, check, text
from ._result import WARNINGS, Result, warn, warning_text
from ._settings import Settings, transform_name

Integrand = Callable[..., ArrayLike]
"""Maps a `(count, dim)` array to `count` values, or to `(count, outputs)`."""

Preset = Literal["integral", "probability"]

# A batch grows to this many numbers, as long as it takes less than this many seconds.
BATCH_LEN, BATCH_SECONDS = 1 << 16, 0.05
ENDINGS = (c.LATQMC_OK, c.LATQMC_NOT_CONVERGED, c.LATQMC_TIMED_OUT)


class Ranks(NamedTuple):
    """This process's part in a shared run. `sum` replaces an array by its sum over all ranks."""

    rank: int
    size: int
    sum: Callable[[Array], object]


def _view(address: int, length: int) -> Array:
    return np.ctypeslib.as_array((ctypes.c_double * length).from_address(address))


class Integrator(Settings):
    """The settings and the latest result of an integration. Setters return the integrator.

    With a `preset`, it starts from the settings of `integrate` or of `normal_probability`.
    """

    _status: int = c.LATQMC_NOT_CONVERGED
    _message = ""
    # Of the run under way.
    _has_weights = False
    # As set here. A loaded file's setting was made for another integrand.
    _workers = False

    def __init__(self, dim: int, outputs: int = 1, preset: Preset | None = None) -> None:
        self._lock = threading.Lock()
        if preset is None:
            self._construct("new", dim, outputs)
        else:
            code = constant("preset", preset, ("integral", "probability"), "PRESET_")
            self._construct("new_preset", dim, outputs, code)

    def set_workers(self, enabled: bool) -> Integrator:
        """Whether several threads call `f`, which helps if it releases the interpreter lock."""
        super().set_workers(enabled)
        self._workers = bool(enabled)
        return self

    @classmethod
    def _loaded(cls, how: str, *arguments: object) -> Integrator:
        integrator = cls._make(how, *arguments)
        integrator._lock = threading.Lock()
        return integrator

    @classmethod
    def load(cls, path: PathLike) -> Integrator:
        """An integrator with the settings and the state of a saved one."""
        return cls._loaded("load", c_path(path))

    @classmethod
    def load_memory(cls, data: bytes) -> Integrator:
        """Like `load`, from a file's contents."""
        contents = bytes(memoryview(data))
        return cls._loaded("load_memory", contents, len(contents))

    def save(self, path: PathLike) -> None:
        """Saves all that `resume` needs, but for the time limit and the checkpoint setting."""
        with self._alone():
            call("integrator_save", self, c_path(path))

    def save_memory(self) -> bytes:
        """What `save` would write."""
        with self._alone():
            return self._saved()

    def __reduce__(self) -> tuple[Any, ...]:
        state = {"_status": self._status, "_workers": self._workers}
        return Integrator.load_memory, (self.save_memory(),), state

    def run(
        self,
        f: Integrand | None = None,
        *,
        progress: Progress = None,
        workers: bool | None = None,
        ranks: Ranks | None = None,
    ) -> Result:
        """Integrates `f` from the start, and warns if the result is short of the tolerance.

        With no `f`, it finds the probability that was set or loaded. `workers` takes the place of
        `set_workers` for this call. A checkpoint that holds this run, unfinished, is resumed.
        """
        return self._go(f, False, progress, workers, ranks)

    def resume(
        self,
        f: Integrand | None = None,
        *,
        progress: Progress = None,
        workers: bool | None = None,
        ranks: Ranks | None = None,
    ) -> Result:
        """Goes on after a time limit, a spent budget, an exception or Ctrl-C."""
        return self._go(f, True, progress, workers, ranks)

    def _go(
        self,
        f: Integrand | None,
        resumes: bool,
        progress: Progress,
        workers: bool | None,
        ranks: Ranks | None,
    ) -> Result:
        workers = self._workers if workers is None else bool(workers)
        if f is not None and not progress and not workers and ranks is None:
            self._pull(f, resumes)
            return self._report()
        callbacks, name = Callbacks(progress), "resume" if resumes else "run"
        arguments = [None if f is None else self._integrand(f, callbacks), None]
        if ranks is not None:

            def add(values: int, length: int, _: None) -> None:
                sums = _view(values, length).copy()
                ranks.sum(sums)
                _view(values, length)[:] = sums

            # The other ranks learn of a failure here through the sum, so that must go on.
            arguments += [ranks.rank, ranks.size, callbacks.wrap("sum", add, cancels=False), None]
            name += "_distributed"
        self._set("workers", workers)
        return self._with_callbacks(callbacks, name, *arguments)

    def _integrand(self, f: Integrand, callbacks: Callbacks) -> object:
        def evaluate(points: int, count: int, dim: int, values: int, outputs: int, _: None) -> None:
            batch = self._unpack(_view(points, count * width).copy(), count)
            _view(values, count * outputs)[:] = self._values(f(*batch), count).ravel()

        self._has_weights = self.has_point_weights
        width = self.dim + self._has_weights
        return callbacks.wrap("integrand", evaluate)

    def _with_callbacks(self, callbacks: Callbacks, name: str, *arguments: object) -> Result:
        with self._alone(), callbacks:
            self._status = c.LATQMC_NOT_CONVERGED
            call("integrator_set_progress", self, callbacks.progress, None)
            try:
                self._end(attempt(f"integrator_{name}", self, *arguments))
            finally:
                call("integrator_set_progress", self, None, None)
        return self._report()

    def _pull(self, f: Integrand, resumes: bool) -> None:
        with self._alone():
            try:
                self._begin(resumes)
                self._serve(f)
            except BaseException:
                # The caller's exception comes first, but a lost checkpoint must not be silent.
                if attempt("integrator_stop", self) != c.LATQMC_OK:
                    warn(text("last_error"))
                raise

    def _serve(self, f: Integrand) -> None:
        """Batches stay short in time, since the library reads its clock only between them."""
        most, count = max(1, BATCH_LEN // max(self.dim, self.outputs)), 16
        while len((batch := self._ask(min(count, most)))[0]) > 0:
            began = time.perf_counter()
            values = self._values(f(*batch), len(batch[0]))
            if time.perf_counter() - began < BATCH_SECONDS and count < most:
                count *= 4
            call("integrator_tell", self, values, values.size)

    def _begin(self, resumes: bool) -> None:
        self._status, self._has_weights = c.LATQMC_NOT_CONVERGED, self.has_point_weights
        call("integrator_resume_pull" if resumes else "integrator_start", self)

    def _end(self, status: int) -> None:
        if status not in ENDINGS:
            check(status)
        self._status, self._message = status, text("last_error")

    def _unpack(self, cells: Array, count: int) -> tuple[Array, ...]:
        points = cells[: count * self.dim].reshape(count, self.dim)
        return (points, cells[points.size :][:count]) if self._has_weights else (points,)

    def _values(self, given: ArrayLike, count: int) -> Array:
        values, outputs = reals(given, "the integrand's result"), self.outputs
        if values.shape != (count, outputs) and (outputs > 1 or values.shape != (count,)):
            expected = (count, outputs) if outputs > 1 else (count,)
            raise ValueError(
                f"the integrand gave the shape {values.shape} for {count} points, not {expected}; "
                f"it gets a point in each row, and outputs = {outputs}"
                + (
                    "; use axis=1 in a sum, or numpy.full for a constant"
                    if values.ndim == 0
                    else ""
                )
            )
        return values

    def _ask(self, most: int) -> tuple[Array, ...]:
        cells, count = np.empty(most * (self.dim + self._has_weights)), ctypes.c_size_t()
        status = attempt("integrator_ask", self, cells, cells.size, ctypes.byref(count))
        if count.value == 0:
            self._end(status)
        return self._unpack(cells, count.value)

    def start(self) -> None:
        """Starts a run in which you alternate `ask` and `tell`, until no points come."""
        with self._alone():
            self._begin(False)

    def resume_pull(self) -> None:
        """Like `start`, but goes on as `resume` does."""
        with self._alone():
            self._begin(True)

    def ask(self, most: int = 1024) -> Any:  # noqa: ANN401
        """Up to `most` points in rows, or with point weights a pair of them and their weights."""
        with self._alone():
            self._has_weights = self.has_point_weights
            batch = self._ask(count_of(most, "most"))
        return batch if self._has_weights else batch[0]

    def tell(self, values: ArrayLike) -> None:
        """Hands back the values at the points of the last `ask`."""
        given = self._values(values, len(np.atleast_1d(values)))
        with self._alone():
            call("integrator_tell", self, given, given.size)

    def stop(self) -> None:
        """Leaves a run of `ask` and `tell` early, and writes its checkpoint. It can be resumed."""
        with self._alone():
            call("integrator_stop", self)

    def run_normal_probability(
        self,
        lower: ArrayLike | None,
        upper: ArrayLike | None,
        covariance: ArrayLike,
        mean: ArrayLike | None = None,
        *,
        progress: Progress = None,
    ) -> Result:
        """`set_normal_probability`, and then `run`."""
        sides = {"lower": lower, "upper": upper, "mean": mean}
        arrays = self._probability(sides, "covariance", covariance)
        return self._with_callbacks(Callbacks(progress), "run_normal_probability", *arrays)

    def run_student_probability(
        self,
        freedom: float,
        lower: ArrayLike | None,
        upper: ArrayLike | None,
        scale: ArrayLike,
        location: ArrayLike | None = None,
        *,
        progress: Progress = None,
    ) -> Result:
        """The same for Student's t."""
        sides = {"lower": lower, "upper": upper, "location": location}
        arguments = [freedom, *self._probability(sides, "scale", scale)]
        return self._with_callbacks(Callbacks(progress), "run_student_probability", *arguments)

    def _report(self) -> Result:
        result = self.result()
        if self._status == c.LATQMC_NOT_CONVERGED:
            warn(self._message)
        for name in result.warnings:
            warn(warning_text(name))
        return result

    def result(self) -> Result:
        """The last completed estimate. An integrand or a progress function may call this too."""
        found = np.empty((4, self.outputs))
        call("integrator_result", self, found[0], found[1], self.outputs)
        call("integrator_log_result", self, found[2], found[3], self.outputs)
        value, error, log_value, log_error = found if self.outputs > 1 else found[:, 0].tolist()
        bits = self._count("warnings")
        return Result(
            value=value,
            error=error,
            converged=bool(self._count("converged")),
            timed_out=self._status == c.LATQMC_TIMED_OUT,
            evaluations=self.evaluations,
            warnings=tuple(name for name, bit in WARNINGS.items() if bits & bit),
            log_value=log_value,
            log_error=log_error,
        )

    @property
    def outputs(self) -> int:
        return self._fixed("outputs")

    @property
    def evaluations(self) -> int:
        return self._count("evaluations")

    @property
    def has_point_weights(self) -> bool:
        """Whether the integrand is called as `f(x, weights)`, as set or as loaded."""
        return bool(self._count("has_point_weights"))

    @property
    def tuning_evaluations(self) -> int:
        """How many of the evaluations went into tuning."""
        return self._count("tuning_evaluations")

    @property
    def shifts_used(self) -> int:
        return self._count("shifts_used")

    @property
    def transform_used(self) -> str:
        return transform_name(self._count("transform_used"))

    def order_used(self) -> NDArray[np.uintp]:
        """The variables, from the one that the latest run took as most important."""
        out = np.empty(self.dim, np.uintp)
        with self._alone():
            call("integrator_order_used", self, out, out.size)
        return out

    def map_used(self, axis: int, count: int = 11) -> Array:
        """`count` edges that cut an axis into parts with equal shares of the points."""
        out = np.empty(count_of(count, "count"))
        with self._alone():
            call("integrator_map_used", self, axis, count, out, out.size)
        return out

    def shift_estimates(self) -> Array:
        """A `(shifts_used, outputs)` array of independent estimates, whose mean is the result."""
        with self._alone():
            out = np.empty((self.shifts_used, self.outputs))
            call("integrator_shift_estimates", self, out, out.size)
        return out
