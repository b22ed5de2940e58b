"""Nine tilted, curved and many-peaked problems, which no product of densities fits."""

import numpy as np
from harness import Array
from peer_problems import Integrand, Problem, recorded_problems
from scipy import stats


def normal(x: Array, mean: float, spread: float) -> Array:
    """The same normal density on every axis."""
    scale = (spread * np.sqrt(2 * np.pi)) ** x.shape[1]
    return np.asarray(np.exp(-(((x - mean) / spread) ** 2).sum(1) / 2) / scale)


def covariance(dim: int, spread: float, correlation: float) -> Array:
    return spread**2 * (correlation + (1 - correlation) * np.eye(dim))


def tilted(x: Array) -> Array:
    dim = x.shape[1]
    mean, correlation = {4: (0.5, 0.95), 10: (0.45, 0.9)}[dim]
    peak = stats.multivariate_normal(np.full(dim, mean), covariance(dim, 0.05, correlation))
    return np.atleast_1d(peak.pdf(x))


def three_peaks(x: Array) -> Array:
    spread = {4: 0.0025, 8: 0.005}[x.shape[1]] ** 0.5
    return np.asarray(sum(normal(x, centre, spread) for centre in (0.23, 0.39, 0.74)) / 3)


def uneven(x: Array) -> Array:
    x = np.where(np.isin(np.arange(6), (2, 4)), 1 - x, x)
    return 0.8 * normal(x, 0.3, 0.04) + 0.2 * normal(x, 0.7, 0.05)


def banana(x: Array) -> Array:
    y = 16 * x - 8
    y[:, 1] = 60 * x[:, 1] - 15 - y[:, 0] ** 2
    return 60 * 16**4 * normal(y, 0, 1)


def student(x: Array) -> Array:
    return np.atleast_1d(stats.multivariate_t(np.full(6, 0.5), covariance(6, 0.02, 0.8), 30).pdf(x))


INTEGRANDS: dict[str, Integrand] = {
    "tilted": tilted,
    "three_peaks": three_peaks,
    "uneven": uneven,
    "banana": banana,
    "shell": lambda x: np.exp(-(((np.linalg.norm(x - 0.5, axis=1) - 0.3) / 0.01) ** 2) / 2),
    "student": student,
    "resonance": lambda x: 1 / ((x.sum(1) - 1.7) ** 2 + 0.02**2),
}


def peaked_problems() -> list[Problem]:
    return recorded_problems("peaked_errors.csv", INTEGRANDS)
