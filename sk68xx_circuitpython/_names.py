# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Part names as reels and shops spell them."""

from .parts import PARTS, Part


def _squash(name: str) -> str:
    return "".join(c for c in name.upper() if c.isalpha() or c.isdigit())


def match(name: str) -> Part:
    """Return the one part that ``name`` spells."""
    key = _squash(str(name))
    if key.endswith("000"):
        key = key[:-3]
    key = key.replace("1515", "EC15").replace("2020", "EC20").replace("ECEC", "EC")
    for part in PARTS:
        if key == _squash(part.name):
            return part
    family = [part for part in PARTS if part.name.startswith(key[:6])] or PARTS
    names = ", ".join(part.name for part in family)
    note = ". Without RG, SK6803-EC14 is a different, GRB part" if key == "SK6803EC14" else ""
    raise ValueError(f"Unknown or ambiguous part {repr(name)}{note}. Choose from: {names}")
