"""The library's statuses as exceptions."""

from . import _generated as c

NAMES = ["null_pointer", "invalid_argument", "buffer_too_small", "too_large", "out_of_memory"]
NAMES += ["io_error", "parse_error", "cancelled", "not_converged", "not_finite", "internal_error"]
NAMES += ["timed_out"]
STATUSES: dict[int, str] = {getattr(c, f"LATQMC_{name.upper()}"): name for name in NAMES}


class Error(Exception):
    """A failure in the library. It is also a ValueError, MemoryError or OSError where that fits."""

    status: str = "internal_error"
    """The C status in lower case, such as "invalid_argument"."""


class InputError(Error, ValueError):
    """An argument, a file's contents or an integrand's value cannot be used."""


class OutOfMemoryError(Error, MemoryError):
    """The library could not allocate memory."""


class FileError(Error, OSError):
    """A file could not be read or written."""


class IntegrationWarning(UserWarning):
    """A run missed its tolerance, or there is a reason to doubt its result."""


def error_for(status: int, message: str) -> Error:
    kinds: dict[int, type[Error]] = {
        c.LATQMC_OUT_OF_MEMORY: OutOfMemoryError,
        c.LATQMC_IO_ERROR: FileError,
        c.LATQMC_NULL_POINTER: InputError,
        c.LATQMC_INVALID_ARGUMENT: InputError,
        c.LATQMC_TOO_LARGE: InputError,
        c.LATQMC_PARSE_ERROR: InputError,
        c.LATQMC_NOT_FINITE: InputError,
    }
    error = kinds.get(status, Error)(message)
    error.status = STATUSES.get(status, str(status))
    return error
