"""The main job, where nothing but NumPy is installed."""

import importlib.resources
import importlib.util

import latqmc
import numpy as np

assert importlib.util.find_spec("scipy") is None
assert (importlib.resources.files("latqmc") / "py.typed").is_file()
assert latqmc.version() == latqmc.__version__
assert abs(latqmc.Lattice.subgroup(100, 4001).points().mean() - 0.5) < 1e-3
value, error = latqmc.integrate(lambda x: np.exp(x.sum(axis=1)), [0, 0, 0], [1, 1, 1])
assert abs(value - (np.e - 1) ** 3) <= error < 1e-3
try:
    latqmc.LatticeEngine(2)
except ImportError as missing:
    assert "needs SciPy" in str(missing)
else:
    raise AssertionError("an engine without SciPy")
