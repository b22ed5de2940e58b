"""Kernel features against scikit-learn and other frequencies, and sphere products against BLAS."""

import numpy as np
from kernels import GAUSSIAN, KERNELS, METHODS, dna, error, exact, features, transform
from latqmc_c import Array, Handle, race, verify
from sklearn.kernel_approximation import RBFSampler
from sklearn.metrics.pairwise import rbf_kernel

BANDWIDTH, SEEDS = 15.0, range(5)
GAMMA = 1 / (2 * BANDWIDTH**2)


def against_rbf_sampler(x: Array) -> None:
    matrix = rbf_kernel(x, gamma=GAMMA)
    verify(np.allclose(exact(GAUSSIAN, x, BANDWIDTH), matrix, rtol=1e-12), "the exact kernel")
    ours = [Handle("features", "new", GAUSSIAN, x.shape[1], 3600, BANDWIDTH, k) for k in SEEDS]
    peers = [RBFSampler(gamma=GAMMA, n_components=3600, random_state=k).fit(x) for k in SEEDS]
    our_error = np.mean([error(transform(one, x), matrix) for one in ours])
    peer_error = np.mean([error(peer.transform(x), matrix) for peer in peers])
    # Both times include allocating the output.
    seconds, peer_seconds = race(9, lambda: transform(ours[0], x), lambda: peers[0].transform(x))
    print("\n3600 Gaussian features, against RBFSampler")
    print(f"  error {our_error:.2e}, {peer_error / our_error:.1f}x below (target: 15x)")
    print(f"  {1e3 * seconds:.1f} ms, {peer_seconds / seconds:.1f}x faster (target: 4x)")


def by_method(x: Array) -> None:
    print("\nRelative Frobenius error, mean of 5 seeds (target for arc-cosine: default <= Sobol)")
    print(f"{'':>14}{'features':>9}" + "".join(f"{method:>13}" for method in METHODS))
    for name, kernel in KERNELS.items():
        matrix, budget = exact(kernel, x, BANDWIDTH), 3600 if kernel == GAUSSIAN else 1800
        means = [
            np.mean(
                [error(features(method, kernel, x, BANDWIDTH, budget, k), matrix) for k in SEEDS]
            )
            for method in METHODS
        ]
        print(f"{name:>14}{budget:>9}" + "".join(f"{mean:13.2e}" for mean in means))


def products(how: str, *options: None) -> None:
    sphere = Handle("sphere", how, 1000, 19001, *options)
    dense, x = np.empty((38002, 1000)), np.random.default_rng(0).standard_normal(1000)
    sphere("points", 0, len(dense), dense, dense.size)
    ours, peer = np.empty(len(dense)), np.empty(len(dense))
    jobs = (lambda: sphere("project", x, 1, ours, ours.size), lambda: np.dot(dense, x, out=peer))
    seconds, peer_seconds = race(100, *jobs)
    verify(np.allclose(ours, peer, atol=1e-12), "V^T x")
    print(f"  {how:<9} {1e6 * seconds:.0f} us, {peer_seconds / seconds:.0f}x")


if __name__ == "__main__":
    print("\n== Kernel features and the sphere (one thread)")
    rows = dna()
    against_rbf_sampler(rows)
    by_method(rows)
    print("\nV^T x, dim 1000, n 19001, one vector, against dense BLAS (target: 20x)")
    products("subgroup")
    products("search", None)
