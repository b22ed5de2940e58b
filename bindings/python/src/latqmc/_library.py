"""Finds the library, and calls it with checked arguments and without the interpreter lock."""

import ctypes
import functools
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, ClassVar, TypeVar

import numpy as np

from ._arguments import number, whole
from ._errors import error_for
from ._generated import CALLBACKS, FUNCTIONS, LATQMC_OK

SCALARS: dict[str, Any] = {
    "void": None,
    "double": ctypes.c_double,
    "int32_t": ctypes.c_int32,
    "latqmc_status": ctypes.c_int32,
    "size_t": ctypes.c_size_t,
    "uint32_t": ctypes.c_uint32,
    "uint64_t": ctypes.c_uint64,
}


def _load() -> ctypes.CDLL:
    names = {"win32": "latqmc.dll", "darwin": "liblatqmc.dylib"}
    name = names.get(sys.platform, "liblatqmc.so")
    carried = Path(__file__).with_name(name)
    path = os.environ.get("LATQMC_LIBRARY") or (str(carried) if carried.exists() else name)
    try:
        return ctypes.CDLL(path)
    except OSError as error:
        hint = "install the package with pip, or name the library in LATQMC_LIBRARY"
        raise ImportError(f"cannot load {path} ({error}); {hint}") from error


_library = _load()


def _split(declaration: str) -> tuple[str, str]:
    cut = max(declaration.rfind(" "), declaration.rfind("*")) + 1
    return declaration[:cut].strip(), declaration[cut:]


def _c_type(kind: str) -> Any:
    return SCALARS.get(kind, ctypes.c_void_p)


@functools.cache
def _prototype(name: str) -> Any:
    returns, *parameters = CALLBACKS[f"latqmc_{name}"]
    kinds = [_split(parameter)[0] for parameter in parameters]
    return ctypes.CFUNCTYPE(*map(_c_type, [returns, *kinds]))


def callback(name: str, function: Callable[..., int]) -> object:
    """`function` as the C type latqmc_<name>."""
    return _prototype(name)(function)


def _converter(kind: str, name: str) -> Callable[[Any], Any]:
    """ctypes would wrap an integer that is out of range, and take any handle for another."""

    def integer(value: Any) -> int:
        given = value if type(value) is int else whole(value, name)
        if SCALARS[kind](given).value != given:
            raise ValueError(f"{name} = {given} is out of range")
        return given

    def handle(value: Any) -> Any:
        if value is None:
            return None
        if not isinstance(value, Handle) or not kind.endswith(f"latqmc_{value._kind} *"):
            raise TypeError(f"{name} cannot be a {type(value).__name__}")
        return value._pointer

    if kind in SCALARS:
        return functools.partial(number, name=name) if kind == "double" else integer
    if "latqmc_" in kind and kind.count("*") == 1:
        return handle
    return lambda value: value.ctypes.data if isinstance(value, np.ndarray) else value


@functools.cache
def _bind(name: str) -> tuple[Any, list[Callable[[Any], Any]]]:
    returns, *declarations = FUNCTIONS[f"latqmc_{name}"]
    parameters = [_split(declaration) for declaration in declarations]
    function = _library[f"latqmc_{name}"]
    function.restype = ctypes.c_char_p if returns == "const char *" else SCALARS[returns]
    function.argtypes = [_c_type(kind) for kind, _ in parameters]
    return function, [_converter(*pair) for pair in parameters]


def attempt(name: str, *arguments: object) -> Any:
    """What latqmc_<name> returns. Arrays must be contiguous, and of the declared type."""
    function, converters = _bind(name)
    return function(*[convert(x) for convert, x in zip(converters, arguments, strict=True)])


def check(status: int) -> None:
    if status != LATQMC_OK:
        raise error_for(status, text("last_error"))


def call(name: str, *arguments: object) -> None:
    """Calls latqmc_<name>, which returns a status."""
    check(attempt(name, *arguments))


def text(name: str, *arguments: object) -> str:
    return bytes(attempt(name, *arguments)).decode(errors="replace")


def real(name: str, *arguments: object) -> float:
    """The double that latqmc_<name> writes last."""
    out = ctypes.c_double()
    call(name, *arguments, ctypes.byref(out))
    return out.value


def size(name: str, *arguments: object) -> int:
    """The uint64_t that latqmc_<name> writes last."""
    out = ctypes.c_uint64()
    call(name, *arguments, ctypes.byref(out))
    return out.value


H = TypeVar("H", bound="Handle")


class Handle:
    """An object of the library, which is freed with this one."""

    _kind: ClassVar[str]
    _pointer: ctypes.c_void_p | None = None

    def _construct(self: H, how: str, *arguments: object) -> H:
        if self._pointer is not None:
            raise TypeError(f"this {type(self).__name__} is initialised already")
        self._free = _bind(f"{self._kind}_free")[0]
        self._pointer = ctypes.c_void_p()
        self._counts: dict[str, int] = {}
        call(f"{self._kind}_{how}", *arguments, ctypes.byref(self._pointer))
        return self

    @classmethod
    def _make(cls: type[H], how: str, *arguments: object) -> H:
        return cls.__new__(cls)._construct(how, *arguments)

    def _count(self, name: str) -> int:
        return int(attempt(f"{self._kind}_{name}", self))

    def _fixed(self, name: str) -> int:
        """A count that never changes, so that the library is asked only once."""
        if name not in self._counts:
            self._counts[name] = self._count(name)
        return self._counts[name]

    def _saved(self) -> bytes:
        length = ctypes.c_size_t()
        call(f"{self._kind}_save_memory", self, None, 0, ctypes.byref(length))
        out = np.empty(length.value + 1, np.uint8)
        call(f"{self._kind}_save_memory", self, out, out.size, ctypes.byref(length))
        return out[: length.value].tobytes()

    def __del__(self) -> None:
        pointer, self._pointer = self._pointer, None
        if pointer:
            self._free(pointer)
