"""One run on one hazard, judged against the exact value, and files of such outcomes."""

import json
import math
import warnings
import zlib
from dataclasses import asdict, dataclass
from pathlib import Path

import latqmc
import numpy as np
from harness import Array

from .hazard import Hazard, Kind

MODES = ["plain", "tuned"]
# The relative error of the exact values themselves.
ROUNDING = 2e-14

Key = tuple[str, str, int]


@dataclass
class Outcome:
    kind: str
    mode: str
    number: int
    dim: int
    rtol: float | None
    seed: int
    exact: float
    ok: bool = False
    value: float = math.nan
    error: float = math.nan
    evaluations: int = 0
    warnings: tuple[str, ...] = ()
    message: str = ""

    @property
    def key(self) -> Key:
        return self.kind, self.mode, self.number

    @property
    def right(self) -> bool:
        if not self.ok or math.isinf(self.exact):
            return False
        saw_nothing = self.value == 0 and "constant" in self.warnings
        allowed = self.error + ROUNDING * abs(self.exact)
        return not saw_nothing and abs(self.value - self.exact) <= allowed

    def __str__(self) -> str:
        rtol = "default" if self.rtol is None else f"{self.rtol:.2g}"
        return (
            f"--kinds {self.kind} --mode {self.mode} --run {self.number}: dim {self.dim}, "
            f"rtol {rtol}, {self.value:.12g} +- {self.error:.2g} for {self.exact:.12g}, "
            f"{self.evaluations} evaluations {list(self.warnings)} {self.message}"
        )


def draw(kind: Kind, number: int) -> tuple[Hazard, float | None, int]:
    """A run's problem, relative tolerance and seed, from the kind's name and the number alone."""
    random = np.random.default_rng([zlib.crc32(kind.__name__.encode()), number])
    hazard = kind(random)
    rtol = 10 ** -random.uniform(*hazard.digits) if hazard.digits else None
    return hazard, rtol, int(random.integers(2**63))


def run(kind: Kind, mode: str, number: int) -> Outcome:
    hazard, rtol, seed = draw(kind, number)
    outcome = Outcome(kind.__name__, mode, number, hazard.dim, rtol, seed, float(hazard.exact))

    def counted(x: Array) -> Array:
        outcome.evaluations += len(x)
        return np.asarray(hazard.f(x), np.float64)

    lower, upper = hazard.limits or (None, None)
    with warnings.catch_warnings(record=True, action="always") as said, np.errstate(all="ignore"):
        try:
            result = latqmc.integrate(
                counted,
                lower,
                upper,
                dim=hazard.dim,
                rtol=rtol,
                atol=hazard.absolute,
                gaussian=hazard.gaussian,
                seed=seed,
                budget=hazard.budget,
                min_evaluations=hazard.min_evaluations,
                transform="smooth" if hazard.smooth_transform else None,
                adaptive=mode == "tuned",
            )
        except latqmc.Error as refusal:
            if refusal.status != "not_finite":
                raise
            outcome.message = str(refusal)
            return outcome
    outcome.ok, outcome.warnings = result.converged, result.warnings
    outcome.value, outcome.error = float(result.value), float(result.error)
    outcome.message = str(said[0].message) if said else ""
    return outcome


def save(path: Path, outcomes: list[Outcome]) -> None:
    path.write_text("".join(json.dumps(asdict(each)) + "\n" for each in outcomes))


def load(path: Path) -> dict[Key, Outcome]:
    outcomes = (Outcome(**json.loads(line)) for line in path.read_text().splitlines())
    return {each.key: each for each in outcomes}
