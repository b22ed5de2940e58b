"""What the Python benchmarks and scripts share. Importing it keeps the library to one thread."""

import time
import warnings
from collections.abc import Callable
from typing import Literal

import latqmc
import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
Distribution = Literal["uniform", "tent"]

latqmc.set_threads(1)


def points(
    lattice: latqmc.Lattice, distribution: Distribution, seed: int, count: int | None = None
) -> Array:
    """All points under a seeded shift or, given a count, that many in radical-inverse order."""
    sampler = latqmc.Sampler(lattice, distribution, seed=seed)
    if count is not None:
        sampler.set_order("radical_inverse")
    return np.asarray(sampler.fill(0, count), np.float64)


def run_quietly(integrator: latqmc.Integrator, f: Callable[[Array], ArrayLike]) -> latqmc.Result:
    """A run that is expected to miss its tolerance, or to give reasons for doubt."""
    with warnings.catch_warnings(action="ignore", category=latqmc.IntegrationWarning):
        return integrator.run(f)


def race(turns: int, *jobs: Callable[[], object]) -> list[float]:
    """Each job's best time in seconds, with the jobs taking turns."""
    best = [np.inf] * len(jobs)
    for _ in range(turns):
        for k, job in enumerate(jobs):
            start = time.perf_counter()
            job()
            best[k] = min(best[k], time.perf_counter() - start)
    return best


def verify(holds: object, what: str) -> None:
    if not holds:
        raise SystemExit(f"wrong result: {what}")
