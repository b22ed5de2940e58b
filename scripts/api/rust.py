"""The C functions that set the table's settings, laid out as rustfmt formats them."""

from .table import WIDTH, Setting, Table

START = """\
//! The setters of the table of settings. Generated from it by `make settings`.

use super::integrator::change;
use super::{latqmc_integrator, latqmc_status};
use crate::integrate::table;
"""


def setter(setting: Setting) -> str:
    is_flag = setting.type == "bool"
    call = f"table::{setting.name}(settings, {setting.argument}{' != 0' * is_flag})"
    body = f"    change(integrator, |settings| {call})"
    if len(body) > WIDTH:
        body = f"    change(integrator, |settings| {{\n        {call}\n    }})"
    lines = [
        *(f"/// {line}".rstrip() for line in setting.lines),
        "#[unsafe(no_mangle)]",
        f'pub unsafe extern "C" fn {setting.function}(',
        "    integrator: *mut latqmc_integrator,",
        f"    {setting.argument}: {'i32' if is_flag else setting.type},",
        ") -> latqmc_status {",
        body,
        "}",
    ]
    return "\n".join(lines) + "\n"


def setters(table: Table) -> str:
    return "\n".join([START, *map(setter, table)])
