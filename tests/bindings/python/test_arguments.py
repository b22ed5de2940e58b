"""What arguments may be, and how their errors name them."""

import latqmc
import numpy as np
import pytest
from latqmc import Integrator, Lattice, LatticeEngine, LatticeFeatures, Merit, Sampler, integrate
from numpy.testing import assert_equal

LATTICE = Lattice([1, 3], 8)


def smooth(x):
    return np.exp(x.prod(axis=1))


def first_batch(n):
    integrator = Integrator(n(2), n(1))
    integrator.start()
    return integrator.ask(n(10))


def tuned_map(n):
    integrator = Integrator(2)
    integrator.run(smooth)
    return integrator.map_used(n(0), n(3))


@pytest.mark.parametrize("kind", [float, np.float32])
@pytest.mark.parametrize(
    "job",
    [
        lambda n: tuple(integrate(smooth, dim=n(2), budget=n(10**6), seed=n(3), shifts=n(8))),
        lambda n: latqmc.random_shift(n(3), n(1), n(2)),
        lambda n: Lattice([n(1), n(3)], n(8)).points(n(1), n(4)),
        lambda n: Lattice.cbc(n(3), n(64), 0.5).vector,
        lambda n: Lattice.cbc_embedded(n(3), n(16), n(64), 0.5).vector,
        lambda n: Lattice.cbc_merit(Merit(n(3), 0.5, smoothness=n(4)), n(64)).vector,
        lambda n: Sampler(LATTICE).gather(np.array([n(1), n(5)])),
        lambda n: latqmc.Sphere.subgroup(n(4), n(5)).points(n(1), n(2)),
        lambda n: LatticeEngine(n(2), seed=1).fast_forward(n(4)).random(n(4)),
        lambda n: LatticeFeatures(n_components=n(20), random_state=0).fit_transform(np.eye(2)),
        first_batch,
        tuned_map,
    ],
)
def test_whole_floats_are_integers(job, kind):
    assert_equal(job(kind), job(int))


@pytest.mark.parametrize(
    ("name", "values"),
    [
        *[(name, [1.5, -1, np.inf, "many"]) for name in ("budget", "min_evaluations", "seed")],
        *[(name, [1.5, -1, np.nan]) for name in ("shifts", "exploration", "dim", "outputs")],
        *[(name, [-1, np.nan, "low"]) for name in ("rtol", "atol", "time_limit", "confidence")],
        ("checkpoint", [1, "a\0b"]),
        ("brownian", [[1], [2, 1], [1j, 2j]]),
        ("lower", [[0, [0, 1]], [0, np.nan]]),
    ],
)
def test_errors_name_the_keyword(name, values):
    for value in values:
        with pytest.raises((TypeError, ValueError), match=rf"\b{name}\b"):
            integrate(smooth, **{"dim": 2, name: value})


@pytest.mark.parametrize(
    ("name", "job"),
    [
        ("rtol", lambda bad: latqmc.normal_probability(None, 0, 1, rtol=bad)),
        ("budget", lambda bad: latqmc.student_probability(3, None, 0, 1, budget=bad)),
        ("smoothness", lambda bad: Merit(2, smoothness=bad)),
        ("orders", lambda bad: Merit(2, orders=[bad])),
        ("lam", lambda bad: latqmc.weights_from_bounds([1], lam=bad)),
        ("n_components", lambda bad: LatticeFeatures(n_components=bad).fit(np.eye(2))),
        ("d", LatticeEngine),
        ("n", lambda bad: LatticeEngine(2).random(bad)),
        ("n", lambda bad: Lattice.cbc_merit(Merit(2), bad)),
        ("dim", lambda bad: latqmc.random_shift(bad, 0)),
        ("most", lambda bad: Integrator(2).ask(bad)),
        ("count", lambda bad: LATTICE.points(0, bad)),
        ("at_least", latqmc.next_prime),
        ("at_least", lambda bad: Lattice.subgroup_padded(2, bad)),
        ("multiplier", lambda bad: Lattice.korobov(2, 7, bad)),
        ("probes", lambda bad: LATTICE.covering_radius(probes=bad)),
        ("j", lambda bad: LATTICE.distance(0, bad)),
        ("p", LATTICE.min_distance),
    ],
)
def test_errors_name_the_argument(name, job):
    for bad in (-1, -1.5):
        with pytest.raises((TypeError, ValueError), match=rf"\b{name}\b"):
            job(bad)


@pytest.mark.parametrize(
    ("name", "job"),
    [
        ("upper", lambda a: integrate(smooth, 0, a)),
        ("covariance", lambda a: latqmc.normal_probability(None, 0, [[2, 1], a])),
        ("z", lambda a: Lattice(a, 8)),
        ("X", lambda a: LatticeFeatures().fit(a[None])),
        ("x", lambda a: latqmc.Features("gaussian", 2, 8).transform(a)),
        ("result", lambda a: integrate(lambda x: a[1:] * x[:, 0], dim=1)),
        ("result", lambda a: integrate(lambda x: a[1:] * x[:, 0], dim=1, workers=True)),
    ],
)
def test_masked_entries_are_refused(name, job):
    with pytest.raises(ValueError, match=f"{name} has masked entries"):
        job(np.ma.array([1, 3], mask=[False, True]))
    job(np.ma.array([1, 3], mask=False))


def test_one_number_is_no_integrand():
    with pytest.raises(ValueError, match=r"axis=1.*numpy\.full"):
        integrate(lambda x: 1.0, dim=2)
