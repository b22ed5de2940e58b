"""The 43 test problems of Cuba, cubature, GSL and Genz, with the peers' errors."""

import csv
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from harness import Array
from numpy.typing import NDArray

Integrand = Callable[[Array], NDArray[np.floating]]


@dataclass
class Problem:
    name: str
    dim: int
    f: Integrand
    exact: float
    # The least error of the random peers, and of the deterministic ones, where known.
    peer: float = np.nan
    deterministic: float = np.nan
    gaussian: bool = False


def bell(x: Array, centre: float) -> Array:
    return np.asarray(np.exp(-100 * ((x - centre) ** 2).sum(1)) * (100 / np.pi) ** (x.shape[1] / 2))


def places(x: Array) -> Array:
    return np.arange(x.shape[1], dtype=float)


def half_line(x: Array) -> Array:
    return np.asarray((2 / np.sqrt(np.pi) * np.exp(-((1 / x - 1) ** 2)) / x**2).prod(1))


TSUDA = (1 + np.sqrt(10)) / 9
INTEGRANDS: dict[str, Integrand] = {
    "cuba1": lambda x: np.sin(x[:, 0]) * np.cos(x[:, 1]) * np.exp(x[:, 2]),
    "cuba2": lambda x: np.cos(x[:, 1]) * np.exp(x[:, 2]) / ((x[:, 0] + x[:, 1]) ** 2 + 0.003),
    "cuba3": lambda x: 1 / (3.75 - np.cos(np.pi * x).sum(1)),
    "cuba4": lambda x: abs((x * x).sum(1) - 0.125),
    "cuba5": lambda x: np.exp(-(x * x).sum(1)),
    "cuba6": lambda x: 1 / (1 + 1e-10 - x.prod(1)),
    "cuba7": lambda x: np.sqrt(abs(x[:, 0] - x[:, 1] - x[:, 2])),
    "cuba8": lambda x: np.exp(-x.prod(1)),
    "cuba9": lambda x: x[:, 0] ** 2 / (5 + np.cos(1 + x.sum(1))),
    "cuba10": lambda x: np.where(x[:, 0] > 0.5, 1 / np.sqrt(x.prod(1) + 1e-5), np.sqrt(x.prod(1))),
    "cuba11": lambda x: 1.0 * ((x * x).sum(1) < 1),
    "cosines": lambda x: np.cos(x).prod(1),
    "half_line": half_line,
    "ball": lambda x: 1.0 * ((x * x).sum(1) < 0.5012414526234453**2),
    "monomial": lambda x: (2 * x).prod(1),
    "peak": lambda x: bell(x, 1 / 2),
    "two_peaks": lambda x: (bell(x, 1 / 3) + bell(x, 2 / 3)) / 2,
    "tsuda": lambda x: (TSUDA * (TSUDA + 1) / (TSUDA + x) ** 2).prod(1),
    "morokoff": lambda x: (1 + 1 / x.shape[1]) ** x.shape[1] * x.prod(1) ** (1 / x.shape[1]),
    "paper": lambda x: np.exp(x @ (places(x) + 1) ** -2),
    "oscillatory": lambda x: np.cos(1 + x @ (1 + places(x) % 3) * 4.5 / x.shape[1]),
    "corner": lambda x: (1 + 1.85 * x.mean(1)) ** -(x.shape[1] + 1.0),
    "kinks": lambda x: np.exp(-20.4 * abs(x - 0.3 - 0.04 * (places(x) % 10)).mean(1)),
}


def recorded_problems(file: str, integrands: dict[str, Integrand]) -> list[Problem]:
    lines = (Path(__file__).parent / file).read_text().splitlines()
    rows = list(csv.reader(line for line in lines if not line.startswith("#")))[1:]
    return [
        Problem(name, int(dim), integrands[name], float(exact), float(peer), float(deterministic))
        for name, dim, exact, peer, deterministic in rows
    ]


def peer_problems() -> list[Problem]:
    return recorded_problems("peer_errors.csv", INTEGRANDS)
