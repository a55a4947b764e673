# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Byte order, current and timing of each part, from its datasheet."""

from ._part import Part as Part
from ._part_table import _TABLE
from ._part_table import find as find
from ._platform import HAS_KERNELS, TYPE_CHECKING

SK6803_EC15: Part
SK6803_EC20: Part
SK6803_RG_EC14: Part
SK6805_EC10: Part
SK6805_EC15: Part
SK6805_EC20: Part
SK6805_2427: Part
SK6805_MINI_E: Part
SK6812_MINI_E: Part
SK6805_EC15_001: Part
SK6805_EC20_001: Part
SK6805_SIDE_S: Part
SK6805_MICRO_J: Part
SK6805_MINI: Part
PARTS: tuple[Part, ...]


def _names() -> list[str]:
    return [row.split()[0] for row in _TABLE.split("\n")]


def _attribute(name: str) -> str:
    return name[:6] + "_" + name[6:].lstrip("-").replace("-", "_")


if TYPE_CHECKING or HAS_KERNELS:  # There is room for all, and "import *" sees only what is made.
    from ._timings import Timing as Timing

    PARTS = tuple(map(find, _names()))
    globals().update({_attribute(part.name): part for part in PARTS})
else:

    def __getattr__(attribute: str) -> object:
        """A small board makes only what is asked for."""
        if attribute == "Timing":
            from ._timings import Timing

            return Timing
        if attribute == "PARTS":
            return tuple(map(find, _names()))
        for name in _names():
            if attribute == _attribute(name):
                return find(name)
        raise AttributeError(attribute)
