"""Settings of the whole process."""

from ._library import attempt, call, text


def version() -> str:
    """The version of the library in use."""
    return text("version")


def simd_level() -> str:
    """The instruction set in use: "avx512", "avx2", "neon" or "baseline"."""
    return text("simd_level")


def threads() -> int:
    """How many threads large jobs use."""
    return int(attempt("threads"))


def set_threads(count: int) -> None:
    """0 restores the default. Results do not depend on it."""
    call("set_threads", count)
