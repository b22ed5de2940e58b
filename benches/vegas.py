"""Lepage's VEGAS on scrambled Sobol points, with the settings of Cuba's demo."""

import numpy as np
from harness import Array
from peer_problems import Problem
from scipy import special, stats

BINS = 128


def refined(edges: Array, squares: Array) -> Array:
    smoothed = np.convolve(squares, np.ones(3), "same") / np.convolve(
        np.ones(BINS), np.ones(3), "same"
    )
    shares = np.maximum(smoothed / smoothed.sum(), 1e-300)
    importance = np.cumsum(np.append(0, ((shares - 1) / np.log(shares)) ** 1.5))
    return np.asarray(np.interp(np.linspace(0, importance[-1], BINS + 1), importance, edges))


def vegas(problem: Problem, budget: int, seed: int) -> float:
    """The mean of the iterations, each weighted by the inverse of its variance."""
    axes = np.arange(problem.dim)
    edges = np.tile(np.linspace(0, 1, BINS + 1), (problem.dim, 1))
    sobol = stats.qmc.Sobol(problem.dim, bits=52, seed=seed)
    total, weight, count = 0.0, 0.0, 1024
    while sobol.num_generated < budget:
        within, whole = np.modf(sobol.random(count) * BINS)
        bins = whole.astype(int)
        widths = np.diff(edges)[axes, bins]
        x = np.clip(edges[axes, bins] + within * widths, 1e-300, 1 - 2**-53)
        values = problem.f(special.ndtri(x) if problem.gaussian else x) * (widths * BINS).prod(1)
        if (variance := values.var() / count) > 1e-300:
            total, weight = total + values.mean() / variance, weight + 1 / variance
            for j in axes:
                edges[j] = refined(edges[j], np.bincount(bins[:, j], values**2, BINS).astype(float))
        count += 500
    return total / weight if weight else 0.0
