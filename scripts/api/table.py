"""The parser of the table of an integrator's settings. It refuses a line that it does not know."""

import re
import textwrap
from dataclasses import dataclass

PATH = "src/integrate/settings/table.rs"
WIDTH = 100

# The rows that bear on a probability, and so are options of its one call.
FOR_PROBABILITIES = {"budget", "min_evaluations", "seed", "confidence", "time_limit", "shifts"}
# The rows that mean nothing where the library is given no integrand to call.
FOR_CALLBACKS = {"workers"}

ROW = re.compile(r"(\w+)\((\w+): (bool|u32|u64|f64)\): [^=]+ = (.+?), [A-Z]\w*(, [\w:]+)?;")


@dataclass(frozen=True)
class Setting:
    name: str
    argument: str
    type: str
    default: str
    """A Rust expression."""
    lines: tuple[str, ...]
    """The comment, as in latqmc.h."""

    @property
    def function(self) -> str:
        return f"latqmc_integrator_set_{self.name}"

    @property
    def doc(self) -> str:
        """The comment, without its remarks on C, for a language that has true and false."""
        text = " ".join(self.lines).partition(" In C, ")[0]
        if self.type == "bool":
            for number, truth in (("non-zero", "true"), ("0", "false")):
                text = text.replace(
                    f"`{self.argument}` is {number}", f"`{self.argument}` is {truth}"
                )
        return text

    @property
    def summary(self) -> str:
        """The first sentence, for an option, which goes by the setting's name."""
        sentence = re.split(r"(?<=[^.]\.) ", self.doc)[0]
        return sentence.replace(f"`{self.argument}` is true", "true").replace(
            f"`{self.argument}`", f"`{self.name}`"
        )


Table = list[Setting]


def parse(source: str) -> Table:
    invocation = re.search(r"^settings! \{\n(.*?)^\}", source, flags=re.MULTILINE | re.DOTALL)
    if not invocation:
        raise ValueError(f"{PATH} has no `settings! {{`")
    table: Table = []
    comment: list[str] = []
    for line in map(str.strip, invocation[1].splitlines()):
        if line.startswith("///"):
            comment.append(line.removeprefix("///").strip())
        elif row := ROW.fullmatch(line):
            if not comment:
                raise ValueError(f"the setting `{row[1]}` has no comment")
            table.append(Setting(row[1], row[2], row[3], row[4], tuple(comment)))
            comment = []
        elif re.fullmatch(r"\w+: \w+ \{|\}", line):
            comment = []
        elif line and not line.startswith("//"):
            raise ValueError(f"cannot read the line `{line}` of {PATH}")
    if unknown := (FOR_PROBABILITIES | FOR_CALLBACKS) - {setting.name for setting in table}:
        raise ValueError(f"{PATH} lacks the settings {sorted(unknown)}")
    return table


def for_probabilities(table: Table) -> Table:
    return [setting for setting in table if setting.name in FOR_PROBABILITIES]


def for_pull_form(table: Table) -> Table:
    return [setting for setting in table if setting.name not in FOR_CALLBACKS]


def wrap(text: str, first: str, rest: str | None = None) -> list[str]:
    """Lines that begin with `first`, and then with `rest` if that differs."""
    return textwrap.wrap(
        text,
        WIDTH,
        initial_indent=first,
        subsequent_indent=first if rest is None else rest,
        break_long_words=False,
        break_on_hyphens=False,
    )
