# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Gamma, white balance and brightness: 255 × (value / 255) ^ gamma × balance × brightness."""

from array import array

from .frame import Frame, totalled

try:
    from typing import Any, Optional

    from .. import _types
    from . import Limiter
except ImportError:
    pass


class Correction:
    """Corrects to a whole count."""

    dithered = False

    def __init__(self, kernel: _types.Kernel, gamma: Any, balance: Any, order: str) -> None:
        # A usual gamma needs no checks, which keeps the error texts out of a board's RAM.
        if balance is not None or not (isinstance(gamma, float) and 1 <= gamma <= 4):
            from .._checks import correction

            balance = correction(gamma, balance)
        self.kernel, self.white_balance = kernel, balance
        self.balance = [(balance or (1, 1, 1))["RGB".index(channel)] for channel in order]
        gamma = gamma or 1
        table = array("H", (int((value / 255) ** gamma * 65280 + 0.5) for value in range(256)))
        self.curve = kernel.curve(table, gamma, dithered=self.dithered)

    def factors(self, brightness: float) -> _types.Factors:
        first, second, third = self.balance
        return first * brightness, second * brightness, third * brightness

    def apply(
        self, colors: bytearray, brightness: float, limiter: Optional[Limiter], number: int
    ) -> Frame:
        """Return the strip's frame of this ``number``."""
        levels = self.kernel.levels(colors, self.curve)
        # Gamma and balance round to the nearest count. Brightness rounds down, as in neopixel.
        data = self.kernel.round(levels, self.factors(brightness), int(128 * brightness))
        return totalled(self.kernel, data, limiter)
