"""The Fortran module."""

import textwrap
from collections import Counter
from collections.abc import Iterable

from .header import Api, Function, Parameter

WIDTH = 100
INDENT = "    "

KINDS = {
    "char": "character(kind=c_char)",
    "float": "real(c_float)",
    "double": "real(c_double)",
    "int32_t": "integer(c_int32_t)",
    "uint32_t": "integer(c_int32_t)",
    "int64_t": "integer(c_int64_t)",
    "uint64_t": "integer(c_int64_t)",
    "size_t": "integer(c_size_t)",
    "latqmc_status": "integer(c_int32_t)",
}

# Fortran ignores case, so these constants would have the name of a function.
RENAMED = {"LATQMC_VERSION": "LATQMC_MODULE_VERSION"}

# The arrays, texts and callbacks that may be NULL, which the header says only in prose.
OPTIONAL = {
    "latqmc_integrate": {"lower", "upper", "error"},
    "latqmc_integrator_log_result": {"errors"},
    "latqmc_integrator_result": {"errors"},
    "latqmc_integrator_resume": {"f"},
    "latqmc_integrator_resume_distributed": {"f"},
    "latqmc_integrator_run": {"f"},
    "latqmc_integrator_run_distributed": {"f"},
    "latqmc_integrator_run_normal_probability": {"lower", "upper", "mean"},
    "latqmc_integrator_run_student_probability": {"lower", "upper", "location"},
    "latqmc_integrator_save_memory": {"out"},
    "latqmc_integrator_set_checkpoint": {"path"},
    "latqmc_integrator_set_covariance": {"mean"},
    "latqmc_integrator_set_covariance_by": {"mean"},
    "latqmc_integrator_set_factor": {"mean"},
    "latqmc_integrator_set_normal_probability": {"lower", "upper", "mean"},
    "latqmc_integrator_set_progress": {"progress"},
    "latqmc_integrator_set_student_probability": {"lower", "upper", "location"},
    "latqmc_lattice_cbc": {"weights"},
    "latqmc_lattice_cbc_embedded": {"weights"},
    "latqmc_lattice_distinct_distances": {"distances", "multiplicities"},
    "latqmc_lattice_save_memory": {"out"},
    "latqmc_lattice_spectral": {"vector"},
    "latqmc_lattice_squared_error": {"weights"},
    "latqmc_merit_new": {"weights"},
    "latqmc_merit_set_orders": {"ratios"},
    "latqmc_sampler_set_covariance": {"mean"},
    "latqmc_sampler_set_covariance_by": {"mean"},
    "latqmc_sampler_set_factor": {"mean"},
    "latqmc_search_set_progress": {"progress"},
}

MODULE = """\
! latqmc: rank-1 lattice quasi-Monte Carlo.  SPDX-License-Identifier: MIT OR Apache-2.0
! Generated from latqmc.h by `make generated`. That header describes each name.
!
! Compile this file with your program, and link with -llatqmc. Handles are type(c_ptr), with
! c_null_ptr for NULL. Any other pointer that may be NULL is optional. Indices start at 0.
module latqmc
    use, intrinsic :: iso_c_binding, only: c_char, c_double, c_f_pointer, c_float, c_int32_t, &
        c_int64_t, c_null_char, c_ptr, c_size_t
    implicit none
    private

{public}

{constants}

    abstract interface
{callbacks}
    end interface

    interface
{interfaces}

        pure function strlen(text) bind(c, name="strlen")
            import
            type(c_ptr), value :: text
            integer(c_size_t) :: strlen
        end function
    end interface

contains

{wrappers}

    ! Trailing blanks are padding, as in an open statement.
    pure function to_c(text) result(characters)
        character(len=*), intent(in) :: text
        character(kind=c_char) :: characters(len_trim(text) + 1)
        characters = transfer(trim(text) // c_null_char, characters)
    end function

    subroutine from_c(address, text)
        type(c_ptr), intent(in) :: address
        character(len=*), intent(out) :: text
        character(kind=c_char), pointer :: characters(:)
        call c_f_pointer(address, characters, [len(text)])
        text = transfer(characters, text)
    end subroutine
end module
"""


def check_names(api: Api) -> None:
    constants = (RENAMED.get(name, name) for name in api.constants)
    names = [*constants, *(function.name for function in api.callbacks + api.functions)]
    if clashes := [name for name, uses in Counter(map(str.lower, names)).items() if uses > 1]:
        raise ValueError(f"Fortran ignores case, so add to RENAMED: {', '.join(clashes)}")
    declared = {(f.name, p.name) for f in api.functions for p in f.parameters}
    if unknown := {(f, p) for f, optional in OPTIONAL.items() for p in optional} - declared:
        raise ValueError(f"OPTIONAL has parameters that the header lacks: {sorted(unknown)}")


