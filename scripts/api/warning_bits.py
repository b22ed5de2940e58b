"""The names of the header's warning bits, as each binding spells them."""

from .header import Api
from .regions import Region

PREFIX = "LATQMC_WARN_"


def names(api: Api) -> dict[str, str]:
    """Each constant, and its name in snake case."""
    return {c: c.removeprefix(PREFIX).lower() for c in api.constants if c.startswith(PREFIX)}


def cpp(api: Api) -> list[Region]:
    lines = [f"    {name} = {constant}," for constant, name in names(api).items()]
    return [Region("enum class Warning : std::uint32_t { // By `make generated`.", r"\};", lines)]


def camel_case(name: str) -> str:
    first, *rest = name.split("_")
    return first + "".join(map(str.capitalize, rest))


def matlab(api: Api) -> list[Region]:
    lines = [f'    case {c}: return "latqmc:{camel_case(name)}";' for c, name in names(api).items()]
    return [Region("switch (bit) { /* The cases are by `make generated`. */", "default: .*", lines)]


def julia(api: Api) -> list[Region]:
    lines = [f"    {name} = C.{constant}," for constant, name in names(api).items()]
    return [Region("const WARNINGS = ( # By `make generated`.", r"\)", lines)]
