"""Integrals from physics, statistics and engineering."""

import math

import numpy as np
from harness import Array
from scipy import special

from .hazard import Hazard, Random


def mexican_hat(random: Random) -> Hazard:
    """A Boltzmann weight that lives on a thin spherical shell."""
    dim, radius = int(random.integers(2, 7)), 10 ** random.uniform(-0.5, 0.5)
    depth, reach = 10 ** random.uniform(1.5, 4), radius * random.uniform(1.6, 2.5)
    # Laplace's series in the squared radius, whose terms fall to rounding at these depths.
    k = np.arange(0, 24, 2)
    series = special.binom(dim / 2 - 1, k) * special.gamma((k + 1) / 2) / depth ** ((k + 1) / 2)
    exact = math.pi ** (dim / 2) / math.gamma(dim / 2) * radius**dim * series.sum()

    def f(x: Array) -> Array:
        return np.asarray(np.exp(-depth * (np.einsum("ij,ij->i", x, x) / radius**2 - 1) ** 2))

    return Hazard(dim, f, exact, (1, 3), limits=(-reach, reach))


def funnel(random: Random) -> Hazard:
    """A hierarchical model's density: one variable is the log of the others' variance."""
    dim, spread = int(random.integers(2, 6)), random.uniform(0.7, 3)
    j, centre = int(random.integers(dim)), random.uniform(-1, 1)

    def f(x: Array) -> Array:
        v, squares = x[:, j], ((np.delete(x, j, axis=1) - centre) ** 2).sum(axis=1)
        inner = np.exp(np.log(squares) - v)
        return np.asarray(np.exp(-((v / spread) ** 2 + (dim - 1) * v + inner) / 2))

    exact = spread * (2 * math.pi) ** (dim / 2)
    return Hazard(dim, f, exact, (1, 3), limits=(-math.inf, math.inf))


def electron_pair(random: Random) -> Hazard:
    """The mean of 1 / r or 1 / r^2 between two Gaussian clouds."""
    (a, b), power = random.uniform(0.4, 1.5, 2), int(random.integers(1, 3))
    apart, sigma = random.normal(size=3) * random.uniform(0.1, 1.5), math.hypot(a, b)
    m = float(np.linalg.norm(apart)) / sigma
    mean = math.erf(m / 2**0.5) if power == 1 else 2**0.5 * special.dawsn(m / 2**0.5)

    def f(z: Array) -> Array:
        r = a * z[:, :3] - b * z[:, 3:] + apart
        return np.asarray(np.einsum("ij,ij->i", r, r) ** (-power / 2))

    return Hazard(6, f, mean / m / sigma**power, (1, 3.3), gaussian=True)


def density_of_states(random: Random) -> Hazard:
    """A square lattice's band, broadened: a ridge along the Fermi line."""
    energy, broadening = random.uniform(-3.9, 3.9), 10 ** -random.uniform(1, 3.5)
    # The Green's function is 1 / agm(z, sqrt(z^2 - 16)).
    a = complex(energy, broadening)
    b = (a - 4) ** 0.5 * (a + 4) ** 0.5
    for _ in range(12):
        a, b = (a + b) / 2, a**0.5 * b**0.5

    def f(k: Array) -> Array:
        return np.asarray(broadening / ((energy + 2 * np.cos(k).sum(axis=1)) ** 2 + broadening**2))

    return Hazard(2, f, -4 * math.pi**2 * (1 / a).imag, (1, 3), limits=(-math.pi, math.pi))


def grating(random: Random) -> Hazard:
    """The intensity behind several slits, over a round number of orders: it may alias."""
    dim, slits = int(random.integers(1, 4)), int(random.integers(2, 17))
    orders = random.choice([16, 50, 64, 100, 128, 256, 500, 512, 1000, 1024, 2048, 4096], dim)

    def f(x: Array) -> Array:
        phase = x @ orders
        phase -= np.rint(phase)
        return np.asarray((slits * np.sinc(slits * phase) / np.sinc(phase)) ** 2)

    return Hazard(dim, f, slits, (1, 4))


