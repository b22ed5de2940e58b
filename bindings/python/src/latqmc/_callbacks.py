"""Python code that runs inside a library call: progress bars, Ctrl-C, and their exceptions."""

import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FrameType

from ._library import Handle, call, callback

Progress = bool | Callable[[float], object] | None
"""True draws a bar on standard error. A function gets the fraction done, and may raise to stop."""


class Bar:
    WIDTH = 30

    def __init__(self) -> None:
        self.percent = -1

    def __call__(self, fraction: float) -> None:
        if int(100 * fraction) != self.percent:
            self.percent = int(100 * fraction)
            done = "#" * int(self.WIDTH * fraction)
            print(f"\r[{done:{self.WIDTH}}] {self.percent:3}%", end="", file=sys.stderr, flush=True)

    def close(self) -> None:
        if self.percent >= 0:
            print(file=sys.stderr)


class Callbacks:
    """Keeps the first exception of any callback, cancels the call, and raises it afterwards."""

    def __init__(self, progress: Progress) -> None:
        if not (progress is None or isinstance(progress, bool) or callable(progress)):
            raise TypeError("progress must be True, False or a function")
        self.raised: BaseException | None = None
        self.in_body = False
        self.thread = threading.get_ident()
        self.report = Bar() if progress is True else progress or None
        self.progress = self.wrap("progress", self.on_progress)

    def on_progress(self, fraction: float, _: object) -> None:
        if self.report is not None:
            self.report(fraction)

    def wrap(self, name: str, body: Callable[..., None], cancels: bool = True) -> object:
        """Without `cancels`, the body runs even after another has raised."""

        def guarded(*arguments: object) -> int:
            if cancels and self.raised is not None:
                return 1
            is_caller = cancels and threading.get_ident() == self.thread
            try:
                try:
                    if is_caller:
                        self.in_body = True
                    body(*arguments)
                finally:
                    if is_caller:
                        self.in_body = False
            except BaseException as exception:
                self.raised = self.raised or exception
                return 1
            return 0

        return callback(name, guarded)

    @contextmanager
    def running(self) -> Iterator[None]:
        """Ctrl-C is raised where a callback starts, before any `try`, and ctypes would drop it. So
        outside a body its exception is kept instead."""
        previous = signal.getsignal(signal.SIGINT)

        def on_interrupt(number: int, frame: FrameType | None) -> None:
            try:
                if callable(previous):
                    previous(number, frame)
            except BaseException as exception:
                if self.in_body:
                    raise
                self.raised = self.raised or exception

        replaces = callable(previous) and threading.current_thread() is threading.main_thread()
        if replaces:
            signal.signal(signal.SIGINT, on_interrupt)
        try:
            yield
            # A run that converges ends long before the most work that it could take.
            if isinstance(self.report, Bar) and self.raised is None:
                self.report(1)
        finally:
            if replaces:
                signal.signal(signal.SIGINT, previous)
            if isinstance(self.report, Bar):
                self.report.close()
            raised, self.raised = self.raised, None
            if raised is not None:
                raise raised from raised.__cause__


class Search(Handle):
    _kind = "search"


@contextmanager
def searching(progress: Progress, seed: int = 0, effort: int | None = None) -> Iterator[Search]:
    callbacks, search = Callbacks(progress), Search._make("new")
    call("search_set_seed", search, seed)
    if effort is not None:
        call("search_set_effort", search, effort)
    call("search_set_progress", search, callbacks.progress, None)
    with callbacks.running():
        yield search
