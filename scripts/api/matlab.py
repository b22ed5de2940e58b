"""The MEX commands, the methods and the options of the table's settings."""

from .regions import Region
from .table import Setting, Table, for_probabilities, for_pull_form, wrap

TAKEN = {
    "bool": ("int32_t", "take_flag"),
    "u32": ("uint32_t", "take_u32"),
    "u64": ("uint64_t", "take_u64"),
    "f64": ("double", "take_real"),
}
END = "% End of the generated lines."


def command(setting: Setting) -> list[str]:
    kind, take = TAKEN[setting.type]
    start = f"SETTER(set_{setting.name}, {setting.function}, {kind},"
    return [start, f'       {take}(call, "{setting.name}"))']


def commands(table: Table) -> str:
    table = for_pull_form(table)
    lines = [
        "/* Generated from the table of settings by `make settings`. */",
        '#include "gateway.h"',
        "",
        *(line for setting in table for line in command(setting)),
        "",
        "const Command settings_commands[] = {",
        *(f'    {{"integrator_set_{setting.name}", set_{setting.name}}},' for setting in table),
        "    {NULL, NULL},",
        "};",
    ]
    return "\n".join(lines) + "\n"


def plain(text: str, name: str) -> str:
    """Help text has arguments in capitals, and no other marks."""
    return text.replace(f"`{name}`", name.upper()).replace("`", "")


def method(setting: Setting) -> list[str]:
    name, indent = f"set_{setting.name}", " " * 8
    return [
        f"{indent}function {name}(obj, varargin)",
        f"{indent}%{name.upper()} integrator.{name}({setting.argument.upper()})",
        *wrap(plain(setting.doc, setting.argument), f"{indent}%   "),
        f"{indent}    obj.put('{setting.name}', varargin{{:}});",
        f"{indent}end",
        "",
    ]


def names(variable: str, table: Table) -> list[str]:
    listed = ", ".join(f"'{setting.name}'" for setting in table)
    lines = wrap(f"{variable} = {{{listed}}}", " " * 8, " " * 12)
    return [*(f"{line} ..." for line in lines[:-1]), lines[-1]]


def integrator(table: Table) -> list[Region]:
    table = for_pull_form(table)
    setters = ", ".join(f"set_{setting.name}" for setting in table)
    options = names("integral_settings", table)
    options += names("probability_settings", for_probabilities(table))
    return [
        Region("%   Settings of one value:", "%   Other settings:", wrap(setters, "%     ")),
        Region("% Setters, by `make settings`:", END, [x for s in table for x in method(s)]),
        Region("% Names of options, by `make settings`:", END, options),
    ]


def option(setting: Setting) -> list[str]:
    name, indent = f"%     '{setting.name}'", "%".ljust(20)
    text = plain(setting.summary, setting.name)
    if len(name) < len(indent):
        return wrap(text, name.ljust(len(indent)), indent)
    return [name, *wrap(text, indent)]


def options(table: Table) -> list[Region]:
    lines = [line for setting in for_pull_form(table) for line in option(setting)]
    return [Region("as for the set_ methods of latqmc.Integrator:", "%", lines)]


def probability_options(table: Table) -> list[Region]:
    return options(for_probabilities(table))
