"""What a run gives, and the warnings that go with it."""

import sys
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from . import _generated as c
from ._errors import IntegrationWarning
from ._library import text

WARNINGS = {
    name.removeprefix("LATQMC_WARN_").lower(): bit
    for name, bit in vars(c).items()
    if name.startswith("LATQMC_WARN_")
}


def warning_text(name: str) -> str:
    """What one of a result's `warnings` means, and what to try."""
    return text("warning_text", WARNINGS[name])


@dataclass(frozen=True)
class Result:
    """An estimate. It unpacks as `value, error`, which are arrays if there are several outputs."""

    value: Any
    error: Any
    """A bound on the error, at the integrator's confidence."""
    converged: bool
    """Whether the run ended by meeting its tolerance."""
    timed_out: bool
    evaluations: int
    warnings: tuple[str, ...]
    """Reasons for doubt, such as "few_points". `warning_text` explains each."""
    log_value: Any
    """For a probability, this holds below the smallest float too."""
    log_error: Any

    def __iter__(self) -> Iterator[Any]:
        return iter((self.value, self.error))


def warn(message: str) -> None:
    """Warns at the first line outside the package."""
    level, frame = 1, sys._getframe()
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, IntegrationWarning, stacklevel=level)
