"""Rank-1 lattice quasi-Monte Carlo: points, integrals, probabilities and kernel features.

`LatticeEngine` needs SciPy, and `LatticeFeatures` scikit-learn. All else needs only NumPy.
"""

import importlib
from typing import TYPE_CHECKING

from ._errors import Error, FileError, InputError, IntegrationWarning, OutOfMemoryError
from ._features import Features, kernel_matrix
from ._generated import LATQMC_VERSION
from ._integrator import Integrator, Ranks
from ._lattice import Lattice, distance_bounds, next_prime, random_shift, subgroup_size
from ._merit import Merit, weights_from_bounds
from ._one_call import integrate, normal_probability, student_probability
from ._process import set_threads, simd_level, threads, version
from ._result import Result, warning_text
from ._sampler import Sampler
from ._sphere import Sphere, sphere_subgroup_size

__version__ = LATQMC_VERSION
__all__ = [
    "Error",
    "Features",
    "FileError",
    "InputError",
    "IntegrationWarning",
    "Integrator",
    "Lattice",
    "Merit",
    "OutOfMemoryError",
    "Ranks",
    "Result",
    "Sampler",
    "Sphere",
    "distance_bounds",
    "integrate",
    "kernel_matrix",
    "next_prime",
    "normal_probability",
    "random_shift",
    "set_threads",
    "simd_level",
    "sphere_subgroup_size",
    "student_probability",
    "subgroup_size",
    "threads",
    "version",
    "warning_text",
    "weights_from_bounds",
]

if TYPE_CHECKING:
    from ._engine import LatticeEngine as LatticeEngine
    from ._transformer import LatticeFeatures as LatticeFeatures
else:
    _OPTIONAL = {
        "LatticeEngine": ("._engine", "SciPy"),
        "LatticeFeatures": ("._transformer", "scikit-learn 1.6 or later"),
    }

    def __getattr__(name: str) -> type:
        if name not in _OPTIONAL:
            raise AttributeError(f"module 'latqmc' has no attribute {name!r}")
        module, needs = _OPTIONAL[name]
        try:
            return getattr(importlib.import_module(module, __name__), name)
        except ImportError as error:
            raise ImportError(f"latqmc.{name} needs {needs}") from error
