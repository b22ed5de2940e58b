"""Lattice points wherever SciPy takes a quasi-Monte Carlo engine."""

from __future__ import annotations

import inspect
import warnings
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.stats import qmc

from ._arguments import Floats, count_of
from ._lattice import Lattice
from ._sampler import Sampler

# The built-in lattice's first points are the same at every size, and are quickest at a small one.
LEAST_BITS = 24
# An engine's points lie in [0, 1), but the tent takes 1/2 to 1.
BELOW_ONE = np.nextafter(1.0, 0.0)
Seed = int | np.random.SeedSequence | np.random.Generator | np.random.RandomState | None


class LatticeEngine(qmc.QMCEngine):  # type: ignore[misc]
    """A `scipy.stats.qmc.QMCEngine` of randomly shifted lattice points.

    By default these are the built-in lattice's, of which every first power of two is a lattice. Or
    give your own `lattice`. `scramble=False` leaves out the shift. `tent=True` folds the points,
    which integrates smooth functions far better. `seed` and `rng` are two names for one thing.

    A lattice whose size is no power of two is even only as a whole, so drawing a part of it warns.
    """

    def __init__(
        self,
        d: int,
        *,
        scramble: bool = True,
        lattice: Lattice | None = None,
        tent: bool = False,
        optimization: Literal["random-cd", "lloyd"] | None = None,
        seed: Seed = None,
        rng: Seed = None,
    ) -> None:
        if seed is not None and rng is not None:
            raise TypeError("give either seed or rng")
        d = count_of(d, "d")
        source: Any = seed if rng is None else rng
        if isinstance(source, np.random.RandomState):
            source = source.randint(2**32, size=4, dtype=np.uint32)
        # SciPy 1.15 renamed this parameter.
        name = "rng" if "rng" in inspect.signature(qmc.QMCEngine.__init__).parameters else "seed"
        super().__init__(d=d, optimization=optimization, **{name: np.random.default_rng(source)})
        if lattice is not None and lattice.dim != d:
            raise ValueError(f"the lattice has {lattice.dim} dimensions, but d = {d}")
        self.scramble, self.lattice, self.tent = scramble, lattice, tent
        self.shift = self.rng.random(d) if scramble else np.zeros(d)
        self._sampler: Sampler | None = None
        # From these, qmc_quad makes an engine for each further estimate, with its own shift.
        self._init_quad = {
            "d": d,
            "scramble": True,
            "lattice": lattice,
            "tent": tent,
            "optimization": optimization,
        }

    def random(self, n: int = 1, *, workers: int = 1) -> Floats:
        """The next `n` points, in rows."""
        n = count_of(n, "n")
        points: Floats = super().random(n, workers=workers)
        size = 1 if self.lattice is None else self.lattice.size
        if size.bit_count() > 1 and 0 < n < size:
            warnings.warn(
                f"a part of this lattice can be far less even than random points; use all {size} "
                "of its points, or a lattice whose size is a power of two",
                stacklevel=2,
            )
        return points

    def integers(
        self,
        l_bounds: ArrayLike,
        *,
        u_bounds: ArrayLike | None = None,
        n: int = 1,
        endpoint: bool = False,
        workers: int = 1,
    ) -> NDArray[np.int64]:
        """As for any engine. Scaling can round a point up to the bound, which is undone here."""
        drawn = super().integers(
            l_bounds, u_bounds=u_bounds, n=n, endpoint=endpoint, workers=workers
        )
        bound = np.asarray(l_bounds if u_bounds is None else u_bounds, np.int64)
        below: NDArray[np.int64] = np.minimum(drawn, bound if endpoint else bound - 1)
        return below

    def _random(self, n: int = 1, *, workers: int = 1) -> Floats:
        if self.d == 0:
            return np.empty((n, 0))
        first = int(self.num_generated)
        end = first + n
        if self._sampler is None or (self.lattice is None and end > self._sampler.size):
            lattice = self.lattice or Lattice.builtin(
                self.d, 1 << max(LEAST_BITS, (end - 1).bit_length())
            )
            self._sampler = Sampler(lattice, "tent" if self.tent else "uniform").set_shift(
                self.shift
            )
            if lattice.size.bit_count() == 1:
                self._sampler.set_order("radical_inverse")
        points = self._sampler.fill(first, n)
        return np.minimum(points, BELOW_ONE, out=points) if self.tent else points

    def random_base2(self, m: int) -> Floats:
        """The next `2**m` points, as `Sobol.random_base2` gives."""
        return self.random(2 ** count_of(m, "m"))

    def fast_forward(self, n: int) -> LatticeEngine:
        """Skips `n` points, in no time."""
        self.num_generated += count_of(n, "n")
        return self
