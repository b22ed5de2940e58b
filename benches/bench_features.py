"""Kernel features against scikit-learn and other frequencies, and sphere products against BLAS."""

import numpy as np
from harness import Array, race, verify
from kernels import KERNELS, METHODS, dna, error, features
from latqmc import Features, Sphere, kernel_matrix
from sklearn.kernel_approximation import RBFSampler
from sklearn.metrics.pairwise import rbf_kernel

BANDWIDTH, SEEDS = 15.0, range(5)
GAMMA = 1 / (2 * BANDWIDTH**2)


def against_rbf_sampler(x: Array) -> None:
    matrix = rbf_kernel(x, gamma=GAMMA)
    exact = kernel_matrix("gaussian", x, bandwidth=BANDWIDTH)
    verify(np.allclose(exact, matrix, rtol=1e-12), "the exact kernel")
    ours = [Features("gaussian", x.shape[1], 3600, bandwidth=BANDWIDTH, seed=k) for k in SEEDS]
    peers = [RBFSampler(gamma=GAMMA, n_components=3600, random_state=k).fit(x) for k in SEEDS]
    our_error = np.mean([error(one.transform(x), matrix) for one in ours])
    peer_error = np.mean([error(peer.transform(x), matrix) for peer in peers])
    # Both times include allocating the output.
    seconds, peer_seconds = race(9, lambda: ours[0].transform(x), lambda: peers[0].transform(x))
    print("\n3600 Gaussian features, against RBFSampler")
    print(f"  error {our_error:.2e}, {peer_error / our_error:.1f}x below (target: 15x)")
    print(f"  {1e3 * seconds:.1f} ms, {peer_seconds / seconds:.1f}x faster (target: 4x)")


def by_method(x: Array) -> None:
    print("\nRelative Frobenius error, mean of 5 seeds (target for arc-cosine: default <= Sobol)")
    print(f"{'':>14}{'features':>9}" + "".join(f"{method:>13}" for method in METHODS))
    for name, kernel in KERNELS.items():
        matrix = kernel_matrix(kernel, x, bandwidth=BANDWIDTH)
        budget = 3600 if kernel == "gaussian" else 1800
        means = [
            np.mean(
                [error(features(method, kernel, x, BANDWIDTH, budget, k), matrix) for k in SEEDS]
            )
            for method in METHODS
        ]
        print(f"{name:>14}{budget:>9}" + "".join(f"{mean:13.2e}" for mean in means))


def products(how: str, sphere: Sphere) -> None:
    dense, x = sphere.points(), np.random.default_rng(0).standard_normal(sphere.dim)
    peer = np.empty(sphere.size)
    seconds, peer_seconds = race(100, lambda: sphere.project(x), lambda: np.dot(dense, x, out=peer))
    verify(np.allclose(sphere.project(x), peer, atol=1e-12), "V^T x")
    print(f"  {how:<9} {1e6 * seconds:.0f} us, {peer_seconds / seconds:.0f}x")


if __name__ == "__main__":
    print("\n== Kernel features and the sphere (one thread)")
    rows = dna()
    against_rbf_sampler(rows)
    by_method(rows)
    print("\nV^T x, dim 1000, n 19001, one vector, against dense BLAS (target: 20x)")
    products("subgroup", Sphere.subgroup(1000, 19001))
    products("search", Sphere.search(1000, 19001))
