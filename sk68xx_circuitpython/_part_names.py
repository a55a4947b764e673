# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Matches a part's name as a reel or a shop spells it. Only an inexact name loads this."""

_NANO = ("", "2427", "SK68052427")  # What goes with "NeoPixel Nano" in a shop.
_LOOKALIKES = {
    "SK6803EC14": ". Without RG, SK6803-EC14 is a different, GRB part",
    "SK6812MINI": ". Without -E, SK6812MINI is a different part",
}


def _squash(name: str) -> str:
    return "".join(c for c in name.upper() if c.isalpha() or c.isdigit())


def spelled(name: str, names: list[str]) -> str:
    """Return the one of ``names`` that a reel or a shop spells as ``name``."""
    key = _squash(str(name))
    if key[-3:] in ("000", "012"):  # The maker's internal code.
        key = key[:-3]
    key = key.replace("1515", "EC15").replace("2020", "EC20").replace("ECEC", "EC")
    if "NANO" in key and key.replace("NANO", "").replace("NEOPIXEL", "") in _NANO:
        key = "SK68052427"
    for known in names:
        if key == _squash(known):
            return known
    family = ", ".join([known for known in names if known.startswith(key[:6])] or names)
    raise ValueError(
        f"Unknown or ambiguous part {repr(name)}{_LOOKALIKES.get(key, '')}. For an unlisted part, "
        + f"use replace() on the nearest. Choose from: {family}"
    )
