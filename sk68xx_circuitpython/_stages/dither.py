# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The colour stage that spreads the levels between two counts along the strip and over time.

Each byte's fraction is carried on to the same channel of the next pixel, and a byte is rounded up
when the carry passes a whole count. So neighbours take turns, and a frame's total is the exact
total to within one count. The carry starts from a different eighth in each frame, so over any
eight frames a byte's mean is within an eighth of a count.
"""

from .color import Color, undimmed

try:
    from typing import Optional
except ImportError:
    pass


class Dither(Color):
    """Corrects to a fraction of a count. So the limit has its say before the rounding."""

    dither = True

    def write(self, frame: bytearray, colors: Optional[bytearray] = None) -> None:
        colors, limit = colors or undimmed(self.base, frame, self.out), self.limit
        brightness = self.base.brightness
        if limit and limit.active:  # It calls `dim`, and a supply may do so again later.
            limit.show(colors, self.total(colors, brightness), self, brightness)
        else:
            self.next.write(self.dim(colors, 0, 0, brightness))
        self.count = (self.count + 1) % 8

    def total(self, colors: bytearray, brightness: float) -> float:
        """Return a total that the rounded frame will not pass by a whole count."""
        weights, n = self.limit and self.limit.weights, len(colors) // 3
        spans = weights.spans(n) if weights else ((0, n, 1),)
        if self.fast:
            total = self.fast.total(colors, spans)
        else:
            total, table = 0, self.table
            for start, stop, weight in spans:
                for channel in range(3):
                    amount = 0
                    for i in range(3 * start + channel, 3 * stop, 3):
                        amount += table[colors[i]]
                    total += amount * self.factors[channel] * weight / 256
        total *= brightness * 1.000004  # The margin covers a board's 30-bit floats.
        return total and min(total + (weights.slack if weights else 0), 765 * n)

    def dim(self, frame: bytearray, allowed: float, total: float, brightness: float) -> bytearray:
        """Return the bytes for colours with this total, dimmed to what is allowed."""
        if allowed < total:
            weights = self.limit and self.limit.weights
            slack = weights.slack if weights else 0
            brightness *= (allowed - slack) / (total - slack) if allowed > slack else 0
        start = self.count * 3 % 8 * 32 + 16  # Steps of three eighths keep raised frames apart.
        if self.fast:
            out, carry = self.fast.spread(frame, brightness, start)
        else:
            out, table, carry = self.out, self.table, start * 16384
            out[:] = frame
            for channel in range(3):
                scale = int(self.factors[channel] * brightness * 16384)
                for i in range(channel, len(out), 3):
                    carry = (carry & 0x3FFFFF) + table[out[i]] * scale
                    out[i] = carry >> 22
            carry = carry // 16384 & 255
        if self.switch:  # That much carry would pass a count from the highest start.
            self.switch.expect(faint=carry - start >= 16)
        return out
