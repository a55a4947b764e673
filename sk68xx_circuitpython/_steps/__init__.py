# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""What is done to a frame, one step a file. `pipeline` lists them in order.

The limiter is in this file because every other step needs it, and each file costs a board RAM.
"""

try:
    from typing import Any, Optional

    from .._part import Part
except ImportError:
    pass


class Limiter:
    """The current that a chain draws, and the most that a frame may add up to.

    A frame's *total* is the sum of its bytes. ``budget`` is the largest allowed, or None.
    """

    max_current: Optional[float] = None
    budget: Optional[int] = None
    weights: Any = None  # Only a `runs.MixedLimiter` has any.

    def __init__(self, part: Part, n: int) -> None:
        self.part = part
        self.n = n
        self.idle = n * part.idle_current

    def draw(self, total: float) -> float:
        """Return the mA of a frame with this total."""
        return self.idle + total / 255 * self.part.channel_current

    def current(self, frame: bytearray) -> float:
        return self.draw(sum(frame))

    def limit_to(self, max_current: Optional[float]) -> None:
        budget = None
        if max_current is not None:
            if not (isinstance(max_current, (int, float)) and max_current >= self.idle):
                from .._checks import number

                number("max_current", max_current, self.idle, why=" (the mA of the dark pixels)")
            if max_current < self.draw(765 * self.n):
                budget = int((max_current - self.idle) * 255 / self.part.channel_current) + 1
                # Ending on the estimate itself leaves float rounding no way past it.
                while self.draw(budget) > max_current:
                    budget -= 1
        self.max_current, self.budget = max_current, budget
