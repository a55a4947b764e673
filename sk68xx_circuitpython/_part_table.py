# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The table of parts. A profile is made from a row when it is asked for."""

import sys

from ._part import Part, made
from ._platform import ON_BOARD

try:
    from typing import Union
except ImportError:
    pass

# Name, byte order, current class, mA of a channel, mA of a dark pixel, and the row in `_timings`.
_TABLE = """\
SK6803-EC15 GRB 3 3 1 EC15
SK6803-EC20 GRB 3 3 0.25 EC20
SK6803-RG-EC14 RGB 3 3.3 0.45 EC20
SK6805-EC10 GRB 5 5 0.3 EC10
SK6805-EC15 GRB 5 5 1 EC15
SK6805-EC20 GRB 5 5 1 EC15
SK6805-2427 GRB 5 5 1 2427
SK6805MINI-E GRB 5 5 1 EC15
SK6812MINI-E GRB 12 14.5 1 6812
SK6805-EC15-001 GRB 5 6.3 0.5 001
SK6805-EC20-001 GRB 5 5 0.5 001
SK6805SIDE-S GRB 5 5 0.35 EC20
SK6805MICRO-J GRB 5 5 1 EC15
SK6805MINI GRB 5 5 1 EC15"""


def find(name: Union[str, Part]) -> Part:
    """Return the part with this name, as printed on a reel or in a shop. Never guesses."""
    if isinstance(name, Part):
        return name
    names = []
    for row in _TABLE.split("\n"):
        fields: list = row.split()
        if name == fields[0]:
            for i in range(2, 5):
                fields[i] = float(fields[i]) if "." in fields[i] else int(fields[i])
            return made.setdefault(name, Part(*fields))
        names.append(fields[0])
    from ._part_names import spelled

    return find(spelled(name, names))


def find_and_unload(name: Union[str, Part]) -> Part:
    """As `find`, and give a board back the RAM of this module. A later import loads it again."""
    if ON_BOARD:
        package = sys.modules[__name__[: __name__.rindex(".")]]
        del sys.modules[__name__], package._part_table
    return find(name)
