# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The optional steps between the colours and the wire: correction, limit, shared supply."""

from ._strip import ON_BOARD
from ._validate import number

try:
    from typing import Any, Callable, Optional
except ImportError:
    pass


def create(strip: Any) -> "Shaper":
    if ON_BOARD:
        from ._board import BoardShaper

        return BoardShaper(strip)
    from ._cpython.shaper import CPythonShaper

    return CPythonShaper(strip)


def estimate(part: Any, n: int, total: float) -> float:
    """Return the mA drawn by ``n`` pixels whose bytes add up to ``total``."""
    return n * part.idle_current + total / 255 * part.channel_current


def largest(fits: Callable[[int], bool], low: int, high: int) -> int:
    """Return the largest value from ``low`` to ``high`` that fits. ``low`` must."""
    while low < high:
        middle = (low + high + 1) // 2
        if fits(middle):
            low = middle
        else:
            high = middle - 1
    return low


def budget_for(part: Any, n: int, max_current: float) -> int:
    """Return the most that a frame's bytes may add up to."""
    number("max_current", max_current, estimate(part, n, 0), why=f" (the mA of {n} dark pixels)")
    # Searching the estimate itself, not its inverse, leaves float rounding no way past it.
    return largest(lambda total: estimate(part, n, total) <= max_current, 0, n * 765)


class Shaper:
    """A strip's settings. A subclass for each platform does the work on the bytes."""

    max_current: Optional[float] = None
    budget: Any = None  # The most that a frame may add up to.
    gamma: Optional[float] = None
    white_balance: Any = None
    curves: Any = None
    share: Any = None

    def __init__(self, strip: Any) -> None:
        self.strip = strip

    def limit(self, max_current: Optional[float]) -> None:
        if max_current == self.max_current:
            return
        budget = None
        if max_current is not None:
            budget = budget_for(self.strip.part, len(self.strip), max_current)
            self.reserve(limit_only=True)
        self.max_current, self.budget = max_current, budget
        if self.strip.auto_write:
            self.strip.show()

    def correct(self, gamma: Optional[float], white_balance: Any) -> None:
        curves = None
        if gamma is not None or white_balance is not None:
            from ._color import build

            white_balance, curves = build(gamma, white_balance, self.strip.byteorder)
            self.reserve()
        self.gamma, self.white_balance, self.curves = gamma, white_balance, curves
        if self.strip.auto_write:
            self.strip.show()

    def join(self, supply: Any) -> None:
        if not hasattr(supply, "_join"):
            raise TypeError(f"supply must be a power.Supply(max_current), not {repr(supply)}")
        self.reserve()
        self.share = supply._join(self)

    def deinit(self) -> None:
        share, self.share = self.share, None
        if share:
            share.leave()

    def draw(self, total: float) -> float:
        return estimate(self.strip.part, len(self.strip), total)

    def show(self, buffer: bytearray) -> None:
        if self.share:
            self.shape(self.share.stage)
            self.share.show()
        elif self.curves or self.budget is not None:
            self.shape(self.write)
        else:
            self.strip._write(buffer)

    def measure(self) -> tuple[float, bool]:
        """Return the mA of what `show` would send, and whether that is dimmed."""
        predict = self.share.predict if self.share else lambda frame: (sum(frame), False)
        (total, by_supply), by_limit = self.shape(predict)
        return self.draw(total), by_limit or by_supply

    def reserve(self, limit_only: bool = False) -> None:
        """Allocate what a step needs now, so that `show` need not."""

    def shape(self, use: Callable[[bytearray], Any]) -> tuple[Any, bool]:
        """Call ``use`` on the corrected, limited frame. Return its result and whether it dimmed."""
        raise NotImplementedError

    def write(self, frame: bytearray) -> None:
        self.strip._write(frame)
