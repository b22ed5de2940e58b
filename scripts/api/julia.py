"""The Julia package's raw layer and its settings."""

import json

from .header import Api, Function, Type
from .table import Setting, Table, for_probabilities, for_pull_form, wrap

SCALARS = {
    "void": "Cvoid",
    "char": "UInt8",
    "float": "Float32",
    "double": "Float64",
    "int32_t": "Int32",
    "uint32_t": "UInt32",
    "int64_t": "Int64",
    "uint64_t": "UInt64",
    "size_t": "Csize_t",
    "latqmc_status": "Int32",
}

GC_SAFE = """\
# Lets other threads collect garbage during a call. Any call that returns a status may be long.
macro ccall_gc_safe(call)
    @static if VERSION >= v"1.12"
        return esc(:(@ccall gc_safe = true $call))
    else
        return esc(:(@ccall $call))
    end
end"""


def constant(name: str, value: int | str) -> str:
    fits = isinstance(value, int) and value < 2**31
    return f"const {name} = Int32({value})" if fits else f"const {name} = {json.dumps(value)}"


def julia_type(kind: Type, types: dict[str, str], is_text: bool) -> str:
    return "Cstring" if is_text else "Ptr{" * kind.stars + types[kind.base] + "}" * kind.stars


def method(function: Function, types: dict[str, str]) -> str:
    macro = "@ccall_gc_safe" if function.returns.base == "latqmc_status" else "@ccall"
    lines = [
        f"        {p.name}::{julia_type(p.type, types, function.is_text(p))},\n"
        for p in function.parameters
    ]
    arguments = f"\n{''.join(lines)}    " if lines else ""
    returns = julia_type(function.returns, types, function.returns_text)
    return (
        f"function {function.name}({', '.join(p.name for p in function.parameters)})\n"
        f"    return {macro} library.{function.name}({arguments})::{returns}\n"
        "end"
    )


def emit(api: Api) -> str:
    types = SCALARS | {name: name for name in api.handles}
    types |= {callback.name: "Ptr{Cvoid}" for callback in api.callbacks}
    parts = [
        "# Generated from latqmc.h by `make generated`.",
        "\n".join(constant(name, value) for name, value in api.constants.items()),
        "\n".join(f"struct {name} end" for name in api.handles),
        GC_SAFE,
        *(method(function, types) for function in api.functions),
    ]
    return "\n\n".join(parts) + "\n"


def setter(setting: Setting) -> str:
    name, argument = setting.name, setting.argument
    kind = "Bool" if setting.type == "bool" else "Real"
    lines = [
        '"""',
        *wrap(quoted(setting.doc), ""),
        '"""',
        f"function set_{name}!(integrator::Integrator, {argument}::{kind})",
        f"    check(C.{setting.function}(integrator.handle, {argument}))",
        f"    return was_set!(integrator, :{name}, {argument})",
        "end",
    ]
    return "\n".join(lines)


def quoted(text: str) -> str:
    return text.replace("\\", "\\\\").replace("$", "\\$")


def options(name: str, table: Table) -> str:
    """Each option's setter, and a list of the options for a docstring."""
    lines = [
        f"const {name} = (",
        *(f"    {setting.name} = set_{setting.name}!," for setting in table),
        ")",
        "",
        f'const {name}_DOC = """',
        *(x for s in table for x in wrap(f"`{s.name}`: {quoted(s.summary)}", "- ", "  ")),
        '"""',
    ]
    return "\n".join(lines)


def setters(table: Table) -> str:
    table = for_pull_form(table)
    parts = [
        "# Generated from the table of settings by `make settings`.",
        "\n".join(f"export set_{setting.name}!" for setting in table),
        *map(setter, table),
        options("INTEGRAL_SETTINGS", table),
        options("PROBABILITY_SETTINGS", for_probabilities(table)),
    ]
    return "\n\n".join(parts) + "\n"