def statement(text: str, depth: int) -> str:
    lines = textwrap.wrap(
        text,
        WIDTH - len(" &"),
        initial_indent=INDENT * depth,
        subsequent_indent=INDENT * (depth + 2),
        break_long_words=False,
    )
    return " &\n".join(lines)


def listed(names: Iterable[str]) -> str:
    return ", ".join(names)


def constant(name: str, value: int | str) -> str:
    if isinstance(value, str):
        kind, literal = "character(len=*)", f'"{value}"'
    elif value < 2**31:
        kind, literal = KINDS["int32_t"], str(value)
    else:
        kind, literal = KINDS["uint64_t"], f"{value}_c_int64_t"
    return statement(f"{kind}, parameter, public :: {RENAMED.get(name, name)} = {literal}", 1)


def optional(function: Function, parameter: Parameter) -> str:
    return ", optional" if parameter.name in OPTIONAL.get(function.name, ()) else ""


def dummy(function: Function, parameter: Parameter) -> str:
    kind, name, option = parameter.type, parameter.name, optional(function, parameter)
    if kind.base not in KINDS:
        if kind.stars == 0:
            return f"procedure({kind.base}){option} :: {name}"
        return f"type(c_ptr), {'value' if kind.stars == 1 else 'intent(out)'} :: {name}"
    if kind.stars == 0:
        return f"{KINDS[kind.base]}, value :: {name}"
    if kind.const:
        return f"{KINDS[kind.base]}, intent(in){option} :: {name}(*)"
    # An output is an array if a length follows. What the call does not write must stay as it was.
    if any(str(later.type) == "size_t" for later in function.after(parameter)):
        return f"{KINDS[kind.base]}, intent(inout){option} :: {name}(*)"
    return f"{KINDS[kind.base]}, intent(out){option} :: {name}"


def procedure(function: Function, name: str, body: list[str], depth: int, binding: str = "") -> str:
    """A function that returns text is pure in C, so that it can give a result's length."""
    unit = "subroutine" if str(function.returns) == "void" else "function"
    prefix = "pure " if binding and function.returns_text else ""
    heading = f"{prefix}{unit} {name}({listed(p.name for p in function.parameters)}) {binding}"
    lines = [statement(heading, depth), *(statement(line, depth + 1) for line in body)]
    return "\n".join([*lines, statement(f"end {unit}", depth)])


def has_text(function: Function) -> bool:
    return function.returns_text or any(map(function.is_text, function.parameters))


def result(function: Function, name: str) -> list[str]:
    if str(function.returns) == "void":
        return []
    kind = "type(c_ptr)" if function.returns.stars else KINDS[function.returns.base]
    return [f"{kind} :: {name}"]


def interface(function: Function) -> str:
    """A function with text gets a private name, and leaves its own to the wrapper."""
    name, binding = function.name, "bind(c)"
    if has_text(function):
        name, binding = f"c_{name}", f'bind(c, name="{name}")'
    dummies = (dummy(function, p) for p in function.parameters)
    return procedure(function, name, ["import", *dummies, *result(function, name)], 2, binding)


def text_result_wrapper(function: Function) -> list[str]:
    """The length is not deferred, because gfortran keeps such a length where threads share it."""
    call = f"c_{function.name}({listed(p.name for p in function.parameters)})"
    return [
        *(dummy(function, p) for p in function.parameters),
        f"character(len=strlen({call})) :: {function.name}",
        f"call from_c({call}, {function.name})",
    ]


def text_argument_wrapper(function: Function) -> list[str]:
    """An optional text goes by way of an array, which is absent unless it is allocated."""
    dummies, variables, steps, arguments = [], [], [], []
    for parameter in function.parameters:
        name, option = parameter.name, optional(function, parameter)
        if not function.is_text(parameter):
            dummies.append(dummy(function, parameter))
            arguments.append(name)
            continue
        dummies.append(f"character(len=*), intent(in){option} :: {name}")
        arguments.append(f"c_{name}" if option else f"to_c({name})")
        if option:
            variables.append(f"{KINDS['char']}, allocatable :: c_{name}(:)")
            steps.append(f"if (present({name})) allocate(c_{name}, source=to_c({name}))")
    call = f"{function.name} = c_{function.name}({listed(arguments)})"
    return [*dummies, *result(function, function.name), *variables, *steps, call]


def wrapper(function: Function) -> str:
    body = text_result_wrapper if function.returns_text else text_argument_wrapper
    return procedure(function, function.name, body(function), 1)


def emit(api: Api) -> str:
    check_names(api)
    public = listed(function.name for function in api.callbacks + api.functions)
    return MODULE.format(
        public=statement(f"public :: {public}", 1),
        constants="\n".join(constant(name, value) for name, value in api.constants.items()),
        callbacks="\n\n".join(map(interface, api.callbacks)),
        interfaces="\n\n".join(map(interface, api.functions)),
        wrappers="\n\n".join(map(wrapper, filter(has_text, api.functions))),
    )
