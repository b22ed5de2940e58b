import pickle
import threading
from concurrent.futures import ThreadPoolExecutor

import latqmc
import numpy as np
import pytest
from latqmc import Integrator, Lattice, integrate
from numpy.testing import assert_allclose
from scipy import stats

# The sum of 1 / (k! (k + 1)^3).
EXACT = 1.146499072528643
FORMS = [{}, {"workers": True}, {"progress": lambda fraction: None}]


def smooth(x):
    return np.exp(x.prod(axis=1))


@pytest.mark.parametrize("form", FORMS)
def test_one_call(form):
    result = integrate(smooth, [0, 0, 0], [1, 1, 1], rtol=1e-9, **form)
    assert result.converged and abs(result.value - EXACT) <= result.error < 2e-9
    assert tuple(result) == tuple(integrate(smooth, dim=3, rtol=1e-9))


def test_domains():
    assert integrate(lambda x: np.exp(-x), 0, np.inf).value == pytest.approx(1, 1e-4)
    moments = integrate(lambda x: x**2, dim=2, outputs=2, gaussian=True)
    assert_allclose(moments.value, [1, 1], 2e-4)
    correlated = integrate(lambda x: x.prod(1), mean=[1, 2], covariance=[[1, 0.5], [0.5, 1]])
    assert correlated.value == pytest.approx(2.5, 2e-4)
    assert integrate(lambda x: x.prod(1), brownian=[0.5, 1], rtol=1e-3).value == pytest.approx(
        0.5, 2e-3
    )
    assert integrate(smooth, lattice=Lattice.cbc(3, 1021), shifts=4).evaluations == 4084


def test_probabilities():
    covariance = 0.5 + 0.5 * np.eye(5)
    assert latqmc.normal_probability(None, 0, covariance).value == pytest.approx(1 / 6, 2e-3)
    assert latqmc.student_probability(3, None, 1.5, 1).value == pytest.approx(
        stats.t.cdf(1.5, 3), 2e-3
    )
    assert latqmc.normal_probability(50, None, 1).log_value == pytest.approx(stats.norm.logsf(50))


@pytest.mark.parametrize("form", FORMS)
def test_doubts_are_warnings(form):
    with pytest.warns(latqmc.IntegrationWarning, match="budget") as caught:
        assert not integrate(np.sin, 0, 3, rtol=1e-15, budget=5000, **form).converged
    assert caught[0].filename == __file__
    with pytest.warns(latqmc.IntegrationWarning):
        assert integrate(lambda x: 0 * x[:, 0], dim=2, **form).warnings == ("constant",)


@pytest.mark.parametrize("form", FORMS)
def test_an_exception_passes_and_the_run_resumes(form):
    integrator, mine = Integrator(3).set_tolerance(0, 1e-8), ZeroDivisionError("mine")

    def failing(x):
        if integrator.evaluations > 5000:
            raise mine
        return smooth(x)

    with pytest.raises(ZeroDivisionError) as caught:
        integrator.run(failing, **form)
    assert caught.value is mine and not integrator.result().converged
    assert pickle.loads(pickle.dumps(integrator)).resume(smooth, **form) == integrator.run(smooth)


@pytest.mark.parametrize("form", FORMS)
def test_bad_integrands_are_named(form):
    integrator = Integrator(3)
    for kind, words, f in [
        (ValueError, "shape", lambda x: x[0]),
        (ValueError, "shape", np.sum),
        (TypeError, "complex", lambda x: 1j * x[:, 0]),
        (latqmc.InputError, "NaN", lambda x: np.nan * x[:, 0]),
        (RuntimeError, "in use", lambda x: integrator.set_seed(1)),
    ]:
        with pytest.raises(kind, match=words):
            integrator.run(f, **form)


