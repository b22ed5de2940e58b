"""The package beside SciPy and scikit-learn."""

import pickle

import numpy as np
import pytest
from latqmc import Lattice, LatticeEngine, LatticeFeatures
from numpy.testing import assert_allclose, assert_array_equal
from scipy.integrate import qmc_quad
from scipy.stats import qmc
from sklearn.metrics.pairwise import rbf_kernel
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
