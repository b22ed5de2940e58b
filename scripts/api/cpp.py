"""The C++ setters of the table's settings."""

from .table import Setting, Table, for_probabilities, wrap

TYPES = {"bool": "bool", "u32": "std::uint32_t", "u64": "std::uint64_t", "f64": "double"}

HEADER = """\
// The setters that an Integrator shares with the options of the one-call forms.
// Generated from the table of settings by `make settings`.
// Part of latqmc.hpp.  SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef LATQMC_SETTINGS_HPP
#define LATQMC_SETTINGS_HPP

#include "boundary.hpp"

#include <cstdint>

namespace latqmc::detail {{

/// The settings of any run. Self::put(name, function, value) makes the call, or keeps it for later.
template <class Self> class RunSetters {{
public:
{of_any_run}

protected:
    template <class T, class Value>
    Self &pass(const char *name, latqmc_status (*function)(latqmc_integrator *, T), Value value) {{
        return static_cast<Self &>(*this).put(name, function, static_cast<T>(value));
    }}
}};

/// Those, and the settings that a probability has no use for.
template <class Self> class IntegralSetters : public RunSetters<Self> {{
public:
{of_integrals}
}};

}} // namespace latqmc::detail

#endif // LATQMC_SETTINGS_HPP
"""


def setter(setting: Setting) -> str:
    call = f'return this->pass("{setting.name}", {setting.function}, {setting.argument});'
    lines = [
        *wrap(setting.doc, "    /// "),
        f"    Self &set_{setting.name}({TYPES[setting.type]} {setting.argument}) {{",
        *wrap(call, " " * 8, " " * 26),
        "    }",
    ]
    return "\n".join(lines)


def setters(table: Table) -> str:
    shared = for_probabilities(table)
    return HEADER.format(
        of_any_run="\n".join(map(setter, shared)),
        of_integrals="\n".join(setter(setting) for setting in table if setting not in shared),
    )
