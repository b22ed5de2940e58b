"""Prints the Julia package's ccall layer. Usage: julia_layer.py include/latqmc.h"""

import re
import sys
from pathlib import Path

SCALARS = {
    "void": "Cvoid",
    "char": "UInt8",
    "float": "Float32",
    "double": "Float64",
    "int32_t": "Int32",
    "uint32_t": "UInt32",
    "uint64_t": "UInt64",
    "size_t": "Csize_t",
    "latqmc_status": "Int32",
}


def constant(name: str, value: str) -> str:
    fits = value.isdigit() and int(value) < 2**31
    return f"const {name} = Int32({value})" if fits else f"const {name} = {value}"


def julia_type(c_type: str, types: dict[str, str], is_text: bool) -> str:
    if is_text and c_type.strip() == "const char *":
        return "Cstring"
    base = c_type.replace("const ", "").replace("*", "").strip()
    return "Ptr{" * c_type.count("*") + types[base] + "}" * c_type.count("*")


def function(returns: str, name: str, parameters: str, types: dict[str, str]) -> str:
    declared = re.findall(r"([\w ]+?[ *]+)(\w+)(?:, |$)", " ".join(parameters.split()))
    names = [parameter for _, parameter in declared]
    # Characters that come with a length are bytes; without one they end in a zero.
    arguments = [
        julia_type(c_type, types, is_text=following != "len")
        for (c_type, _), following in zip(declared, [*names[1:], ""], strict=False)
    ]
    lines = [
        f"(:{name}, library)",
        julia_type(returns, types, is_text=True),
        f"({', '.join(arguments)}{',' * (len(arguments) == 1)})",
        *([", ".join(names)] if names else []),
    ]
    body = "".join(f"        {line},\n" for line in lines)
    return f"function {name}({', '.join(names)})\n    return ccall(\n{body}    )\nend"


def layer(header: str) -> str:
    code = re.sub(r"/\*.*?\*/", "", header, flags=re.DOTALL)
    constants = re.findall(r"^#define (LATQMC_\w+) (.+)$", code, flags=re.MULTILINE)
    handles = re.findall(r"typedef struct (\w+)", code)
    callbacks = re.findall(r"typedef \w+ \(\*(\w+)\)", code)
    functions = re.findall(r"^([\w ]+[ *])(latqmc_\w+)\(([^)]*)\);", code, flags=re.MULTILINE)
    types = SCALARS | {name: name for name in handles} | dict.fromkeys(callbacks, "Ptr{Cvoid}")
    parts = [
        "# Generated from latqmc.h by `make julia-layer`.",
        "\n".join(constant(name, value) for name, value in constants),
        "\n".join(f"struct {name} end" for name in handles),
        *(function(returns, name, parameters, types) for returns, name, parameters in functions),
    ]
    return "\n\n".join(parts)


if __name__ == "__main__":
    print(layer(Path(sys.argv[1]).read_text()))
