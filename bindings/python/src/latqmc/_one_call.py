"""Integrals and probabilities in one call: the library's presets, with the given options."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import PathLike, renamed
from ._callbacks import Progress
from ._gaussian import Construction
from ._integrator import Integrand, Integrator
from ._lattice import Lattice
from ._result import Result, warn
from ._setters import SETTINGS

# The library sets both tolerances at once, and a probability's `atol` alone leaves this in force.
PROBABILITY_RTOL = 1e-3


def _apply(integrator: Integrator, arguments: dict[str, Any]) -> None:
    """Passes on each of a call's arguments that was given, and that a setter takes as it is."""
    for name in (*SETTINGS, "transform", "lattice", "checkpoint"):
        if arguments.get(name) is not None:
            setter = getattr(integrator, f"set_{name}")
            with renamed(**{name: setter.__code__.co_varnames[1]}):
                setter(arguments[name])


def _set_tolerance(integrator: Integrator, atol: float | None, rtol: float | None) -> None:
    with renamed(atol="absolute(?: tolerance)?", rtol="relative(?: tolerance)?"):
        integrator.set_tolerance(atol or 0, rtol or 0)


def _reported(result: Result) -> Result:
    if result.timed_out:
        warn("the time limit passed before the tolerance was met")
    return result


def _dimension(*shaping: ArrayLike | None) -> int:
    given = [np.shape(values) for values in shaping if values is not None]
    if not given:
        raise TypeError("give the limits, a covariance, times or dim")
    return next((shape[0] for shape in given if shape), 1)


def integrate(
    f: Integrand,
    lower: ArrayLike | None = None,
    upper: ArrayLike | None = None,
    *,
    dim: int | None = None,
    outputs: int = 1,
    rtol: float | None = None,
    atol: float | None = None,
    gaussian: bool = False,
    mean: ArrayLike | None = None,
    covariance: ArrayLike | None = None,
    brownian: ArrayLike | None = None,
    construction: Construction | None = None,
    transform: str | None = None,
    lattice: Lattice | None = None,
    checkpoint: PathLike | None = None,
    progress: Progress = None,
    # An integral's settings, by `make settings`:
    budget: int | None = None,
    min_evaluations: int | None = None,
    seed: int | None = None,
    confidence: float | None = None,
    time_limit: float | None = None,
    workers: bool | None = None,
    probes: bool | None = None,
    shifts: int | None = None,
    adaptive: bool | None = None,
    keep_tuning: bool | None = None,
    exploration: int | None = None,
    point_weights: bool | None = None,
) -> Result:
    """Integrates `f`, which maps a `(count, dim)` array to `count` values or `(count, outputs)`.

    The limits may be infinite, and default to 0 and 1. With `gaussian`, a `covariance` or the
    times of a `brownian` path, it takes an expectation instead. A run ends when its error is below
    `atol`, or `rtol` times the value. With one of them, the other is 0. With neither, it aims at a
    relative 1e-4, and a budget that ends with a trustworthy error below 1e-8 will do too. Without
    `atol`, an integral that cancels to 0 is judged against that of `|f|`. It tunes itself unless
    there is a `transform` or a `lattice`, or `adaptive` says otherwise. With `point_weights`, the
    integrand is `f(x, weights)`.

    With a `checkpoint`, the same call starts the run, or goes on with it if it was stopped.

    `transform`, `lattice` and `checkpoint` go to their setters, and `progress` to `run`.
    These are as for the setters of an Integrator:

    budget: The most points at which a run evaluates the integrand; 2^26 by default.
    min_evaluations: A run goes on until its estimate rests on this many points, even if it meets
        the tolerance sooner; 0 by default.
    seed: The seed of the random shifts; 0 by default.
    confidence: The probability, strictly between 0 and 1, with which a reported error is meant to
        cover the true one; 0.99 by default.
    time_limit: Ends each run or resumption soon after `time_limit`, but not before it has finished
        a block of points; infinity by default.
    workers: If true, the integrand is called from the library's worker threads too, several at a
        time, so it must be thread-safe.
    probes: If true, as it is by default, a run probes for jumps, peaks, thin layers and divergence
        before it claims an error.
    shifts: The number of random shifts; 16 by default.
    adaptive: If true, a run that has far to go first spends part of its budget on choosing a
        transform, a map on each axis and an order of the variables.
    keep_tuning: If true, an adaptive run takes over what the latest one chose by tuning, and tunes
        only if there is no such choice.
    exploration: The evenly spread points that an adaptive run looks at, and that must agree with
        its answer; 4096 by default.
    point_weights: If true, the points come with weights.
    """
    arguments = dict(locals())
    has_limits = lower is not None or upper is not None
    if has_limits + (gaussian or covariance is not None) + (brownian is not None) > 1:
        raise ValueError("give only one of limits, a Gaussian and a Brownian path")
    if mean is not None and covariance is None:
        raise ValueError("mean needs a covariance")
    if construction is not None and covariance is None and brownian is None:
        raise ValueError("construction needs a covariance or a Brownian path")
    if dim is None:
        dim = _dimension(lower, upper, covariance, brownian) if lattice is None else lattice.dim
    integrator = Integrator(dim, outputs, "integral")
    if has_limits:
        integrator.set_box(0 if lower is None else lower, 1 if upper is None else upper)
    elif covariance is not None:
        integrator.set_covariance(mean, covariance, construction)
    elif brownian is not None:
        with renamed(brownian="times"):
            integrator.set_brownian(brownian, construction)
    elif gaussian:
        integrator.set_gaussian()
    if rtol is not None or atol is not None:
        _set_tolerance(integrator, atol, rtol)
    _apply(integrator, arguments)
    return _reported(integrator.run(f, progress=progress))


