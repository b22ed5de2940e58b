import inspect
import os
import pickle
import subprocess
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import latqmc
import numpy as np
import pytest
from latqmc import IntegrationWarning, Integrator, _library, integrate
from latqmc import normal_probability as normal
from latqmc import student_probability as student
from latqmc._setters import SETTINGS

LOWER, UPPER, MEAN, MATRIX = [0, 0, 1], [1, 2, 3], [0.5, 0, 1], 1 + np.eye(3)


def peak(x):
    return 1 / (0.01 + x[:, 0] + x[:, 1] + x[:, 2])


def zero(x):
    return x[:, 0] / (1 + x[:, 1]) - x[:, 1] / (1 + x[:, 2])


def tiny(x):
    return 8e-12 * x[:, 0] * x[:, 1] * x[:, 2]


def from_c():
    tests = Path(os.environ.get("LATQMC_BINDING_TESTS") or Path(__file__).parents[1])
    command = [tests / "reference/run.sh", _library._library._name]
    rows = map(str.split, subprocess.check_output(command, text=True).splitlines())
    return {name: tuple(map(float, numbers)) for name, *numbers in rows}


def test_the_one_call_has_the_bits_of_c():
    many = {"atol": 1e-30, "rtol": 0, "budget": 30000, "seed": 7, "confidence": 0.9, "shifts": 8}
    found = {
        "peak": integrate(peak, dim=3),
        "zero": integrate(zero, dim=3),
        "tiny": integrate(tiny, dim=3),
        "relative": integrate(zero, dim=3, rtol=1e-6),
        "transform": integrate(peak, dim=3, transform="tent"),
        "untuned": integrate(tiny, dim=3, adaptive=False, min_evaluations=100000),
        "normal": normal(LOWER, UPPER, MATRIX),
        "student": student(4, None, UPPER, MATRIX),
    }
    with pytest.warns(IntegrationWarning):
        found["options"] = integrate(peak, LOWER, UPPER, probes=False, **many)
        found["student_options"] = student(4, LOWER, UPPER, MATRIX, MEAN, **many)
    bits = {name: (*result, result.evaluations, result.converged) for name, result in found.items()}
    assert bits == from_c()


def test_atol_alone_leaves_a_probability_its_relative_tolerance():
    assert student(4, None, UPPER, MATRIX, atol=0) == student(4, None, UPPER, MATRIX)


@pytest.mark.parametrize("name", SETTINGS)
def test_each_setting_is_a_documented_keyword_that_reaches_the_library(name, monkeypatch):
    class Reached(Exception):
        pass

    def stop(function, *arguments):
        _library._bind(function)
        raise Reached(function, arguments[1:])

    assert inspect.signature(integrate).parameters[name].default is None
    assert f"{name}: " in integrate.__doc__
    monkeypatch.setattr(latqmc._settings, "call", stop)
    with pytest.raises(Reached) as reached:
        integrate(peak, dim=3, **{name: 1})
    assert reached.value.args == (f"integrator_set_{name}", (1,))


def test_set_workers_holds_until_a_call_says_otherwise():
    def f(x):
        callers.add(threading.get_ident())
        if waits and len(callers) < 2:
            time.sleep(0.01)  # Lets another thread take a block.
        return peak(x)

    latqmc.set_threads(2)
    try:
        integrator = Integrator(3).set_workers(True).set_min_evaluations(10**6)
        callers, waits = set(), False
        alone = integrator.run(f, workers=False)
        assert callers == {threading.get_ident()}
        callers, waits = set(), True
        assert pickle.loads(pickle.dumps(integrator)).run(f) == alone and len(callers) > 1
    finally:
        latqmc.set_threads(0)


def problem():
    integrator = Integrator(3, preset="probability").set_tolerance(0, 1e-5)
    return integrator.set_student_probability(4, LOWER, UPPER, MATRIX)


def test_a_probability_stops_is_saved_and_goes_on(tmp_path):
    whole, path = problem().run(), tmp_path / "probability.latqmc"
    with pytest.warns(IntegrationWarning, match="time limit"):
        student(4, LOWER, UPPER, MATRIX, rtol=1e-5, time_limit=0, checkpoint=path)
    assert Integrator.load(path).resume() == whole

    first = problem().set_budget(3000)
    with pytest.warns(IntegrationWarning):
        first.run()
    first.save(path)
    second = Integrator.load(path).set_budget(2**26)
    assert second.resume() == whole == second.run_student_probability(4, LOWER, UPPER, MATRIX)
    assert second.run_normal_probability(None, [0, 0, 0], MATRIX).value == pytest.approx(0.25, 1e-4)

    second.run(tiny)
    with pytest.raises(latqmc.Error):
        second.run()


def test_ranks_share_a_probability():
    barrier, parts = threading.Barrier(2, timeout=60), [None, None]

    def on_rank(rank):
        def add(values):
            parts[rank] = values.copy()
            barrier.wait()
            values[:] = parts[0] + parts[1]
            barrier.wait()

        return in_two_stages(latqmc.Ranks(rank, 2, add))

    def in_two_stages(ranks):
        integrator = problem().set_tolerance(0, 1e-2)
        integrator.run(ranks=ranks)
        return integrator.set_tolerance(0, 1e-5).resume(ranks=ranks)

    with ThreadPoolExecutor(2) as pool:
        assert [*pool.map(on_rank, range(2))] == [in_two_stages(None)] * 2
