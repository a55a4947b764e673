# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Byte order, current and timing of each part, from its datasheet.

This makes every profile. A strip that is given a name makes only its own, which saves RAM.
"""

from ._part import Part as Part
from ._part_table import find as find
from ._timings import Timing as Timing

SK6803_EC15 = find("SK6803-EC15")
SK6803_EC20 = find("SK6803-EC20")
SK6803_RG_EC14 = find("SK6803-RG-EC14")
SK6805_EC10 = find("SK6805-EC10")
SK6805_EC15 = find("SK6805-EC15")
SK6805_EC20 = find("SK6805-EC20")
SK6805_2427 = find("SK6805-2427")
SK6805_MINI_E = find("SK6805MINI-E")
SK6812_MINI_E = find("SK6812MINI-E")
SK6805_EC15_001 = find("SK6805-EC15-001")
SK6805_EC20_001 = find("SK6805-EC20-001")
SK6805_SIDE_S = find("SK6805SIDE-S")
SK6805_MICRO_J = find("SK6805MICRO-J")
SK6805_MINI = find("SK6805MINI")

PARTS = (
    SK6803_EC15, SK6803_EC20, SK6803_RG_EC14, SK6805_EC10, SK6805_EC15, SK6805_EC20,
    SK6805_2427, SK6805_MINI_E, SK6812_MINI_E,
    SK6805_EC15_001, SK6805_EC20_001, SK6805_SIDE_S, SK6805_MICRO_J, SK6805_MINI,
)  # fmt: skip
