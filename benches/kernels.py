"""Feature maps from the library and from its peers, and their errors."""

import os

import numpy as np
from latqmc_c import Array, Handle, call, subgroup_size
from scipy import special, stats
from sklearn.datasets import load_svmlight_file

GAUSSIAN, ARCCOS0, ARCCOS1 = range(3)
KERNELS = {"Gaussian": GAUSSIAN, "arc-cosine 0": ARCCOS0, "arc-cosine 1": ARCCOS1}


def dna() -> Array:
    """The rows of dna.scale, from the folder that LATQMC_PUBLIC_DATA names."""
    if "LATQMC_PUBLIC_DATA" not in os.environ:
        print("LATQMC_PUBLIC_DATA is not set, so random bits stand in for dna.scale")
        return (np.random.default_rng(0).random((2000, 180)) < 0.25).astype(np.float64)
    path = os.path.join(os.environ["LATQMC_PUBLIC_DATA"], "dna.scale")
    return np.ascontiguousarray(load_svmlight_file(path)[0].toarray())


def exact(kernel: int, x: Array, bandwidth: float) -> Array:
    out = np.empty((len(x), len(x)))
    call("kernel_matrix", kernel, x.shape[1], bandwidth, x, len(x), x, len(x), out, out.size)
    return out


def error(features: Array, matrix: Array) -> float:
    """The relative Frobenius error."""
    return float(np.linalg.norm(features @ features.T - matrix) / np.linalg.norm(matrix))


def transform(features: Handle, x: Array) -> Array:
    out = np.empty((len(x), features.count("len")))
    features("transform", x, len(x), out, out.size)
    return out


def plain(kernel: int, x: Array, bandwidth: float, frequencies: Array) -> Array:
    """The textbook features for the given frequencies."""
    t, count = x @ frequencies.T, len(frequencies)
    if kernel == GAUSSIAN:
        return np.asarray(np.hstack([np.cos(t / bandwidth), np.sin(t / bandwidth)]) / count**0.5)
    return np.asarray((2 / count) ** 0.5 * (t > 0 if kernel == ARCCOS0 else np.maximum(t, 0)))


def sphere_frequencies(dim: int, count: int, random: np.random.Generator) -> Array:
    """At most about `count` subgroup sphere points, with random signs and stratified radii."""
    even = dim + dim % 2
    sizes = np.empty(1, np.uint64)
    call("sphere_subgroup_size", even, count * 9 // 20, sizes)
    sphere = Handle("sphere", "subgroup", even, int(sizes[0]))
    out = np.empty((sphere.count("size"), even))
    sphere("points", 0, len(out), out, out.size)
    radii = stats.chi.ppf((random.permutation(len(out)) + 0.5) / len(out), even)
    return np.asarray((out * random.choice([-1, 1], even) * radii[:, None])[:, :dim])


METHODS = ("default", "lattice", "sphere", "Sobol", "Monte Carlo")


def features(method: str, kernel: int, x: Array, bandwidth: float, budget: int, seed: int) -> Array:
    """The rows' features. The lattice and the sphere take a valid size near the budget."""
    dim, count = x.shape[1], budget // 2 if kernel == GAUSSIAN else budget
    random = np.random.default_rng(seed)
    if method == "default":
        return transform(Handle("features", "new", kernel, dim, budget, bandwidth, seed), x)
    if method == "lattice":
        lattice = Handle("lattice", "subgroup", dim, subgroup_size(dim, count))
        return transform(Handle("features", "from_lattice", kernel, lattice, bandwidth, seed), x)
    if method == "sphere":
        return plain(kernel, x, bandwidth, sphere_frequencies(dim, count, random))
    if method == "Sobol":
        uniform = stats.qmc.Sobol(dim, rng=seed).random_base2((count - 1).bit_length())[:count]
        return plain(kernel, x, bandwidth, special.ndtri(uniform + 2.0**-31))
    return plain(kernel, x, bandwidth, random.standard_normal((count, dim)))
