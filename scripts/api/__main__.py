"""Usage, from the top of the repository: python3 -m scripts.api write | check"""

import argparse
import sys
from collections.abc import Callable
from pathlib import Path

from . import python
from .header import Api, parse

HEADER = Path("include/latqmc.h")
FILES: dict[Path, Callable[[Api], str]] = {
    Path("bindings/python/src/latqmc/_generated.py"): python.emit,
}


def stale_files(api: Api) -> dict[Path, bytes]:
    wanted = {path: emit(api).encode() for path, emit in FILES.items()}
    return {p: text for p, text in wanted.items() if not p.exists() or p.read_bytes() != text}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("action", choices=["write", "check"])
    action = parser.parse_args().action
    stale = stale_files(parse(HEADER.read_text(encoding="utf-8")))
    if action == "write":
        for path, text in stale.items():
            path.write_bytes(text)
    elif stale:
        sys.exit("\n".join(f"{path} is stale; run make generated" for path in stale))


if __name__ == "__main__":
    main()
