"""Signals and exceptions reach the caller, and lose no work."""

import os
import signal
import threading

import latqmc
import numpy as np
import pytest
from latqmc import Lattice, integrate

FORMS = [{}, {"workers": True}, {"progress": lambda fraction: None}]
ENDLESS = {"dim": 30, "rtol": 0, "budget": 2**50, "transform": "none"}
BANDED = np.eye(50) + np.eye(50, k=1) / 3 + np.eye(50, k=-1) / 3


def smooth(x):
    return np.exp(x.prod(axis=1))


@pytest.mark.parametrize(
    ("number", "kind"),
    [
        (signal.SIGINT, KeyboardInterrupt),
        (signal.SIGALRM, StopIteration),
        (signal.SIGTERM, SystemExit),
    ],
)
@pytest.mark.parametrize(
    "job",
    [
        lambda: Lattice.coset_search(100, 4801, effort=10**6),
        lambda: latqmc.Sphere.search(100, 4801, effort=10**6, progress=True),
        lambda: latqmc.normal_probability(-1, 1, BANDED, rtol=1e-15, budget=2**50),
        lambda: integrate(smooth, **ENDLESS),
        lambda: integrate(smooth, **ENDLESS, workers=True),
    ],
)
def test_a_handler_that_raises_stops_hours_of_work(job, number, kind):
    """The timer's thread can send the signal only if the call releases the interpreter lock."""

    def handler(*_):
        raise kind

    previous = signal.signal(number, handler)
    threading.Timer(0.1, os.kill, (os.getpid(), number)).start()
    with pytest.raises(kind):
        job()
    assert signal.signal(number, previous) is handler


def test_a_handler_may_return_and_replace_itself():
    previous = signal.signal(signal.SIGUSR1, lambda n, _: signal.signal(n, signal.SIG_IGN))
    found = integrate(smooth, dim=3, progress=lambda _: signal.raise_signal(signal.SIGUSR1))
    assert signal.signal(signal.SIGUSR1, previous) is signal.SIG_IGN
    assert found == integrate(smooth, dim=3)


@pytest.mark.parametrize(
    "job",
    [
        *[lambda f, form=form: integrate(f, dim=3, **form) for form in FORMS],
        lambda f: integrate(smooth, dim=3, progress=f),
        lambda f: integrate(lambda x: Lattice.cbc(5, 101, progress=f), dim=3, workers=True),
        lambda f: latqmc.Integrator(3).run(smooth, ranks=latqmc.Ranks(0, 2, f)),
        lambda f: Lattice.cbc(5, 101, progress=f),
    ],
)
def test_stop_iteration_passes_unchanged(job):
    with pytest.raises(StopIteration):
        job(lambda _: next(iter(())))
