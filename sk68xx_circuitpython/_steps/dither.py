# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Spreads the levels between two counts along the strip and over eight frames.

Each byte's fraction is carried on to the same channel of the next pixel, and a byte is rounded up
when the carry passes a whole count. So neighbours take turns, and a frame's total is the exact
total to within one count. The carry starts from a different eighth in each frame, so over any
eight frames a byte's mean is within an eighth of a count.
"""

from .correction import Correction
from .frame import Frame

try:
    from typing import Any, Optional

    from . import Limiter
except ImportError:
    pass

_MARGIN = 1.000004  # Covers the rounding of a board's 30-bit floats.


class Dither(Correction):
    """Corrects to a fraction of a count."""

    dithered = True

    def apply(
        self, colors: bytearray, brightness: float, limiter: Optional[Limiter], number: int
    ) -> Frame:
        kernel = self.kernel
        levels = kernel.levels(colors, self.curve)
        exact, slack = 0.0, 0  # The total before rounding, and how far unequal runs can pass it.
        if limiter:
            n, weights = len(colors) // 3, limiter.weights
            spans, slack = (weights.spans(n), weights.slack) if weights else (((0, n, 1),), 0)
            exact = kernel.total_levels(levels, self.balance, spans) * brightness * _MARGIN
        carry = number * 3 % 8 * 32 + 16  # Steps of three eighths keep raised frames apart.
        frame = _DitheredFrame(kernel, colors, int(exact + slack) + 1 if exact else 0)
        if frame.total > 255 * len(colors):
            frame.total = 255 * len(colors)
        frame.levels, frame.recipe = levels, (self, brightness, carry, exact, slack)
        return frame


class _DitheredFrame(Frame):
    """Its data is the undimmed colours, because the limit has to come before the rounding."""

    levels: Any
    recipe: Any  # One attribute, because a board is slow to store each.

    def within(self, allowed: Optional[int]) -> bytearray:
        dither, factor, carry, exact, slack = self.recipe
        if allowed is not None and allowed < self.total:
            factor *= (allowed - slack) / exact if allowed > slack else 0
        levels = self.levels or self.kernel.levels(self.data, dither.curve)
        self.levels = None  # Spreading uses them up.
        data, left_over = self.kernel.spread(levels, dither.factors(factor), carry)
        self.faint = left_over - carry >= 16  # Enough to pass a count from the highest start.
        return data
