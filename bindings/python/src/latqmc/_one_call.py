"""Integrals and probabilities in one call."""

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import PathLike
from ._callbacks import Progress
from ._gaussian import Construction
from ._integrator import Integrand, Integrator
from ._lattice import Lattice
from ._result import Result, warn


def _apply(integrator: Integrator, **settings: object) -> None:
    for name, value in settings.items():
        if value is not None:
            getattr(integrator, f"set_{name}")(value)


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
    seed: int | None = None,
    budget: int | None = None,
    min_evaluations: int | None = None,
    confidence: float | None = None,
    shifts: int | None = None,
    transform: str | None = None,
    lattice: Lattice | None = None,
    adaptive: bool | None = None,
    probes: bool | None = None,
    point_weights: bool = False,
    time_limit: float | None = None,
    checkpoint: PathLike | None = None,
    workers: bool = False,
    progress: Progress = None,
) -> Result:
    """Integrates `f`, which maps a `(count, dim)` array to `count` values or `(count, outputs)`.

    The limits may be infinite, and default to 0 and 1. With `gaussian`, a `covariance` or the
    times of a `brownian` path, it takes an expectation instead. A run ends when its error is below
    `atol`, or `rtol` times the value. With neither they are 1e-8 and 1e-4; with one, the other is
    0. It tunes itself unless there is a `transform` or a `lattice`. The other options are those of
    an Integrator.
    """
    has_limits = lower is not None or upper is not None
    if has_limits + (gaussian or covariance is not None) + (brownian is not None) > 1:
        raise ValueError("give only one of limits, a Gaussian and a Brownian path")
    if mean is not None and covariance is None:
        raise ValueError("mean needs a covariance")
    if construction is not None and covariance is None and brownian is None:
        raise ValueError("construction needs a covariance or a Brownian path")
    if dim is None:
        dim = _dimension(lower, upper, covariance, brownian) if lattice is None else lattice.dim
    integrator = Integrator(dim, outputs)
    if has_limits:
        integrator.set_box(0 if lower is None else lower, 1 if upper is None else upper)
    elif covariance is not None:
        integrator.set_covariance(mean, covariance, construction)
    elif brownian is not None:
        integrator.set_brownian(brownian, construction)
    elif gaussian:
        integrator.set_gaussian()
    if rtol is not None or atol is not None:
        integrator.set_tolerance(atol or 0, rtol or 0)
    _apply(
        integrator,
        seed=seed,
        budget=budget,
        min_evaluations=min_evaluations,
        confidence=confidence,
        shifts=shifts,
        transform=transform,
        lattice=lattice,
        adaptive=transform is None and lattice is None if adaptive is None else adaptive,
        probes=probes,
        point_weights=point_weights,
        time_limit=time_limit,
        checkpoint=checkpoint,
    )
    result = integrator.run(f, progress=progress, workers=workers)
    if result.timed_out:
        warn("the time limit passed before the tolerance was met")
    return result


def normal_probability(
    lower: ArrayLike | None,
    upper: ArrayLike | None,
    covariance: ArrayLike,
    mean: ArrayLike | None = None,
    *,
    rtol: float = 1e-3,
    atol: float = 0,
    seed: int = 0,
    budget: int | None = None,
    progress: Progress = None,
) -> Result:
    """P(lower <= X <= upper) for a normal vector. None is no limit, or a mean of 0."""
    integrator = Integrator(_dimension(covariance)).set_tolerance(atol, rtol)
    _apply(integrator, seed=seed, budget=budget)
    return integrator.run_normal_probability(lower, upper, covariance, mean, progress=progress)


def student_probability(
    freedom: float,
    lower: ArrayLike | None,
    upper: ArrayLike | None,
    scale: ArrayLike,
    location: ArrayLike | None = None,
    *,
    rtol: float = 1e-3,
    atol: float = 0,
    seed: int = 0,
    budget: int | None = None,
    progress: Progress = None,
) -> Result:
    """The same for Student's t with `freedom` degrees of freedom."""
    integrator = Integrator(_dimension(scale)).set_tolerance(atol, rtol)
    _apply(integrator, seed=seed, budget=budget)
    return integrator.run_student_probability(
        freedom, lower, upper, scale, location, progress=progress
    )
