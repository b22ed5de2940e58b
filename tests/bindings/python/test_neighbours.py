"""The package beside SciPy and scikit-learn."""

import pickle
import warnings

import numpy as np
import pytest
from latqmc import Lattice, LatticeEngine, LatticeFeatures
from numpy.testing import assert_allclose, assert_array_equal
from scipy import sparse
from scipy.integrate import qmc_quad
from scipy.stats import qmc
from sklearn.metrics.pairwise import rbf_kernel
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import OneHotEncoder
from sklearn.utils.estimator_checks import check_estimator


def test_the_engine_is_a_sequence():
    whole, engine = LatticeEngine(4, seed=1).random(64), LatticeEngine(4, rng=1)
    assert_array_equal(
        np.vstack([engine.random(5), engine.random(0), engine.random(11)]), whole[:16]
    )
    assert_array_equal(pickle.loads(pickle.dumps(engine)).random_base2(4), whole[16:32])
    assert_array_equal(engine.reset().fast_forward(60).random(4), whole[60:])
    assert_array_equal(np.sort(whole * 64 // 1, axis=0).T, [np.arange(64)] * 4)
    assert engine.fast_forward(2**40).random(2).shape == (2, 4)
    assert_array_equal(engine.reset().random(64), whole)
    assert LatticeEngine(0).random(3).shape == (3, 0)
    assert LatticeEngine(2, seed=np.random.RandomState(0)).integers(5, n=8).max() == 4


def test_the_engine_takes_a_lattice():
    lattice = Lattice.subgroup(5, 101)
    engine = LatticeEngine(5, lattice=lattice, scramble=False)
    assert_array_equal(engine.random(101), lattice.points())
    with pytest.raises(ValueError, match="101 points"):
        engine.random()


def test_a_part_of_a_prime_lattice_warns():
    engine = LatticeEngine(5, lattice=Lattice.subgroup(5, 101))
    for draw in (lambda: engine.random(64), lambda: engine.integers(5, n=8)):
        with pytest.warns(UserWarning, match="all 101"):
            draw()
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        engine.reset().random(101)
        LatticeEngine(5, lattice=Lattice.builtin(5, 128)).random(64)


@pytest.mark.parametrize("low", [0, 1000, -1010])
def test_the_engine_stays_below_its_upper_bound(low):
    engine = LatticeEngine(1, scramble=False, tent=True)
    assert engine.random(4).max() < 1
    for endpoint, expected in [(False, [0, 9, 5, 5]), (True, [0, 10, 5, 5])]:
        drawn = engine.reset().integers(low, u_bounds=low + 10, n=4, endpoint=endpoint)
        assert (drawn.ravel() - low).tolist() == expected


def test_scipy_takes_the_engine():
    engine = LatticeEngine(3, seed=1, tent=True)
    found = qmc_quad(lambda x: np.exp(x.sum(0)), [0] * 3, [1] * 3, qrng=engine)
    assert 0 < found.standard_error < 1e-4 and abs(found.integral - (np.e - 1) ** 3) < 1e-4
    covariance = [[2, 1], [1, 3]]
    normal = qmc.MultivariateNormalQMC([0, 1], covariance, engine=LatticeEngine(2, seed=1))
    assert_allclose(np.cov(normal.random(2**14).T), covariance, 0.01)
    counts = qmc.MultinomialQMC([0.25, 0.75], 64, engine=LatticeEngine(1, seed=1)).random()
    assert counts.tolist() == [[16, 48]]


@pytest.mark.parametrize("kernel", ["gaussian", "arccos1"])
def test_scikit_learn_takes_the_transformer(kernel):
    check_estimator(LatticeFeatures(kernel=kernel))


def test_the_transformer_approximates_its_kernel():
    x = np.random.default_rng(0).normal(size=(30, 5))
    z = LatticeFeatures(gamma="scale", n_components=4000, random_state=0).fit_transform(x)
    assert_allclose(z @ z.T, rbf_kernel(x, gamma=1 / (5 * x.var())), atol=0.03)


@pytest.mark.parametrize("form", [sparse.csr_matrix, sparse.csc_array, sparse.coo_array])
@pytest.mark.parametrize("dtype", [np.float64, np.float32])
def test_sparse_rows_have_the_features_of_dense_ones(form, dtype):
    x = sparse.random(600, 2000, 0.01, random_state=0, dtype=dtype)  # More than one dense piece.
    features = LatticeFeatures(gamma="scale", random_state=0)
    z = features.fit_transform(form(x))
    assert z.dtype == dtype
    assert_allclose(z, features.fit_transform(x.toarray()), atol=1e-5)


def test_the_transformer_follows_a_one_hot_encoder():
    model = make_pipeline(OneHotEncoder(), LatticeFeatures(n_components=4000, random_state=0))
    z = model.fit_transform([["a"], ["b"], ["a"]])
    assert_allclose(z @ z[0], [1, np.exp(-2), 1], atol=0.03)
