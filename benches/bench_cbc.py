"""Fast CBC against SciPy's."""

import numpy as np
from harness import race, verify
from latqmc import Lattice
from scipy.stats._qmvnt import _cbc_lattice

DIM = 100


def compare(n: int, turns: int) -> None:
    # SciPy's weights are 1, 1, 0.8, 0.8^2, ... on the kernel B2, without its factor 2 pi^2.
    weights = np.append(1, 0.8 ** np.arange(DIM - 1)) / (2 * np.pi**2)
    made: dict[str, Lattice] = {}

    def ours() -> None:
        made["ours"] = Lattice.cbc(DIM, n, weights)

    def peer() -> None:
        z = np.rint(_cbc_lattice(DIM, n)[0] * n).astype(np.uint64)
        made["peer"] = Lattice(z, n)

    seconds, peer_seconds = race(turns, ours, peer)
    errors = [made[name].squared_error(weights) for name in ("ours", "peer")]
    verify(errors[0] < 1.2 * errors[1], "the worst-case error")
    print(
        f"  n {n:>7}: {seconds:.3f} s, {peer_seconds / seconds:.1f}x SciPy, "
        f"with {errors[0] / errors[1]:.2f} of its squared error"
    )


if __name__ == "__main__":
    print("\n== Fast CBC, dim 100 (one thread; target: 5x)\n")
    compare(65537, 7)
    compare(1048573, 2)
