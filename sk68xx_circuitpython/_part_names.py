# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Matches a part's name as a reel or a shop spells it. Only an inexact name loads this."""

_NANO = ("", "2427", "SK68052427")  # What goes with "NeoPixel Nano" in a shop.


def _squash(name: str) -> str:
    return "".join(c for c in name.upper() if c.isalpha() or c.isdigit())


def spelled(name: str, names: list[str]) -> str:
    """Return the one of ``names`` that a reel or a shop spells as ``name``."""
    key = _squash(str(name))
    if key[-3:] in ("000", "012"):  # The maker's internal code. But 001 marks other figures.
        key = key[:-3]
    key = key.replace("1515", "EC15").replace("2020", "EC20").replace("ECEC", "EC")
    if "NANO" in key and key.replace("NANO", "").replace("NEOPIXEL", "") in _NANO:
        key = "SK68052427"
    for known in names:
        if key == _squash(known):
            return known
    if "RGBW" in key or "GRBW" in key:
        raise ValueError(f"{repr(name)} has four channels, and this driver three. Use neopixel")
    family = ", ".join([known for known in names if known.startswith(key[:6])] or names)
    raise ValueError(
        f"Unknown or ambiguous part {repr(name)}. {_cure(name, key, names)}. Choose from: {family}"
    )


def _cure(name: str, key: str, names: list[str]) -> str:
    """Return how to make a profile from the one in the most similar package."""
    nearest = max(names, key=lambda known: _likeness(key, known))
    # Four letters name a package, as in EC15 or MINI.
    if key[:6] not in ("SK6803", "SK6805", "SK6812") or _likeness(key, nearest)[0] < 4:
        return "For an unlisted part, use replace() on the nearest"
    fields = f"name={repr(name)}"
    if "RG" in nearest and "RG" not in key:
        fields += ", order='GRB'"
    if key[:6] != nearest[:6]:  # The last two digits are a channel's mA.
        fields += f", channel_current={int(key[4:6])}"
    return (
        "The nearest by package is a different part, so check your sheet and use replace(): "
        + f"parts.find('{nearest}').replace({fields})"
    )


def _likeness(key: str, known: str) -> tuple[int, bool, bool]:
    """Return how far two packages' names agree, then two tie-breaks: wholly, and in current."""
    mine = key[6:].replace("RG", "").replace("3535", "MINI").replace("EC3210", "SIDE")
    theirs = _squash(known)[6:].replace("RG", "")
    shared = 0
    while shared < len(theirs) and mine.startswith(theirs[: shared + 1]):
        shared += 1
    return shared, shared == len(theirs), key[:6] == known[:6]
