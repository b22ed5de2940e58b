"""Builds the library with cargo for a wheel, and packs its sources into a source archive."""

import json
import os
import shutil
import subprocess
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

LICENCES = ["LICENSE-APACHE", "LICENSE-MIT"]
# Cargo wants the files of every target that its manifest names.
CRATE = ["Cargo.lock", "Cargo.toml", "README.md", "build.rs", "cbindgen.toml", "src", "tests"]


def build_library(crate: Path) -> Path:
    cargo = shutil.which(os.environ.get("CARGO", "cargo"))
    if cargo is None:
        raise RuntimeError("building latqmc needs Rust, but cargo is not on PATH")
    command = [cargo, "build", "--release", "--locked", "--lib"]
    command.append("--message-format=json-render-diagnostics")
    output = subprocess.run(command, cwd=crate, check=True, stdout=subprocess.PIPE).stdout
    built = [name for line in output.splitlines() for name in json.loads(line).get("filenames", [])]
    names = ("liblatqmc.so", "liblatqmc.dylib", "latqmc.dll")
    return next(path for path in map(Path, built) if path.name in names)


class Hook(BuildHookInterface):  # type: ignore[misc]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        here, included = Path(self.root), build_data["force_include"]
        crate = here / "crate" if (here / "crate").is_dir() else here.parents[1]
        if self.target_name == "sdist":
            included.update({str(crate / name): f"crate/{name}" for name in CRATE + LICENCES})
            return
        library = build_library(crate)
        if version == "editable":
            shutil.copy(library, here / "src" / "latqmc")
        else:
            included[str(library)] = f"latqmc/{library.name}"
            included.update({str(crate / name): f"latqmc/{name}" for name in LICENCES})
        platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
        build_data.update(pure_python=False, tag=f"py3-none-{platform}")
