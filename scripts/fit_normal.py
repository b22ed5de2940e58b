"""Fit the rational functions of src/simd/normal.rs and tail.rs, and print them as Rust constants.

With w = -ln(4u(1-u)), the normal quantile of u is (u - 1/2) * g(w) for a smooth g. The centre
is fitted in (u - 1/2)^2, the flanks in w and the tails in sqrt(w), each by reweighted least
squares at Chebyshev nodes.
With --table, print reference quantiles for tests/data/normal_quantiles.csv instead.
"""

import random
import sys
from collections.abc import Callable

import mpmath as mp

mp.mp.dps = 80
CENTRE_END = mp.mpf(13) / 64
TAIL_START = 3
FAR_START = 6


def quantile(u: mp.mpf) -> mp.mpf:
    """The normal quantile of 0 < u < 1."""
    if u > 0.5:
        return -quantile(1 - u)
    if u > 1e-10:
        return mp.sqrt(2) * mp.erfinv(2 * u - 1)
    return mp.findroot(lambda x: mp.log(mp.ncdf(x) / u), -mp.sqrt(-2 * mp.log(u)))


def g(w: mp.mpf) -> mp.mpf:
    """The quantile over u - 1/2."""
    root = mp.sqrt(-mp.expm1(-w))
    return -2 * quantile(mp.exp(-w) / (2 * (1 + root))) / root


def fit(name: str, f: Callable[[mp.mpf], mp.mpf], end: mp.mpf, degree: int) -> None:
    """Print the numerator and denominator that approximate f on [0, end]."""
    nodes = [end * mp.sin(mp.pi * (k + 0.5) / 300) ** 2 for k in range(150)]
    values = [f(x) for x in nodes]
    bottom = [mp.mpf(1)]
    for _ in range(8):
        rows, right = [], []
        for x, y in zip(nodes, values, strict=True):
            weight = 1 / (y * mp.polyval(bottom[::-1], x))
            powers = [weight * x**k for k in range(degree + 1)]
            rows.append(powers + [-y * power for power in powers[1:]])
            right.append(weight * y)
        solution = list(mp.qr_solve(mp.matrix(rows), mp.matrix(right))[0])
        top, bottom = solution[: degree + 1], [mp.mpf(1), *solution[degree + 1 :]]
    worst = max(
        abs(mp.polyval(top[::-1], x) / mp.polyval(bottom[::-1], x) / y - 1)
        for x, y in zip(nodes, values, strict=True)
    )
    print(f"// Relative error of the fit: {float(worst):.1e}.")
    for part, terms in (("TOP", top), ("BOTTOM", bottom)):
        print(f"const {name}_{part}: [f64; {degree + 1}] = {[float(c) for c in terms]};")


def fit_tail_ratio() -> None:
    """Print (x + 5) exp(x^2 / 2) P(Z > x) as a polynomial in (x - 5) / (x + 5), for all x >= 0."""

    def f(y: mp.mpf) -> mp.mpf:
        x = 5 * (1 + y) / (1 - y)
        return (x + 5) * mp.exp(x * x / 2) * mp.ncdf(-x)

    terms, worst = mp.chebyfit(f, [-1, 1 - mp.mpf(10) ** -15], 22, error=True)
    print(f"// Error of the fit: {float(worst):.1e}.")
    print(f"const TAIL_RATIO: [f64; 22] = {[float(c) for c in terms[::-1]]};")


def print_table() -> None:
    """Print quantiles across the centre and both tails."""
    draw = random.Random(1)
    points = [draw.random() for _ in range(150)]
    points += [0.5 + sign * 2.0**-k for k in range(3, 54, 5) for sign in (1, -1)]
    points += [1 - 2.0 ** -draw.uniform(3, 53) for _ in range(60)] + [1 - 2.0**-53]
    points += [2.0 ** -draw.uniform(3, 60) for _ in range(80)]
    points += [2.0 ** -draw.uniform(60, 1074) for _ in range(60)] + [5e-324]
    print("u,quantile")
    for u in sorted(points):
        print(f"{u!r},{float(quantile(mp.mpf(u)))!r}")


if __name__ == "__main__":
    if "--table" in sys.argv:
        print_table()
    else:
        fit("CENTRE", lambda r: g(-mp.log1p(-4 * (CENTRE_END - r))), CENTRE_END, 8)
        fit("FLANK", g, mp.mpf(TAIL_START**2), 9)
        fit("TAIL", lambda s: g((s + TAIL_START) ** 2), mp.mpf(FAR_START - TAIL_START), 10)
        fit("FAR", lambda s: g((s + FAR_START) ** 2), mp.mpf("21.3"), 7)
        fit_tail_ratio()
