"""The few library calls that the Python benchmarks and scripts need, through ctypes."""

import ctypes
import os
import time
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
UNIFORM, TENT, NORMAL = 0, 1, 2
NOT_CONVERGED = 9

library = ctypes.CDLL(os.environ["LATQMC_LIBRARY"])
library.latqmc_last_error.restype = ctypes.c_char_p
library.latqmc_set_threads(1)


class Handle:
    """An object from the constructor latqmc_<kind>_<how>."""

    def __init__(self, kind: str, how: str, *arguments: object) -> None:
        self.pointer = ctypes.c_void_p()
        self.free = getattr(library, f"latqmc_{kind}_free")
        self.kind = kind
        call(f"{kind}_{how}", *arguments, ctypes.byref(self.pointer))

    def __del__(self) -> None:
        self.free(self.pointer)

    def __call__(self, method: str, *arguments: object) -> int:
        """Call latqmc_<kind>_<method>, which returns a status."""
        return call(f"{self.kind}_{method}", self, *arguments)

    def count(self, method: str) -> int:
        """Call latqmc_<kind>_<method>, which returns a size."""
        function = getattr(library, f"latqmc_{self.kind}_{method}")
        function.restype = ctypes.c_uint64
        return int(function(self.pointer))

    def real(self, method: str, *arguments: object) -> float:
        """Call latqmc_<kind>_<method>, which writes one double."""
        out = np.empty(1)
        self(method, *arguments, out)
        return float(out[0])


def to_c(argument: object) -> object:
    """Integers go as 64 bits, which on 64-bit targets serves narrower parameters too."""
    if isinstance(argument, Handle):
        return argument.pointer
    if isinstance(argument, np.ndarray):
        return argument.ctypes.data_as(ctypes.c_void_p)
    if isinstance(argument, float):
        return ctypes.c_double(argument)
    return ctypes.c_uint64(argument) if isinstance(argument, int) else argument


def call(name: str, *arguments: object) -> int:
    """Call latqmc_<name>, and raise on any failure but a missed tolerance."""
    status = int(getattr(library, f"latqmc_{name}")(*map(to_c, arguments)))
    if status not in (0, NOT_CONVERGED):
        raise RuntimeError(library.latqmc_last_error().decode())
    return status


def subgroup_size(dim: int, at_least: int) -> int:
    n = np.empty(1, np.uint64)
    call("subgroup_size", dim, at_least, n)
    return int(n[0])


def points(lattice: Handle, distribution: int, seed: int, count: int = 0) -> Array:
    """All points under a seeded shift or, given a count, that many in radical-inverse order."""
    sampler = Handle("sampler", "new", lattice, distribution)
    sampler("set_random_shift", seed, 0)
    sampler("set_order", int(count > 0))
    out = np.empty((count or lattice.count("size"), lattice.count("dim")))
    sampler("fill", 0, len(out), out, out.size)
    return out


def integrate(
    integrator: Handle,
    f: Callable[[Array], NDArray[np.floating]],
    watch: Callable[[], None] = lambda: None,
) -> tuple[float, float, bool]:
    """Run a scalar integrand through the pull form, and call `watch` after each block.

    Returns the value, its error, and whether the run converged.
    """
    dim = integrator.count("dim")
    block, count = np.empty((max(16, 65536 // dim), dim)), np.zeros(1, np.uint64)
    integrator("start")
    while (status := integrator("ask", block, block.size, count)) == 0 and count[0] > 0:
        values = np.ascontiguousarray(f(block[: count[0]]), dtype=np.float64)
        integrator("tell", values, values.size)
        watch()
    result = np.empty(2)
    integrator("result", result, result[1:], 1)
    return float(result[0]), float(result[1]), status == 0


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
