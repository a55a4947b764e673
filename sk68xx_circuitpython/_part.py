# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The profile type, and the default profile.

The others are in `parts`, because together they take a kilobyte of a board's RAM.
"""

from collections import namedtuple

try:
    from typing import Any
except ImportError:
    pass

# In ns. The four pulses are (least, most) windows; period and reset are minimums.
Timing = namedtuple("Timing", ("t0h", "t0l", "t1h", "t1l", "period", "reset"))


class Part:
    """One kind of LED. Currents are in mA: for a channel at 255, and for a dark pixel.

    Profiles are shared, so never change one: most boards cannot stop you. Make your own with
    `replace` or `calibrated`.
    """

    def __init__(
        self,
        name: str,
        order: str,
        current_class: float,
        channel_current: float,
        idle_current: float,
        timing: Timing,
    ) -> None:
        self.name = name
        self.order = order
        self.current_class = current_class
        self.channel_current = channel_current
        self.idle_current = idle_current
        self.timing = timing

    def __setattr__(self, name: str, value: Any) -> None:
        if hasattr(self, "timing"):
            raise AttributeError("Read-only. Use replace()")
        object.__setattr__(self, name, value)

    def __repr__(self) -> str:
        return f"<Part {self.name}>"

    def replace(self, **fields: Any) -> "Part":
        """Return a copy with the given fields changed."""
        from ._part_input import replaced

        return Part(*replaced(self, fields))

    def calibrated(self, *, n: int, off: float, lit: float, color: Any) -> "Part":
        """Return a copy fitted to two readings in mA: ``n`` pixels off, and all at ``color``."""
        from ._part_input import fitted

        return self.replace(**fitted(n, off, lit, color))


SK6805_EC15 = Part(
    "SK6805-EC15", "GRB", 5, 5, 1,
    Timing((200, 400), (800, 20000), (580, 1000), (200, 20000), 1200, 80000),
)  # fmt: skip
