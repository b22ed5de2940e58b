"""Print tests/data/bivariate.csv: boxes under two correlated standard normal variables."""

import math
import random

import mpmath as mp

mp.mp.dps = 40


def mass(low: mp.mpf, high: mp.mpf) -> mp.mpf:
    return mp.ncdf(-low) - mp.ncdf(-high) if low > 0 else mp.ncdf(high) - mp.ncdf(low)


def log_probability(x: list[float], y: list[float], correlation: float) -> float:
    """By quadrature along x, on panels that close in on the peak and on the steep places."""
    rest = mp.sqrt(1 - mp.mpf(correlation) ** 2)

    def f(w: mp.mpf) -> mp.mpf:
        return mp.npdf(w) * mass(*((end - correlation * w) / rest for end in y))

    ends = [mp.mpf(max(x[0], -1e3)), mp.mpf(min(x[1], 1e3))]
    low, high = ends
    for _ in range(100):
        left, right = (2 * low + high) / 3, (low + 2 * high) / 3
        low, high = (left, high) if f(left) < f(right) else (low, right)
    centres, top = [low] + [end / correlation for end in y if math.isfinite(end)], f(low)
    near = (c + sign * 2.0**k for c in centres for sign in (-1, 1) for k in range(-24, 5))
    cuts = sorted({*ends, *(w for w in near if ends[0] < w < ends[1])})
    return float(mp.log(top * mp.quad(lambda w: f(w) / top, cuts, method="gauss-legendre")))


def side(draw: random.Random, reach: float) -> list[float]:
    end, width = round(draw.gauss(0, reach), 3), 10 ** draw.uniform(-10, 2)
    return draw.choice([[-math.inf, end], [end, math.inf], [end, end + width], [end, end + 1]])


if __name__ == "__main__":
    draw = random.Random(1)
    print("x_low,x_high,y_low,y_high,correlation,log_probability")
    for _ in range(150):
        reach = draw.choice([0.5, 1.5, 4, 20])
        size = draw.choice([draw.uniform(0.01, 0.95), 1 - 10 ** draw.uniform(-6, -0.5)])
        x, y, rho = side(draw, reach), side(draw, reach), round(draw.choice([-1, 1]) * size, 8)
        print(*x, *y, rho, log_probability(x, y, rho), sep=",")
