"""The Python package's raw layer and its settings, laid out as ruff formats them."""

import json

from .header import Api, Function
from .regions import Region
from .table import WIDTH, Setting, Table, for_probabilities, wrap

TYPES = {"bool": "bool", "u32": "int", "u64": "int", "f64": "float"}

SETTERS = '''\
"""Generated from the table of settings by `make settings`."""

from typing import TypeVar

from ._gaussian import Gaussian

S = TypeVar("S", bound="Setters")

SETTINGS = (
{names}
)


class Setters(Gaussian):
{setters}
'''


def entry(function: Function) -> str:
    items = [f'"{item}"' for item in (function.returns, *function.parameters)]
    start = f'    "{function.name}": ('
    line = f"{start}{', '.join(items)}{',' * (len(items) == 1)}),"
    if len(line) <= WIDTH:
        return line
    return "\n".join([start, *(f"        {item}," for item in items), "    ),"])


def mapping(name: str, functions: list[Function]) -> str:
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
        mapping("CALLBACKS", api.callbacks),
        mapping("FUNCTIONS", api.functions),
    ]
    return "\n\n".join(parts) + "\n"


def docstring(text: str, indent: str) -> list[str]:
    line = f'{indent}"""{text}"""'
    if len(line) <= WIDTH:
        return [line]
    # Of two lines, the second must not be the quotes alone, which ruff would move up.
    lines = wrap(f'{text}"""', f'{indent}"""', indent)
    return [*lines[:-1], lines[-1].removesuffix('"""'), f'{indent}"""']


def setter(setting: Setting) -> str:
    name, argument = setting.name, setting.argument
    value = f"bool({argument})" if setting.type == "bool" else argument
    lines = [
        f"    def set_{name}(self: S, {argument}: {TYPES[setting.type]}) -> S:",
        *docstring(setting.doc, " " * 8),
        f'        return self._set("{name}", {value})',
    ]
    return "\n".join(lines)


def setters(table: Table) -> str:
    return SETTERS.format(
        names="\n".join(f'    "{setting.name}",' for setting in table),
        setters="\n\n".join(map(setter, table)),
    )


def keywords(table: Table) -> list[str]:
    return [f"    {setting.name}: {TYPES[setting.type]} | None = None," for setting in table]


def one_call(table: Table) -> list[Region]:
    docs = [x for s in table for x in wrap(f"{s.name}: {s.summary}", " " * 4, " " * 8)]
    end = r"\) -> Result:"
    return [
        Region("# An integral's settings, by `make settings`:", end, keywords(table)),
        Region(
            "# A probability's settings, by `make settings`:",
            end,
            keywords(for_probabilities(table)),
        ),
        Region("These are as for the setters of an Integrator:", '"""', ["", *docs]),
    ]
