# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The stage that sends 255 × (value / 255) ^ gamma × balance × brightness."""

from array import array

from .._platform import NATIVE, ON_BOARD

try:
    from typing import Optional

    from .. import _types
    from .limit import Limit
except ImportError:
    pass

if NATIVE:
    from .native_colors import undimmed
else:

    def undimmed(base: _types.Base, frame: bytearray, room: bytearray) -> bytearray:
        """Return the base's own frame as it was before brightness."""
        # A board's class has this buffer from when it first dims.
        colors = getattr(base, "_pre_brightness_buffer", None) or frame
        return colors if ON_BOARD else colors.copy()  # Another thread may draw meanwhile.


class Color:
    """Corrects to a whole count.

    ``table`` has each byte's *level*: its value after gamma, in 256ths of a count. Times a factor
    in 16384ths, that has 8 bits of count and 22 of fraction: all that a board's small int holds.
    """

    next: _types.Stage
    dither = False
    # Only dither uses these two.
    limit: Optional[Limit] = None
    switch: Optional[_types.Switcher] = None
    fast: Optional[_types.Curve] = None

    def __init__(
        self, base: _types.Base, gamma: Optional[float], balance: _types.Balance, count: int = 0
    ) -> None:
        """``count`` is dither's, of frames, in eights. It outlives a change of setting."""
        # A usual gamma needs no checks, which keeps the error texts out of a board's RAM.
        if balance is not None or not (gamma is None or type(gamma) is float and 1 <= gamma <= 4):
            from .._checks import correction

            balance = correction(gamma, balance)
        self.base, self.gamma, self.white_balance, self.count = base, gamma, balance, count
        self.factors: list[float] = [1, 1, 1]  # In wire order.
        for channel, factor in zip("RGB", balance or ()):
            self.factors[base.byteorder.index(channel)] = factor
        self.out, self.table = bytearray(3 * len(base)), array("H", range(256))
        for value in range(256):
            self.table[value] = int((value / 255) ** (gamma or 1) * 65280 + 0.5)

    def write(self, frame: bytearray, colors: Optional[bytearray] = None) -> None:
        """Gamma comes before brightness, so this goes back to the colours behind the frame.

        Those are the base's, unless the frame is another's, who gives its ``colors``.
        """
        self.next.write(self.correct(colors or undimmed(self.base, frame, self.out)))

    def correct(self, colors: bytearray) -> bytearray:
        out, table, brightness = self.out, self.table, self.base.brightness
        # Gamma and balance round to the nearest count. Brightness rounds down, as in neopixel.
        bias = int(128 * brightness)
        if self.fast:
            return self.fast.round(colors, brightness, bias)
        out[:], bias = colors, bias * 16384
        for channel in range(3):
            scale = int(self.factors[channel] * brightness * 16384)
            for i in range(channel, len(out), 3):
                out[i] = table[out[i]] * scale + bias >> 22
        return out
