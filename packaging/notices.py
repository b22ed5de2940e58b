#!/usr/bin/env python3
"""Prints the licence texts of what is linked into the library. Run it beside Cargo.toml."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

# The wheel's metadata names these, so every crate must offer one of them.
DECLARED = {"MIT", "Apache-2.0"}
STANDARD_LIBRARY = """======== Rust's standard library: (MIT OR Apache-2.0) AND Unicode-3.0

Copyright (c) The Rust Project Contributors. The first two licences are as above.
Its tables of characters are under the third:

"""


def cargo(*arguments: str) -> bytes:
    return subprocess.check_output([os.environ.get("CARGO", "cargo"), *arguments, "--locked"])


def notices() -> bytes:
    packages = json.loads(cargo("metadata", "--format-version=1"))["packages"]
    tree = cargo("tree", "--edges=normal,no-proc-macro", "--prefix=none", "--color=never")
    linked = {tuple(line.split()[:2]) for line in tree.decode().splitlines()[1:]}
    parts = []
    for package in sorted(packages, key=lambda package: (package["name"], package["version"])):
        name, version, licence = package["name"], f"v{package['version']}", package["license"]
        folder = Path(package["manifest_path"]).parent
        if name == "unicode-ident":
            unicode = (folder / "LICENSE-UNICODE").read_bytes()
        if (name, version) not in linked:
            continue
        if " AND " in licence or not DECLARED & set(re.split(" OR |/", licence)):
            sys.exit(f"{name} is under {licence}, which the packages do not declare")
        files = [
            file
            for file in sorted(folder.iterdir())
            if re.match("licen[cs]e|copyright|notice", file.name.lower()) and file.is_file()
        ]
        if not files:
            sys.exit(f"{name} {version} has no licence file")
        parts += [f"======== {name} {version}: {licence}\n".encode(), *map(Path.read_bytes, files)]
    return b"\n".join([*parts, STANDARD_LIBRARY.encode() + unicode])


if __name__ == "__main__":
    sys.stdout.buffer.write(notices())