def test_progress(capsys):
    Lattice.cbc(5, 101, progress=True)
    assert capsys.readouterr().err.endswith("#] 100%\n")
    integrate(smooth, dim=3, rtol=1e-7, progress=True)
    assert capsys.readouterr().err.endswith("#] 100%\n")
    with pytest.raises(ZeroDivisionError):
        Lattice.cbc(5, 101, progress=lambda fraction: 1 / 0)


def test_time_limits_and_checkpoints(tmp_path):
    path = tmp_path / "run.latqmc"
    with pytest.warns(latqmc.IntegrationWarning, match="time limit"):
        assert integrate(smooth, dim=3, rtol=1e-9, time_limit=0, checkpoint=path).timed_out
    Integrator.load(path).save(path)
    assert Integrator.load(path).resume(smooth) == integrate(smooth, dim=3, rtol=1e-9)


def test_the_pull_form_with_weights():
    integrator, total, count = Integrator(3).set_point_weights(True).set_transform("sidi2"), 0, 0
    integrator.start()
    while len((batch := integrator.ask(100))[0]) > 0:
        total, count = total + batch[1] @ smooth(batch[0]), count + np.count_nonzero(batch[1])
        integrator.tell(smooth(batch[0]))
    result = integrator.result()
    assert result == integrator.run(lambda x, weights: smooth(x), workers=True)
    assert_allclose([total / count, integrator.shift_estimates().mean(), result.value], EXACT, 1e-3)
    assert integrator.transform_used == "sidi2"


def test_tuning():
    integrator = Integrator(3).set_adaptive(True).set_keep_tuning(True).set_tolerance(0, 1e-6)
    for is_first in (True, False):
        result = integrator.run(lambda x: np.exp(-400 * ((x - 0.3) ** 2).sum(1)))
        assert result.value == pytest.approx((np.pi / 400) ** 1.5, 2e-6)
        assert (integrator.tuning_evaluations > 0) == is_first
    assert sorted(integrator.order_used()) == [0, 1, 2]
    assert integrator.map_used(0, 3)[1] == pytest.approx(0.3, abs=0.1)


def test_ranks_share_a_run():
    barrier, parts = threading.Barrier(2, timeout=60), [None, None]

    def on_rank(rank):
        def add(values):
            parts[rank] = values.copy()
            barrier.wait()
            values[:] = parts[0] + parts[1]
            barrier.wait()

        integrator, ranks = Integrator(3), latqmc.Ranks(rank, 2, add)
        integrator.run(smooth, ranks=ranks)
        return integrator.set_tolerance(0, 1e-7).resume(smooth, ranks=ranks)

    alone = Integrator(3).set_tolerance(0, 1e-7).run(smooth)
    with ThreadPoolExecutor(2) as pool:
        assert [*pool.map(on_rank, range(2))] == [alone] * 2


def test_settings_reach_the_library():
    integrator = Integrator(2).set_probes(False).set_min_evaluations(10**5).set_seed(4)
    integrator.set_factor([1, 2], [[1], [3]])
    wide = integrator.set_confidence(0.9999).run(lambda x: x.prod(1))
    assert wide.value == pytest.approx(5, 1e-3) and wide.evaluations >= 10**5
    for result, exact in [
        (integrator.set_cube().run(lambda x: x.prod(1)), 0.25),
        (integrate(lambda x: x.prod(1), brownian=[1, 2], construction="bridge", rtol=1e-3), 1),
        (integrate(np.square, covariance=4, construction="cholesky", rtol=1e-3), 4),
    ]:
        assert result.value == pytest.approx(exact, 2e-3)


def test_threads_change_nothing():
    results = []
    for count in (1, 3):
        latqmc.set_threads(count)
        assert latqmc.threads() == count
        results.append(integrate(smooth, dim=3, rtol=1e-9, workers=True))
    latqmc.set_threads(0)
    assert results[0] == results[1]
    assert latqmc.simd_level() in ("avx512", "avx2", "neon", "baseline")
    assert latqmc.version() == latqmc.__version__
