"""Objects with setters, which threads may share and which pickle."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

from ._library import Handle, call

S = TypeVar("S", bound="Settable")
Step = tuple[str, tuple[Any, ...]]


class Settable(Handle):
    def _begin(self, *arguments: object) -> None:
        self._construct("new", *arguments)
        self._arguments = arguments
        # The latest call of each setter, in order. Arrays in them are this object's own.
        self._steps: dict[str, tuple[Any, ...]] = {}
        self._lock, self._users = threading.Lock(), 0

    def _set(self: S, name: str, *arguments: object) -> S:
        with self._lock:
            if self._users > 0:
                raise RuntimeError(f"this {type(self).__name__} is in use, so it cannot change")
            call(f"{self._kind}_set_{name}", self, *arguments)
            self._steps.pop(name, None)
            self._steps[name] = arguments
        return self

    @contextmanager
    def _in_use(self) -> Iterator[None]:
        """Keeps setters out, while any number of threads read."""
        with self._lock:
            self._users += 1
        try:
            yield
        finally:
            with self._lock:
                self._users -= 1

    def __getstate__(self) -> tuple[tuple[Any, ...], list[Step]]:
        return self._arguments, list(self._steps.items())

    def __setstate__(self, state: tuple[tuple[Any, ...], list[Step]]) -> None:
        self._begin(*state[0])
        for name, arguments in state[1]:
            self._set(name, *arguments)
