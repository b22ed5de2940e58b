"""Checks debian/copyright against the manifests in vendor/. Run it in an unpacked archive."""

import re
import tomllib
from fnmatch import fnmatch
from pathlib import Path


def terms(expression):
    """The sets of alternatives, of which all must be met."""
    parts = re.split(",? and ", expression.lower().replace("expat", "mit"))
    return [set(re.split(" or |/", part.strip("()"))) for part in parts]


text = Path("debian/copyright").read_text()
stanzas = re.findall(r"^Files:(.*?)^Copyright:.*?^License: (.*?)$", text, re.DOTALL | re.MULTILINE)
manifests = list(Path("vendor").glob("*/Cargo.toml"))
assert manifests
for manifest in manifests:
    files, stated = [s for s in stanzas if any(fnmatch(manifest, p) for p in s[0].split())][-1]
    true = tomllib.loads(manifest.read_text())["package"]["license"]
    assert "vendor/" in files, f"{manifest} passes for our own"
    for ours, theirs in zip(terms(stated), terms(true), strict=True):
        assert ours <= theirs, f"{manifest}: {true}, but debian/copyright has {stated}"