def noisy_simulator(random: Random) -> Hazard:
    """Each value is an unbiased estimate, with skewed noise from a hash of the point."""
    dim, sigma = int(random.integers(1, 9)), 10 ** random.uniform(-3, 0.2)
    a = random.uniform(-2, 2, dim) / math.sqrt(dim)
    keys = random.integers(2**64, size=dim, dtype=np.uint64) | np.uint64(1)

    def f(x: Array) -> Array:
        bits = np.ascontiguousarray(x).view(np.uint64) @ keys
        for _ in range(3):
            bits = (bits ^ (bits >> np.uint64(32))) * keys[0]
        noise = special.ndtri(((bits >> np.uint64(12)) + 0.5) / 2**52)
        return np.asarray(np.exp(x @ a + sigma * noise - sigma**2 / 2))

    digits = 2 - math.log10(sigma)
    return Hazard(dim, f, special.exprel(a).prod(), (digits - 1, digits + 0.2))


def marginal_likelihood(random: Random) -> Hazard:
    """Binomial groups under flat priors. The value is so small that its square may underflow."""
    dim, entropy = int(random.integers(2, 11)), random.uniform(150, 600)
    rates = random.beta(0.7, 1.5, dim)
    trials = min(3000, int(entropy / (special.entr(rates) + special.entr(1 - rates)).sum()))
    hits = np.rint(trials * rates)
    misses = trials - hits

    def f(p: Array) -> Array:
        logs = special.xlogy(hits, p) + special.xlog1py(misses, -p)
        return np.asarray(np.exp(logs.sum(axis=1)))

    return Hazard(dim, f, math.exp(special.betaln(hits + 1, misses + 1).sum()), (1, 4))


def series_system(random: Random) -> Hazard:
    """A structure fails if any member does: separate failure regions, of unequal probability."""
    dim = int(random.integers(3, 16))
    members = int(random.integers(2, dim + 1))
    directions = np.linalg.qr(random.normal(size=(dim, members)))[0]
    margins = random.uniform(2.5, 3.7) + random.uniform(0, 0.7, members)
    exact = -math.expm1(special.log_ndtr(margins).sum())

    def f(z: Array) -> Array:
        return np.asarray(1.0 * (z @ directions > margins).any(axis=1))

    return Hazard(dim, f, exact, (0.6, 1.5), gaussian=True)


def log_gas(random: Random) -> Hazard:
    """Selberg's integral: charges that repel or attract, so zero or singular on the diagonals."""
    dim, (a, b) = int(random.integers(2, 6)), random.uniform(0.7, 3, 2)
    g = random.uniform(0.5, 2) if random.integers(2) else -random.uniform(0.2, 0.65) / dim
    j, (left, right) = np.arange(dim), np.triu_indices(dim, 1)
    above = special.gammaln([a + j * g, b + j * g, 1 + (j + 1) * g]).sum()
    below = special.gammaln(a + b + (dim + j - 1) * g).sum() + dim * math.lgamma(1 + g)

    def f(x: Array) -> Array:
        pairs = abs(x[:, left] - x[:, right]).prod(axis=1) ** (2 * g)
        return np.asarray(pairs * x.prod(axis=1) ** (a - 1) * (1 - x).prod(axis=1) ** (b - 1))

    return Hazard(dim, f, math.exp(above - below), (1, 3))


def importance_weight(random: Random) -> Hazard:
    """The ratio of a wider normal density to the standard one, whose variance may be infinite."""
    dim = int(random.choice([1, 2, 4, 8, 16]))
    count = int(random.integers(1, min(dim, 3) + 1))
    directions = np.linalg.qr(random.normal(size=(dim, count)))[0]
    widths = 10 ** random.uniform(0.05, 0.6, count)
    growth = (1 - widths**-2) / 2

    def f(z: Array) -> Array:
        return np.asarray(np.exp((z @ directions) ** 2 @ growth))

    return Hazard(dim, f, widths.prod(), (1, 2.5), gaussian=True)


KINDS = [
    mexican_hat,
    funnel,
    electron_pair,
    density_of_states,
    grating,
    noisy_simulator,
    marginal_likelihood,
    series_system,
    log_gas,
    importance_weight,
]
