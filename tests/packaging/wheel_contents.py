"""Usage: wheel_contents.py WHEEL. Checks its tag and licences, and the tags of other systems."""

import re
import runpy
import struct
import subprocess
import sys
from pathlib import Path
from zipfile import ZipFile

wheel = Path(sys.argv[1])
report = subprocess.check_output([sys.executable, "-m", "auditwheel", "show", wheel], text=True)
tag = re.search(r'platform\s+tag:\s+"(.*?)"', report)[1]
assert tag.startswith("manylinux") and wheel.name.endswith(f"-py3-none-{tag}.whl"), report

with ZipFile(wheel) as archive:
    notices = archive.read("latqmc/THIRD-PARTY-LICENSES").decode()
    metadata = archive.read(next(n for n in archive.namelist() if n.endswith("/METADATA"))).decode()
    library = archive.read("latqmc/liblatqmc.so")
assert "License-Expression: MIT AND Apache-2.0 AND Unicode-3.0" in metadata
assert "The RustFFT Developers" in notices and "UNICODE LICENSE" in notices
# The messages of panics name the crates that they come from.
crates = set(re.findall(rb"/registry/src/[^/]+/([\w-]+)-(\d[\d.]*)/src", library))
assert crates
for name, version in crates:
    assert f"======== {name.decode()} v{version.decode()}: " in notices, name

hook = Path(__file__).parents[2] / "bindings/python/hatch_build.py"
platform_of = runpy.run_path(str(hook))["platform_of"]


def mach_o(processor, *command):
    header = struct.pack("<8I", 0xFEEDFACF, processor, 0, 6, 2, 0, 0, 0)
    uuid = struct.pack("<2I16x", 0x1B, 24)
    return header + uuid + struct.pack(f"<{len(command)}I", *command)


assert platform_of(mach_o(0x0100000C, 0x32, 24, 1, 0x0B0000, 0x0E0500, 0)) == "macosx_11_0_arm64"
assert platform_of(mach_o(0x01000007, 0x32, 24, 1, 0x0D0300, 0x0E0500, 0)) == "macosx_13_0_x86_64"
assert platform_of(mach_o(0x01000007, 0x24, 16, 0x0A0C00, 0x0E0500)) == "macosx_10_12_x86_64"
arm = b"\x7fELF\x02\x01".ljust(18, b"\0") + b"\xb7\0"
assert platform_of(arm + b"\0GLIBC_2.9\0GLIBC_2.28\0") == "manylinux_2_28_aarch64"
assert platform_of(arm) == "linux_aarch64"
