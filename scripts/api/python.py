"""The Python package's raw layer: plain data, laid out as ruff formats it."""

import json

from .header import Api, Function

WIDTH = 100


def entry(function: Function) -> str:
    items = [f'"{item}"' for item in (function.returns, *function.parameters)]
    start = f'    "{function.name}": ('
    line = f"{start}{', '.join(items)}{',' * (len(items) == 1)}),"
    if len(line) <= WIDTH:
        return line
    return "\n".join([start, *(f"        {item}," for item in items), "    ),"])


def table(name: str, functions: list[Function]) -> str:
    start = f"{name}: Final[dict[str, tuple[str, ...]]] = {{"
    return "\n".join([start, *map(entry, functions), "}"])


def emit(api: Api) -> str:
    constants = (f"{name}: Final = {json.dumps(value)}" for name, value in api.constants.items())
    parts = [
        '"""Generated from latqmc.h by `make generated`.\n\n'
        "CALLBACKS and FUNCTIONS map each name to its return type and its parameters, as in C.\n"
        '"""',
        "from typing import Final",
        "\n".join(constants),
        table("CALLBACKS", api.callbacks),
        table("FUNCTIONS", api.functions),
    ]
    return "\n\n".join(parts) + "\n"
