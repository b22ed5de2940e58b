"""Integrands that fool a plain error estimate, each kind with random parameters."""

from . import applied, benign, jumps, peaks, singularities, tails
from .hazard import Kind

BENIGN: list[Kind] = [*benign.KINDS]
KINDS: list[Kind] = [
    *jumps.KINDS,
    *peaks.KINDS,
    *singularities.KINDS,
    *tails.KINDS,
    *applied.KINDS,
    *BENIGN,
]