def _for_probability(matrix: ArrayLike, arguments: dict[str, Any]) -> Integrator:
    integrator = Integrator(_dimension(matrix), 1, "probability")
    atol, rtol = arguments["atol"], arguments["rtol"]
    if rtol is not None or atol is not None:
        _set_tolerance(integrator, atol, PROBABILITY_RTOL if rtol is None else rtol)
    _apply(integrator, arguments)
    return integrator


def normal_probability(
    lower: ArrayLike | None,
    upper: ArrayLike | None,
    covariance: ArrayLike,
    mean: ArrayLike | None = None,
    *,
    rtol: float | None = None,
    atol: float | None = None,
    checkpoint: PathLike | None = None,
    progress: Progress = None,
    # A probability's settings, by `make settings`:
    budget: int | None = None,
    min_evaluations: int | None = None,
    seed: int | None = None,
    confidence: float | None = None,
    time_limit: float | None = None,
    shifts: int | None = None,
) -> Result:
    """P(lower <= X <= upper) for a normal vector. None is no limit, or a mean of 0.

    `rtol` is 1e-3 and `atol` 0 by default, so that tails keep their digits. The other options are
    as for `integrate`.
    """
    integrator = _for_probability(covariance, locals())
    integrator.set_normal_probability(lower, upper, covariance, mean)
    return _reported(integrator.run(progress=progress))


def student_probability(
    freedom: float,
    lower: ArrayLike | None,
    upper: ArrayLike | None,
    scale: ArrayLike,
    location: ArrayLike | None = None,
    *,
    rtol: float | None = None,
    atol: float | None = None,
    checkpoint: PathLike | None = None,
    progress: Progress = None,
    # A probability's settings, by `make settings`:
    budget: int | None = None,
    min_evaluations: int | None = None,
    seed: int | None = None,
    confidence: float | None = None,
    time_limit: float | None = None,
    shifts: int | None = None,
) -> Result:
    """The same for Student's t with `freedom` degrees of freedom."""
    integrator = _for_probability(scale, locals())
    integrator.set_student_probability(freedom, lower, upper, scale, location)
    return _reported(integrator.run(progress=progress))
