"""Generated lines inside a hand-written file, for what a language cannot take from another file."""

import re
from typing import NamedTuple


class Region(NamedTuple):
    """`lines` follow each line that ends in `heading`, up to one that the pattern `end` fits."""

    heading: str
    end: str
    lines: list[str]


def fill(text: str, regions: list[Region]) -> str:
    for heading, end, lines in regions:
        pattern = rf"({re.escape(heading)}\n)(?:.*\n)*?(?= *(?:{end})\n)"
        body = "".join(f"{line}\n" for line in lines).replace("\\", r"\\")
        text, found = re.subn(pattern, rf"\g<1>{body}", text)
        if not found:
            raise ValueError(f"no lines run from `{heading}` to `{end}`")
    return text
