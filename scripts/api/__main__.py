"""Writes the files that repeat latqmc.h and the table of settings, or checks them."""

import argparse
import sys
from collections.abc import Callable
from pathlib import Path

from . import c, cpp, fortran, julia, matlab, python, rust, table, warning_bits
from .header import Api, parse
from .regions import Region, fill

ROOT = Path(__file__).resolve().parents[2]
FROM_HEADER: dict[str, Callable[[Api], str]] = {
    "abi/exports.txt": c.exports,
    "bindings/julia/src/generated.jl": julia.emit,
    "bindings/python/src/latqmc/_generated.py": python.emit,
    "include/latqmc.f90": fortran.emit,
    "tests/host/functions.h": c.sweep_table,
}
PARTLY_FROM_HEADER: dict[str, Callable[[Api], list[Region]]] = {
    "bindings/julia/src/integrator.jl": warning_bits.julia,
    "bindings/matlab/src/integrator.c": warning_bits.matlab,
    "include/latqmc/choices.hpp": warning_bits.cpp,
}
FROM_TABLE: dict[str, Callable[[table.Table], str]] = {
    "bindings/julia/src/settings.jl": julia.setters,
    "bindings/matlab/src/settings.c": matlab.commands,
    "bindings/python/src/latqmc/_setters.py": python.setters,
    "include/latqmc/settings.hpp": cpp.setters,
    "src/ffi/integrator_settings.rs": rust.setters,
    "tests/host/settings.h": c.sweep_settings,
}
PARTLY_FROM_TABLE: dict[str, Callable[[table.Table], list[Region]]] = {
    "bindings/matlab/+latqmc/Integrator.m": matlab.integrator,
    "bindings/matlab/+latqmc/integrate.m": matlab.options,
    "bindings/matlab/+latqmc/normal_probability.m": matlab.probability_options,
    "bindings/python/src/latqmc/_one_call.py": python.one_call,
}


def read(name: str) -> str:
    return (ROOT / name).read_text(encoding="utf-8")


def is_current(name: str, text: str) -> bool:
    return (ROOT / name).exists() and read(name) == text


def stale_files(api: Api) -> dict[str, str]:
    wanted = {name: emit(api) for name, emit in FROM_HEADER.items()}
    wanted |= {name: fill(read(name), emit(api)) for name, emit in PARTLY_FROM_HEADER.items()}
    settings = table.parse(read(table.PATH))
    wanted |= {name: emit(settings) for name, emit in FROM_TABLE.items()}
    wanted |= {name: fill(read(name), emit(settings)) for name, emit in PARTLY_FROM_TABLE.items()}
    return {name: text for name, text in wanted.items() if not is_current(name, text)}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 -m scripts.api", description=__doc__)
    parser.add_argument(
        "action", choices=["write", "check", "stubs"], help="stubs prints C for abi/describe.sh"
    )
    parser.add_argument("header", nargs="?", type=Path, default=ROOT / "include/latqmc.h")
    options = parser.parse_args()
    api = parse(options.header.read_text(encoding="utf-8"))
    if options.action == "stubs":
        print(c.stubs(api), end="")
    elif options.action == "write":
        for name, text in stale_files(api).items():
            (ROOT / name).write_text(text, encoding="utf-8", newline="\n")
    elif stale := stale_files(api):
        target = "settings" if stale.keys() & {*FROM_TABLE, *PARTLY_FROM_TABLE} else "generated"
        sys.exit("\n".join(f"{name} is stale; run `make {target}`" for name in stale))


if __name__ == "__main__":
    main()
