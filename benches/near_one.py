"""Random boxes whose probability is near 1, with 1 - P by quadrature to many relative digits."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from harness import Array
from scipy import optimize, special, stats

# From the limits to the probability that a normal vector breaks one.
Outside = Callable[[Array, Array], float]


@dataclass
class Box:
    kind: str
    freedom: float
    lower: Array
    upper: Array
    covariance: Array
    outside: float


def factors(loadings: Array, blocks: int) -> tuple[Array, Outside]:
    """Independent blocks with a common factor each."""
    block, rest = np.arange(len(loadings)) % blocks, np.sqrt(1 - loadings**2)
    covariance = np.outer(loadings, loadings) * (block[:, None] == block) + np.diag(rest**2)
    step = rest.min() / 4
    w = np.arange(-11, 11, step)
    means, weights = np.outer(w, loadings), stats.norm.pdf(w) * step

    def outside(lower: Array, upper: Array) -> float:
        each = special.ndtr((lower - means) / rest) + special.ndtr((means - upper) / rest)
        logs = np.log1p(-np.minimum(each, 1 - 1e-16))
        parts = np.array([weights @ -np.expm1(logs[:, block == k].sum(1)) for k in range(blocks)])
        return float(-np.expm1(np.log1p(-np.minimum(parts, 1 - 1e-16)).sum()))

    return covariance, outside


def markov(dim: int, correlation: float) -> tuple[Array, Outside]:
    """Correlations that fall as a power of the distance. All variables have the same limits."""
    rest = np.sqrt(1 - correlation**2)
    nodes, weights = special.roots_legendre(int(45 / rest))

    def outside(lower: Array, upper: Array) -> float:
        low, high = max(lower[0], -11), min(upper[0], 11)
        x, dx = low + (high - low) * (nodes + 1) / 2, (high - low) * weights / 2
        means = correlation * x
        move = np.exp(-0.5 * ((x[:, None] - means) / rest) ** 2) * (dx / rest)[:, None]
        leave = special.ndtr((lower[0] - means) / rest) + special.ndtr((means - upper[0]) / rest)
        mass = np.exp(-0.5 * x * x) * dx / np.sqrt(2 * np.pi)
        total = special.ndtr(lower[0]) + special.ndtr(-upper[0])
        for _ in range(dim - 1):
            total, mass = total + leave @ mass, move @ mass / np.sqrt(2 * np.pi)
        return float(total)

    return correlation ** abs(np.arange(dim)[:, None] - np.arange(dim)), outside


def polygon(angles: Array) -> tuple[Array, Outside]:
    """Directions in a plane, so that the rank is 2."""
    turn = np.linspace(0, 2 * np.pi, 20000, endpoint=False)
    cosines = np.cos(turn[:, None] - angles)

    def outside(lower: Array, upper: Array) -> float:
        nearness = np.maximum(cosines / upper, cosines / lower).max(1).clip(1e-100)
        return float(np.exp(-0.5 / nearness**2).mean())

    return np.cos(angles[:, None] - angles), outside


def over_radius(outside: Outside, lower: Array, upper: Array, freedom: float) -> float:
    """The same for Student's t, by the trapezoid rule in the logarithm of the radius."""
    nearest, step = min(upper.min(), -lower.max()), min(0.12, 0.45 / np.sqrt(freedom))
    logs = np.arange(-22 / freedom - 1, 2.5, step) - 0.5 * np.log1p(nearest**2 / freedom)
    weights = step * np.exp(
        stats.chi.logpdf(np.exp(logs), freedom, scale=freedom**-0.5) + logs,
    )
    sizes = weights * special.ndtr(-nearest * np.exp(logs))
    kept = sizes > 1e-12 * sizes.max()
    return float(weights[kept] @ [outside(r * lower, r * upper) for r in np.exp(logs[kept])])


def random_box(seed: int, dim: int | None = None) -> Box:
    random = np.random.default_rng([seed, 1])
    dim = dim or round(3 * (50 / 3) ** random.random())
    kind = ["equal", "factors", "Markov", "singular"][seed % 4]
    covariance, outside = {
        "equal": lambda: factors(np.full(dim, np.sqrt(random.uniform(0.02, 0.99))), 1),
        "factors": lambda: factors(
            0.99 * np.sin(random.uniform(-1.57, 1.57, dim)), int(random.integers(1, 1 + dim // 3))
        ),
        "Markov": lambda: markov(dim, random.choice([-1, 1, 1]) * (1 - 0.02 ** random.random())),
        "singular": lambda: polygon(random.uniform(0, random.uniform(0.3, 6.3), dim)),
    }[kind]()
    freedom = np.inf if random.random() < 0.6 else float(2 * 50 ** random.random())
    # Half lie above 1e-4, where the two ways to a probability meet.
    wanted = 10 ** -random.uniform(*[(0.5, 4), (4, 14)][random.integers(2)])
    spread = 0.0 if kind == "Markov" else random.choice([0, 0.3])
    upper = 1 + spread * random.random(dim)
    lower = -upper * random.choice([np.inf, np.inf, 1, random.uniform(0.9, 1.2)])
    scale = optimize.brentq(lambda x: outside(x * lower, x * upper) - wanted, 0.01, 10, xtol=1e-2)
    if freedom < np.inf:
        scale = stats.t.isf(special.ndtr(-scale), freedom)
    lower, upper = scale * lower, scale * upper
    exact = (
        outside(lower, upper) if freedom == np.inf else over_radius(outside, lower, upper, freedom)
    )
    return Box(kind, freedom, lower, upper, covariance, exact)
