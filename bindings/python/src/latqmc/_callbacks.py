"""Python code that runs inside a library call, such as a signal handler, and its exceptions."""

import signal
import sys
import threading
from collections.abc import Callable
from types import FrameType

from ._library import Handle, call, callback

Progress = bool | Callable[[float], object] | None
"""True draws a bar on standard error. A function gets the fraction done, and may raise to stop."""

Handler = Callable[[int, FrameType | None], object]
SIGNALS = tuple(signal.valid_signals())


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
    """Keeps the first exception of any callback, cancels the call, and raises it afterwards.

    Make the call inside `with`. This is no generator, since that could not raise StopIteration.
    """

    def __init__(self, progress: Progress) -> None:
        if not (progress is None or isinstance(progress, bool) or callable(progress)):
            raise TypeError("progress must be True, False or a function")
        self.raised: BaseException | None = None
        self.in_body = False
        self.handlers: dict[int, tuple[Handler, Handler]] = {}
        self.thread = threading.get_ident()
        self.report = Bar() if progress is True else progress or None
        self.progress = self.wrap("progress", self.on_progress)

    def on_progress(self, fraction: float, _: object) -> None:
        if self.report is not None:
            self.report(fraction)

    def keep(self, exception: BaseException) -> None:
        if self.raised is None:
            self.raised = exception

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
                self.keep(exception)
                return 1
            return 0

        return callback(name, guarded)

    def deferring(self, handler: Handler) -> Handler:
        """A signal's handler runs where a callback starts, before any `try`, and ctypes would drop
        its exception. So outside a body that is kept instead."""

        def deferred(number: int, frame: FrameType | None) -> None:
            try:
                handler(number, frame)
            except BaseException as exception:
                if self.in_body or number not in self.handlers:
                    raise
                self.keep(exception)

        return deferred

    def __enter__(self) -> None:
        if threading.current_thread() is not threading.main_thread():
            return
        try:
            for number in SIGNALS:
                if callable(handler := signal.getsignal(number)):
                    self.handlers[number] = handler, self.deferring(handler)
                    signal.signal(number, self.handlers[number][1])
        except BaseException:
            self.restore_handlers()
            raise

    def restore_handlers(self) -> None:
        """A handler that was installed during the call stays."""
        try:
            for number, (handler, deferred) in self.handlers.items():
                if signal.getsignal(number) is deferred:
                    signal.signal(number, handler)
        finally:
            self.handlers = {}

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        self.restore_handlers()
        raised, self.raised = self.raised, None
        if isinstance(self.report, Bar):
            # A run that converges ends long before the most work that it could take.
            if kind is None and raised is None:
                self.report(1)
            self.report.close()
        if raised is not None:
            raise raised from raised.__cause__


class Search(Handle):
    """The options of a search, which is made inside `with`."""

    _kind = "search"

    def __init__(self, progress: Progress, seed: int = 0, effort: int | None = None) -> None:
        self.callbacks = Callbacks(progress)
        self._construct("new")
        call("search_set_seed", self, seed)
        if effort is not None:
            call("search_set_effort", self, effort)
        call("search_set_progress", self, self.callbacks.progress, None)

    def __enter__(self) -> "Search":
        self.callbacks.__enter__()
        return self

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        self.callbacks.__exit__(kind)
