"""Builds the library with cargo for a wheel, and packs its sources into a source archive."""

import json
import os
import re
import shutil
import struct
import subprocess
import sys
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

LICENCES = ["LICENSE-APACHE", "LICENSE-MIT"]
# Cargo wants the files of every target that its manifest names.
CRATE = ["Cargo.lock", "Cargo.toml", "README.md", "build.rs", "cbindgen.toml", "src", "tests"]
NOTICES = "packaging/notices.py"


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


def platform_of(library: bytes) -> str:
    """The tag of the systems that can load it. Python's own says only what Python was built for."""
    if library.startswith(b"\xcf\xfa\xed\xfe"):
        processor, _, _, commands = struct.unpack_from("<4I", library, 4)
        machine, at = {0x01000007: "x86_64", 0x0100000C: "arm64"}[processor], 32
        for _ in range(commands):
            command, size = struct.unpack_from("<2I", library, at)
            # Where LC_VERSION_MIN_MACOSX and LC_BUILD_VERSION have the oldest macOS.
            if offset := {0x24: 8, 0x32: 12}.get(command):
                _, minor, major = struct.unpack_from("<BBH", library, at + offset)
                return f"macosx_{major}_{minor if major == 10 else 0}_{machine}"
            at += size
    machines = {b"\x3e\0": "x86_64", b"\xb7\0": "aarch64", b"\x15\0": "ppc64le"}
    if library.startswith(b"\x7fELF") and library[18:20] in machines and sys.platform == "linux":
        glibc = [int(minor) for minor in re.findall(rb"(?<=\0)GLIBC_2\.(\d+)", library)]
        if b"\0GLIBC_ABI_DT_RELR\0" in library:
            glibc.append(36)
        system = f"manylinux_2_{max(17, *glibc)}" if glibc else "linux"
        return f"{system}_{machines[library[18:20]]}"
    return sysconfig.get_platform().replace("-", "_").replace(".", "_")


class Hook(BuildHookInterface):  # type: ignore[misc]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        here, included = Path(self.root), build_data["force_include"]
        crate = here / "crate" if (here / "crate").is_dir() else here.parents[1]
        if self.target_name == "sdist":
            included.update(
                {str(crate / name): f"crate/{name}" for name in [*CRATE, *LICENCES, NOTICES]}
            )
            return
        library = build_library(crate)
        if version == "editable":
            shutil.copy(library, here / "src" / "latqmc")
        else:
            included[str(library)] = f"latqmc/{library.name}"
            included.update({str(crate / name): f"latqmc/{name}" for name in LICENCES})
            notices = library.with_name("THIRD-PARTY-LICENSES")
            notices.write_bytes(subprocess.check_output([sys.executable, NOTICES], cwd=crate))
            included[str(notices)] = f"latqmc/{notices.name}"
        build_data.update(pure_python=False, tag=f"py3-none-{platform_of(library.read_bytes())}")
