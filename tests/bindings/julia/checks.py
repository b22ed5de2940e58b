"""What can be checked of the Julia package without Julia. Each check yields its complaints."""

import os
import re
import shlex
import subprocess
from pathlib import Path

from syntax import defined_name, lint, module_body, parse, walk

C_TYPES = {
    "Cvoid": "void",
    "Cstring": "char *",
    "UInt8": "char",
    "Int32": "int32_t",
    "UInt32": "uint32_t",
    "UInt64": "uint64_t",
    "Csize_t": "size_t",
    "Float32": "float",
    "Float64": "double",
}

# Julia's types have no const, and a callback is a void pointer.
PRELUDE = """
#include <latqmc.h>
#include <string_view>
#include <type_traits>
template <class T> struct Plain { using type = T; };
template <class T> using plain = typename Plain<std::remove_const_t<T>>::type;
template <class T> struct Plain<T *> { using type = plain<T> *; };
template <class R, class... A> struct Plain<R (*)(A...)> { using type = void *; };
template <class R, class... A> auto signature(R (*)(A...)) -> plain<R> (*)(plain<A>...);
"""

# These take a function, and check the status that it returns.
CHECKING = {"output", "construct", "write_to"} | {
    f"new_{kind}" for kind in ("lattice", "integrator", "sphere", "features")
}


def c_type(node):
    return c_type(node[2]) + " *" if isinstance(node, list) else C_TYPES.get(node, node)


def ccalls(layer):
    """For each function of the layer: its name and parameters, then its call and result type."""
    for node, ancestors in walk(["block", *(node for node in layer if node[0] == "function")]):
        if node[0] == "macrocall" and node[1] in ("@ccall", "@ccall_gc_safe"):
            _, name, *parameters = next(up[1] for up in ancestors if up[0] == "function")
            yield name, parameters, node[2][1:]


def signatures(layer):
    """A compiler compares each ccall and constant with the header."""
    claims = []
    for name, parameters, ((_, target, *typed), returns) in ccalls(layer):
        passed, types = [node[1] for node in typed], [node[2] for node in typed]
        if target != [".", "library", name] or passed != parameters:
            yield f"{name} does not pass its arguments to its namesake"
        pointer = f"{c_type(returns)} (*)({', '.join(map(c_type, types))})"
        claims.append((name, f"std::is_same_v<decltype(signature({name})), {pointer}>"))
    for _, (_, name, value) in (node for node in layer if node[0] == "const"):
        literal = value[-1] if isinstance(value, list) else value
        literal = f"std::string_view({literal})" if value[0] == "string" else literal
        claims.append((name, f"{name} == {literal}"))
    source = PRELUDE + "\n".join(f'static_assert({claim}, "{name}");' for name, claim in claims)
    compiler = shlex.split(os.environ.get("CXX", "c++"))
    command = [*compiler, "-std=c++17", "-fsyntax-only", "-Iinclude", "-x", "c++", "-"]
    done = subprocess.run(command, input=source, capture_output=True, text=True)
    if done.returncode:
        yield f"the layer differs from the header: {done.stderr}"


def gives_status(name):
    """In Julia a status and a plain int32_t have one type, so this asks the header."""
    return f"latqmc_status {name}(" in Path("include/latqmc.h").read_text()


def is_checked(call, ancestors):
    """Whether a status goes straight to `check`, or is the result of a function that does."""
    for parent in ancestors:
        if parent[0] == "call":
            return parent[1] in CHECKING if call[0] in ("->", "do") else parent[1] == "check"
        is_result = parent[-1] is call or (parent[0] == "?" and parent[2] is call)
        if parent[0] not in ("block", "?", "->", "do") or not is_result:
            return False
        call = parent
    return False


def call_sites(tree, layer):
    """Each use of the layer names something in it, and calls it as the header says."""
    defined = set(map(defined_name, layer))
    functions = {name: (len(given), ccall[1]) for name, given, ccall in ccalls(layer)}
    for node, (parent, *ancestors) in (pair for pair in walk(tree) if pair[0][0] == "."):
        if node[1] not in ("C", [".", "LatQMC", "C"]):
            continue
        name = node[2]
        if name not in defined:
            yield f"C.{name} does not exist"
        elif name in functions:
            count, returns = functions[name]
            spread = any(part[0] in ("...", "parameters", "do", "=") for part in parent[2:])
            if parent[0] != "call" or parent[1] is not node or spread or len(parent) != count + 2:
                yield f"C.{name} must be called with {count} arguments"
            elif returns == "Int32" and gives_status(name) and not is_checked(parent, ancestors):
                yield f"the status of C.{name} is not checked"


def names(body, user_code):
    """Exports exist, and users qualify what is not exported."""
    defined = set(map(defined_name, body))
    exported = {name for node in body if node[0] == "export" for name in node[1:]}
    yield from (f"{name} is exported but not defined" for name in exported - defined)
    for node, _ in walk(user_code):
        if node[:2] == [".", "LatQMC"] and node[2] not in defined:
            yield f"LatQMC.{node[2]} does not exist"
        if node[0] == "call" and isinstance(node[1], str) and node[1] in defined - exported:
            yield f"{node[1]} is not exported"


def plain(user):
    """Code as if inside the module, without the test macros, into which the linter does not see."""
    user = re.sub(r"@testset .* begin", "let", user)
    user = re.sub(r"@test_logs (\(.*?\) )?", "", user)
    dropped = r'^(using|import) .*|^Pkg\..*|LatQMC\.|@test |@test_throws (".*?"|\w+) | atol = \S+$'
    return re.sub(dropped, "", user, flags=re.MULTILINE)


def complaints(package, users):
    """Everything that is wrong with the package's text and that of the code that uses it."""
    # Fatou resolves names within one file, so each user's code goes inside the module.
    inside = package.rstrip().removesuffix("end")
    for user in users:
        if findings := lint(f"{inside}{plain(user)}end\n"):
            return findings
    tree, user_code = parse(package), ["block", *map(parse, users)]
    if any(node[0].startswith("error") for node, _ in walk(user_code)):
        return ["parse-error in the tests or the docs"]
    layer = module_body(tree, "C")
    return [
        *signatures(layer),
        *call_sites(["block", tree, user_code], layer),
        *names(module_body(tree, "LatQMC"), user_code),
    ]
