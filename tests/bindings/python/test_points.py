import copy
import pickle
from concurrent.futures import ThreadPoolExecutor

import latqmc
import numpy as np
import pytest
from latqmc import Lattice, Merit, Sampler, Sphere
from numpy.testing import assert_allclose, assert_array_equal
from scipy.special import ndtri


def formula(z, n):
    return np.outer(np.arange(n), np.array(z, int)) % n / n


def test_points_and_distances():
    lattice = Lattice.subgroup(5, latqmc.subgroup_size(5, 100))
    x, shift = formula(lattice.vector, 101), latqmc.random_shift(5, 3)
    assert_array_equal(lattice.points(), x)
    assert_array_equal(lattice.points(7, 2, shift=shift), (x[7:9] + shift) % 1)
    norms = np.linalg.norm(np.minimum(x, 1 - x), axis=1)
    assert_allclose(lattice.distances(), norms)
    assert_allclose([lattice.min_distance(), 2 * lattice.packing_radius()], norms[1:].min())
    assert_allclose(lattice.distance(3, 10), norms[7])
    distances, counts = lattice.distinct_distances()
    assert_allclose(np.repeat(distances, counts.astype(int)), np.sort(norms[1:]))
    lower, upper = latqmc.distance_bounds(5, 101)
    assert lower <= lattice.min_distance() <= upper
    assert 0 < lattice.covering_radius() < 5**0.5 / 2


def test_constructions():
    assert Lattice.cbc(3, 256, 0.7) == Lattice([1, 75, 23], 256)
    assert Lattice.cbc(3, 256, 0.7).squared_error(0.7) == pytest.approx(0.0239383, 1e-5)
    assert Lattice.korobov(3, latqmc.next_prime(100), 12).vector.tolist() == [1, 12, 43]
    assert Lattice.cbc_embedded(4, 16, 256) == Lattice.cbc_merit(Merit(4), 256, min_n=16)
    assert Lattice.subgroup_padded(3, 100).size >= 100
    best = Lattice.korobov_search(5, 101).min_distance()
    assert Lattice.hua(5, 101).min_distance() <= best
    assert Lattice.coset_search(5, 101, effort=2).min_distance() >= best - 1e-12


def test_tailored_lattices_are_embedded():
    assert_array_equal(Lattice.tailored(4, 8).points(), Lattice.tailored(4, 64).points()[::8])


def test_the_spectral_test_agrees_with_brute_force():
    lattice = Lattice([1, 89, 30], 101)
    box = np.indices((21, 21, 21)).reshape(3, -1).T - 10
    dual = box[(box @ [1, 89, 30] % 101 == 0) & box.any(axis=1)]
    least = np.linalg.norm(dual, axis=1).min()
    h = lattice.shortest_dual_vector()
    assert h.tolist() in dual.tolist()
    assert_allclose([lattice.spectral(), np.linalg.norm(h)], least)


def test_the_tent_before_the_quantile():
    lattice = Lattice.builtin(3, 256)
    expected = ndtri(1 - np.abs(2 * Sampler(lattice, seed=1).fill() - 1))
    sampler = pickle.loads(pickle.dumps(Sampler(lattice, "tent_normal", seed=1)))
    assert_allclose(sampler.fill(), expected, atol=1e-12)


def test_merits():
    lattice = Lattice([1, 44], 101)
    x = lattice.points()
    w = 2 * np.pi**2 * (x * x - x + 1 / 6) * [0.5, 0.2]
    merit = Merit(2, [0.5, 0.2], orders=[1, 3])
    assert merit.evaluate(lattice) == pytest.approx(np.mean(w.sum(1) + 3 * w.prod(1)))
    made = Merit(6, *latqmc.weights_from_bounds(1 / np.arange(1, 7) ** 2), smoothness=4)
    assert Lattice.cbc_merit(made, 101, start=lattice).vector[:2].tolist() == [1, 44]
    assert made.dim == 6
    assert pickle.loads(pickle.dumps(made)).evaluate(lattice) == made.evaluate(lattice)


def test_files(tmp_path):
    lattice, path = Lattice.cbc(4, 64), tmp_path / "größe.txt"
    lattice.save(path)
    assert path.read_bytes() == lattice.save_memory()
    assert Lattice.load(path) == lattice == pickle.loads(pickle.dumps(lattice))
    assert Lattice.load_memory("z = [1 275 179];", n=1024).vector.tolist() == [1, 275, 179]
    with pytest.raises(OSError, match="missing"):
        Lattice.load(tmp_path / "missing")


