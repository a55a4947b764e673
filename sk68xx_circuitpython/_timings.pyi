# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
from typing import NamedTuple

class Timing(NamedTuple):
    t0h: tuple[int, int]
    t0l: tuple[int, int]
    t1h: tuple[int, int]
    t1l: tuple[int, int]
    period: int
    reset: int

ALL: dict[str, Timing]
