"""What the build and the tests need of the API in C."""

import re

from .header import Api, Function, Type
from .table import Setting, Table

INTEGERS = {"size_t", "uint64_t", "uint32_t", "int32_t"}


def exports(api: Api) -> str:
    return "".join(f"{name}\n" for name in sorted(f.name for f in api.functions))


def member(kind: Type) -> str:
    """The member of the union `value` in tests/host/calls.h that holds this type."""
    if kind.stars:
        return "pointer"
    if kind.base in INTEGERS:
        return "integer"
    return "real" if kind.base == "double" else "callback"


def caller(function: Function) -> str:
    arguments = (f"({p.type})v[{k}].{member(p.type)}" for k, p in enumerate(function.parameters))
    call = f"{function.name}({', '.join(arguments)})"
    result = f"{call}, 0" if str(function.returns) == "void" else f"(uint64_t){call}"
    return f"static uint64_t call_{function.name}(const value *v) {{ return (void)v, {result}; }}"


def row(function: Function) -> str:
    name, count = function.name, len(function.parameters)
    listed = ", ".join(f'{{"{p.type}", "{p.name}"}}' for p in function.parameters) or "{0, 0}"
    return f'    {{"{name}", "{function.returns}", call_{name}, {count}, {{{listed}}}}},'


def sweep_table(api: Api) -> str:
    lines = [
        "/* Generated from latqmc.h by `make generated`, for calls.h. */",
        "",
        *map(caller, api.functions),
        "",
        "static const function FUNCTIONS[] = {",
        *map(row, api.functions),
        "};",
    ]
    return "\n".join(lines) + "\n"


def ordinary_value(setting: Setting) -> int:
    """The default, which its check must allow, if that is a plain or shifted number; or else 2."""
    number = re.fullmatch(r"(\d[\d_]*)(?: << (\d+))?", setting.default)
    return int(number[1]) << int(number[2] or 0) if number else 2


def sweep_settings(table: Table) -> str:
    lines = [
        "/* Generated from the table of settings by `make settings`, for calls.h. */",
        "",
        "static const named_integer SETTINGS[] = {",
        *(f'    {{"{s.function}", {ordinary_value(s)}u}},' for s in table if s.type != "f64"),
        "};",
    ]
    return "\n".join(lines) + "\n"


def stub(function: Function) -> str:
    parameters = ", ".join(map(str, function.parameters)) or "void"
    return f"{function.returns} {function.name}({parameters}) {{ __builtin_trap(); }}"


def stubs(api: Api) -> str:
    """A variable for each typedef, and a definition of each function."""
    typedefs = [*api.handles, *api.aliases, *(callback.name for callback in api.callbacks)]
    variables = (f"{name} *typedef_{name};" for name in typedefs)
    return "\n".join([*variables, *map(stub, api.functions)]) + "\n"
