"""Signals and exceptions reach the caller, and lose no work."""

import os
import signal
import threading

import latqmc
import numpy as np
import pytest
from latqmc import IntegrationWarning, Integrator, Lattice, integrate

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
        lambda f: Integrator(3).run(smooth, ranks=latqmc.Ranks(0, 2, f)),
        lambda f: Lattice.cbc(5, 101, progress=f),
    ],
)
def test_stop_iteration_passes_unchanged(job):
    with pytest.raises(StopIteration):
        job(lambda _: next(iter(())))


class Tiring:
    """`smooth`, until it has been given `limit` points."""

    def __init__(self, limit=np.inf, kind=KeyboardInterrupt):
        self.limit, self.kind, self.done = limit, kind, 0

    def __call__(self, x):
        if self.done >= self.limit:
            raise self.kind
        self.done += len(x)
        return smooth(x)


JOB = {"dim": 3, "rtol": 1e-6, "transform": "tent", "min_evaluations": 2**18}
IN_FLIGHT = 2**16


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("kind", [KeyboardInterrupt, ZeroDivisionError])
def test_an_interrupted_call_saves_and_the_same_call_goes_on(form, kind, tmp_path):
    path, first, second = tmp_path / "run", Tiring(150_000, kind), Tiring()
    with pytest.raises(kind):
        integrate(first, checkpoint=path, **JOB, **form)
    saved = Integrator.load(path).result()
    assert abs(saved.evaluations - first.done) <= IN_FLIGHT and not saved.converged
    with pytest.raises(kind):  # Stopped again at its first call.
        integrate(Tiring(0, kind), checkpoint=path, **JOB, **form)
    assert tuple(Integrator.load(path).result()) == tuple(saved)
    found = integrate(second, checkpoint=path, **JOB, **form)
    assert found == integrate(smooth, **JOB) and found.converged
    assert first.done + second.done <= found.evaluations + IN_FLIGHT
    assert Integrator.load(path).result() == found
    assert [*tmp_path.iterdir()] == [path]


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(("f", "seed"), [(smooth, 1), (lambda x: 2 * smooth(x), 0)])
def test_another_unfinished_run_is_set_aside(form, f, seed, tmp_path):
    path = tmp_path / "run"
    with pytest.raises(KeyboardInterrupt):
        integrate(Tiring(50_000), checkpoint=path, **JOB)
    before = Integrator.load(path).evaluations
    with pytest.warns(IntegrationWarning):
        found = integrate(f, checkpoint=path, seed=seed, **JOB, **form)
    assert found.warnings == ("set_aside",)
    assert tuple(found) == tuple(integrate(f, seed=seed, **JOB))
    assert Integrator.load(tmp_path / "run.1").evaluations == before > 0


@pytest.mark.parametrize("form", FORMS)
def test_a_changed_integrand_warns_and_a_noisy_one_does_not(form):
    integrator, noise = Integrator(3), np.random.default_rng(0)
    integrator.run(smooth)
    with pytest.warns(IntegrationWarning):
        found = Integrator.load_memory(integrator.save_memory()).resume(lambda x: x.sum(1), **form)
    assert found.warnings == ("changed",)

    def noisy(x):
        return smooth(x) + noise.normal(0, 0.01, len(x))

    integrator.set_tolerance(0, 1e-3).run(noisy)
    assert Integrator.load_memory(integrator.save_memory()).resume(noisy, **form).warnings == ()


def test_stop_saves_a_run_of_ask_and_tell(tmp_path):
    integrator = Integrator(3).set_checkpoint(tmp_path / "run")
    integrator.start()
    told = 0
    while told < 1024:
        points = integrator.ask(256)
        integrator.tell(smooth(points))
        told += len(points)
    integrator.stop()
    loaded = Integrator.load(tmp_path / "run")
    assert loaded.evaluations == told
    assert loaded.resume(smooth) == Integrator(3).run(smooth)


def test_a_failed_save_does_not_hide_the_exception(tmp_path):
    folder = tmp_path / "folder"
    folder.mkdir()

    def failing(x):
        folder.rename(tmp_path / "moved")
        raise ZeroDivisionError

    with pytest.warns(IntegrationWarning, match="folder"), pytest.raises(ZeroDivisionError):
        integrate(failing, dim=3, checkpoint=folder / "run")