def test_samplers():
    lattice = Lattice.builtin(3, 1024)
    x = lattice.points(shift=latqmc.random_shift(3, 5))
    assert_allclose(Sampler(lattice, "normal", seed=5).fill(), ndtri(x), 1e-13)
    sampler = Sampler(lattice, "tent", seed=5).set_box(0, [1, 2, 4])
    expected = 2 * np.minimum(x, 1 - x) * [1, 2, 4]
    assert_array_equal(sampler.gather([9, 2]), expected[[9, 2]])
    assert_allclose(sampler.gather([9], dtype=np.float32), expected[[9]], 1e-6)
    assert_array_equal(sampler.fill(4, out=np.empty((3, 3))), expected[4:7])
    columns = copy.copy(sampler.set_layout("coordinate_major")).fill(dtype=np.float32)
    assert columns.flags.f_contiguous and columns.dtype == np.float32
    assert_allclose(columns, expected, 1e-6)
    with ThreadPoolExecutor(4) as pool:
        assert_array_equal(
            np.vstack([*pool.map(sampler.fill, range(0, 1024, 8), [8] * 128)]), expected
        )


@pytest.mark.parametrize("construction", [None, "cholesky"])
def test_correlated_draws(construction):
    times = np.array([1.0, 2, 4])
    covariance = np.minimum.outer(times, times)
    sampler = Sampler(Lattice.builtin(3, 2**14), "normal", seed=1)
    for step in (
        lambda: sampler.set_brownian(times, construction),
        lambda: sampler.set_factor(None, np.linalg.cholesky(covariance)),
        lambda: sampler.set_covariance([1, 2, 3], covariance.T, construction),
    ):
        assert_allclose(np.cov(step().fill().T), covariance, 0.01)
        assert_array_equal(pickle.loads(pickle.dumps(sampler)).fill(), sampler.fill())


def test_the_sphere():
    for sphere in (
        Sphere.subgroup(10, latqmc.sphere_subgroup_size(10, 30)),
        Sphere.search(10, 31, effort=1),
    ):
        v, x = sphere.points(), np.arange(20.0).reshape(10, 2).T
        assert_allclose(sphere.project(x), x @ v.T, atol=1e-12)
        assert_allclose(sphere.combine(np.arange(62)), np.arange(62) @ v, atol=1e-11)
        assert sphere.coherence() == pytest.approx(abs(v @ v.T - np.eye(62)).max())
        assert sphere.coherence() <= sphere.coherence_bound()
        assert_array_equal(pickle.loads(pickle.dumps(sphere)).index_set, sphere.index_set)


def test_features():
    x = np.random.default_rng(0).normal(size=(20, 4))
    exact = np.exp(-((x[:, None] - x) ** 2).sum(2) / 8)
    assert_allclose(latqmc.kernel_matrix("gaussian", x, bandwidth=2), exact)
    for features in (
        latqmc.Features("gaussian", 4, 4000, bandwidth=2),
        latqmc.Features.from_lattice("gaussian", Lattice.cbc(4, 2003), bandwidth=2),
    ):
        z = features.transform(x)
        assert_allclose(z @ z.T, exact, atol=0.03)
        assert_array_equal(pickle.loads(pickle.dumps(features)).transform(x), z)
        assert features.transform(x[0].astype(np.float32)).dtype == np.float32


@pytest.mark.parametrize(
    ("kind", "words", "mistake"),
    [
        (latqmc.InputError, "prime", lambda: Lattice.subgroup(5, 100)),
        (ValueError, "n = -1", lambda: Lattice.builtin(2, -1)),
        (ValueError, "out of range", lambda: Lattice.builtin(2, 2**64 + 8)),
        (TypeError, "n must be an integer", lambda: Lattice.builtin(2, 8.5)),
        (TypeError, "integers", lambda: Lattice([1, 2.5], 8)),
        (ValueError, "z must be", lambda: Lattice([1, -3], 8)),
        (ValueError, "weights has the shape", lambda: Lattice.cbc(3, 8, [1, 1])),
        (ValueError, "count = 9", lambda: Lattice([1], 8).points(0, 9)),
        (TypeError, "lattice cannot be a Merit", lambda: Sampler(Merit(2))),
        (ValueError, "'tent'", lambda: Sampler(Lattice([1], 8), "tnet")),
        (TypeError, "int64", lambda: Sampler(Lattice([1], 8)).fill(dtype=np.int64)),
        (
            ValueError,
            "contiguous",
            lambda: Sampler(Lattice([1], 8)).fill(out=np.empty((8, 1))[::2]),
        ),
        (TypeError, "complex", lambda: Sphere.subgroup(2, 5).project([1j, 0])),
        (ValueError, "zero byte", lambda: Lattice.load("a\0b")),
    ],
)
def test_mistakes_are_named(kind, words, mistake):
    with pytest.raises(kind, match=words):
        mistake()
