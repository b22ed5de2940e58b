"""Feature maps from the library and from its peers, and their errors."""

import os
from typing import Literal

import numpy as np
from harness import Array
from latqmc import Features, Lattice, Sphere, sphere_subgroup_size, subgroup_size
from numpy.typing import NDArray
from scipy import special, stats
from sklearn.datasets import load_svmlight_file

Kernel = Literal["gaussian", "arccos0", "arccos1"]
Floats = NDArray[np.floating]
KERNELS: dict[str, Kernel] = {
    "Gaussian": "gaussian",
    "arc-cosine 0": "arccos0",
    "arc-cosine 1": "arccos1",
}


def dna() -> Array:
    """The rows of dna.scale, from the folder that LATQMC_PUBLIC_DATA names."""
    if "LATQMC_PUBLIC_DATA" not in os.environ:
        print("LATQMC_PUBLIC_DATA is not set, so random bits stand in for dna.scale")
        return (np.random.default_rng(0).random((2000, 180)) < 0.25).astype(np.float64)
    path = os.path.join(os.environ["LATQMC_PUBLIC_DATA"], "dna.scale")
    return np.ascontiguousarray(load_svmlight_file(path)[0].toarray())


def error(features: Floats, matrix: Array) -> float:
    """The relative Frobenius error."""
    return float(np.linalg.norm(features @ features.T - matrix) / np.linalg.norm(matrix))


def plain(kernel: Kernel, x: Array, bandwidth: float, frequencies: Array) -> Array:
    """The textbook features for the given frequencies."""
    t, count = x @ frequencies.T, len(frequencies)
    if kernel == "gaussian":
        return np.asarray(np.hstack([np.cos(t / bandwidth), np.sin(t / bandwidth)]) / count**0.5)
    return np.asarray((2 / count) ** 0.5 * (t > 0 if kernel == "arccos0" else np.maximum(t, 0)))


def sphere_frequencies(dim: int, count: int, random: np.random.Generator) -> Array:
    """At most about `count` subgroup sphere points, with random signs and stratified radii."""
    even = dim + dim % 2
    out = Sphere.subgroup(even, sphere_subgroup_size(even, count * 9 // 20)).points()
    radii = stats.chi.ppf((random.permutation(len(out)) + 0.5) / len(out), even)
    return np.asarray((out * random.choice([-1, 1], even) * radii[:, None])[:, :dim])


METHODS = ("default", "lattice", "sphere", "Hua", "Halton", "Sobol", "Monte Carlo")


def features(
    method: str, kernel: Kernel, x: Array, bandwidth: float, budget: int, seed: int
) -> Floats:
    """The rows' features. The lattices and the sphere take a valid size near the budget."""
    dim, count = x.shape[1], budget // 2 if kernel == "gaussian" else budget
    random = np.random.default_rng(seed)
    if method == "default":
        return Features(kernel, dim, budget, bandwidth=bandwidth, seed=seed).transform(x)
    if method in ("lattice", "Hua"):
        build = Lattice.hua if method == "Hua" else Lattice.subgroup
        lattice = build(dim, subgroup_size(dim, count))
        return Features.from_lattice(kernel, lattice, bandwidth=bandwidth, seed=seed).transform(x)
    if method == "sphere":
        return plain(kernel, x, bandwidth, sphere_frequencies(dim, count, random))
    if method == "Halton":
        uniform = stats.qmc.Halton(dim, rng=seed).random(count)
        return plain(kernel, x, bandwidth, special.ndtri(uniform))
    if method == "Sobol":
        uniform = stats.qmc.Sobol(dim, rng=seed).random_base2((count - 1).bit_length())[:count]
        return plain(kernel, x, bandwidth, special.ndtri(uniform + 2.0**-31))
    return plain(kernel, x, bandwidth, random.standard_normal((count, dim)))
