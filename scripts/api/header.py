"""The parser of latqmc.h. It knows the C that cbindgen writes, and refuses anything else."""

import re
from dataclasses import dataclass


@dataclass(frozen=True)
class Type:
    base: str
    const: bool
    stars: int

    def __str__(self) -> str:
        return f"{'const ' * self.const}{self.base} {'*' * self.stars}".rstrip()


CHARACTERS = Type("char", const=True, stars=1)


@dataclass(frozen=True)
class Parameter:
    type: Type
    name: str

    def __str__(self) -> str:
        return f"{self.type}{'' if self.type.stars else ' '}{self.name}"


@dataclass(frozen=True)
class Function:
    """A function, or the type of a callback."""

    returns: Type
    name: str
    parameters: tuple[Parameter, ...]

    def after(self, parameter: Parameter) -> tuple[Parameter, ...]:
        return self.parameters[self.parameters.index(parameter) + 1 :]

    def is_text(self, parameter: Parameter) -> bool:
        """Characters that come with a length are bytes; without one they end in a zero."""
        has_length = any(following.name == "len" for following in self.after(parameter)[:1])
        return parameter.type == CHARACTERS and not has_length

    @property
    def returns_text(self) -> bool:
        return self.returns == CHARACTERS


@dataclass(frozen=True)
class Api:
    """Everything is in the header's order."""

    constants: dict[str, int | str]
    handles: list[str]
    aliases: dict[str, Type]
    callbacks: list[Function]
    functions: list[Function]


def parse_type(text: str) -> Type:
    match = re.fullmatch(r"(const )?(\w+) ?(\**)", text.strip())
    if not match:
        raise ValueError(f"cannot read the type `{text}`")
    return Type(base=match[2], const=bool(match[1]), stars=len(match[3]))


def parse_parameter(text: str) -> Parameter:
    match = re.fullmatch(r"(.+[ *])(\w+)", text)
    if not match:
        raise ValueError(f"cannot read the parameter `{text}`")
    return Parameter(parse_type(match[1]), match[2])


def parse_function(returns: str, name: str, parameters: str) -> Function:
    declared = [] if parameters == "void" else parameters.split(",")
    return Function(parse_type(returns), name, tuple(map(parse_parameter, declared)))


def parse_constant(text: str) -> int | str:
    return text.strip('"') if text.startswith('"') else int(text)


def statements(code: str) -> list[str]:
    """Each declaration on one line, without its semicolon."""
    code = re.sub(r"^#ifdef __cplusplus$.*?^#endif", "", code, flags=re.MULTILINE | re.DOTALL)
    code = re.sub(r"^#.*", "", code, flags=re.MULTILINE)
    return [" ".join(part.split()) for part in code.split(";") if part.strip()]


def parse(header: str) -> Api:
    code = re.sub(r"/\*.*?\*/|//[^\n]*", "", header, flags=re.DOTALL)
    defines = re.findall(r"^#define (LATQMC_\w+) +(\S.*?) *$", code, flags=re.MULTILINE)
    api = Api({name: parse_constant(value) for name, value in defines}, [], {}, [], [])
    for statement in statements(code):
        if match := re.fullmatch(r"typedef struct (\w+) \1", statement):
            api.handles.append(match[1])
        elif match := re.fullmatch(r"typedef (.+)\(\*(\w+)\)\((.*)\)", statement):
            api.callbacks.append(parse_function(*match.groups()))
        elif match := re.fullmatch(r"typedef (.+[ *])(\w+)", statement):
            api.aliases[match[2]] = parse_type(match[1])
        elif match := re.fullmatch(r"(.+[ *])(latqmc_\w+)\((.*)\)", statement):
            api.functions.append(parse_function(*match.groups()))
        else:
            raise ValueError(f"cannot read the declaration `{statement}`")
    return api
