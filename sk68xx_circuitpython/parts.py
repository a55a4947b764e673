# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Byte order, current and timing of each part, from its datasheet."""

from ._part import SK6805_EC15, Part, Timing

try:
    from typing import Union
except ImportError:
    pass

_EC15 = SK6805_EC15.timing
_EC20 = Timing((200, 400), (800, 20000), (650, 1000), (200, 20000), 1200, 200000)
_EC10 = Timing((200, 400), (800, 1000), (600, 1000), (200, 600), 1200, 80000)
_2427 = Timing((150, 450), (750, 1050), (450, 750), (450, 750), 650, 80000)
# Inside both revisions of the SK6812MINI-E's sheet.
_6812 = Timing((250, 400), (800, 20000), (700, 1000), (200, 20000), 1200, 200000)
# The revision of 2025 limits a 1 only by the longest bit.
_001 = Timing((200, 400), (700, 20000), (700, 20000), (200, 20000), 900, 200000)

SK6803_EC15 = Part("SK6803-EC15", "GRB", 3, 3, 1, _EC15)
SK6803_EC20 = Part("SK6803-EC20", "GRB", 3, 3, 0.25, _EC20)
SK6803_RG_EC14 = Part("SK6803-RG-EC14", "RGB", 3, 3.3, 0.45, _EC20)
SK6805_EC10 = Part("SK6805-EC10", "GRB", 5, 5, 0.3, _EC10)
SK6805_EC20 = Part("SK6805-EC20", "GRB", 5, 5, 1, _EC15)
SK6805_2427 = Part("SK6805-2427", "GRB", 5, 5, 1, _2427)
SK6805_MINI_E = Part("SK6805MINI-E", "GRB", 5, 5, 1, _EC15)
SK6812_MINI_E = Part("SK6812MINI-E", "GRB", 12, 14.5, 1, _6812)
SK6805_EC15_001 = Part("SK6805-EC15-001", "GRB", 5, 6.3, 0.5, _001)
SK6805_EC20_001 = Part("SK6805-EC20-001", "GRB", 5, 5, 0.5, _001)
SK6805_SIDE_S = Part("SK6805SIDE-S", "GRB", 5, 5, 0.35, _EC20)
SK6805_MICRO_J = Part("SK6805MICRO-J", "GRB", 5, 5, 1, _EC15)
SK6805_MINI = Part("SK6805MINI", "GRB", 5, 5, 1, _EC15)

PARTS = (
    SK6803_EC15, SK6803_EC20, SK6803_RG_EC14, SK6805_EC10, SK6805_EC15, SK6805_EC20,
    SK6805_2427, SK6805_MINI_E, SK6812_MINI_E,
    SK6805_EC15_001, SK6805_EC20_001, SK6805_SIDE_S, SK6805_MICRO_J, SK6805_MINI,
)  # fmt: skip


def find(name: Union[str, Part]) -> Part:
    """Return the part with this name, as printed on a reel or in a shop. Never guesses."""
    if isinstance(name, Part):
        return name
    for part in PARTS:
        if name == part.name:
            return part
    from ._part_names import spelled

    return find(spelled(name, [part.name for part in PARTS]))
