# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Warn of a program that a SAMD21 has too little RAM for."""

import ast
from typing import Union

from ..facts import samd21
from .target import Target

_PROGRAMS = ("code.txt", "code.py", "main.txt", "main.py")  # A board runs the first that it finds.


def of_drive(target: Target) -> list[str]:
    """Return the warnings for the program that is on the drive."""
    paths = (target.drive / name for name in _PROGRAMS if target.is_samd21)
    program = next((path for path in paths if path.is_file()), None)
    return warnings(program.read_bytes(), program.name, target) if program else []


def warnings(source: Union[str, bytes], name: str, target: Target) -> list[str]:
    if not target.is_samd21:
        return []
    try:
        tree = ast.parse(source)
    except (SyntaxError, ValueError):
        return []  # The board will say what is wrong with it.
    cures = {excess.feature: excess.cure for excess in samd21.never_fits(tree)}
    found = [
        f"Warning: {name} uses {feature}, which does not fit a SAMD21's {samd21.RAM}. "
        f"To mend it, {cure}."
        for feature, cure in cures.items()
    ]
    return found + [
        f"Warning: {name} uses {feature}, which may not fit a SAMD21 with no built-in PixelBuf."
        for feature in dict.fromkeys(samd21.may_not_fit(tree))
        if target.lacks("adafruit_pixelbuf")
    ]
