# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""What each board's SPI really does, from its port's source. Blinka's hosts are in _cpython."""

import os
import sys

try:
    from typing import Any

    from .. import _types
except ImportError:
    pass

# Where a port splits a write. The pause would latch the chain mid-frame.
_SPLITS = {"Espressif": 4092, "nRF52840": 8192, "MicroChip": 65535, "STM32": 65535}


def refusals() -> Any:
    """Load the error texts, now that one is needed."""
    from . import refusals

    return refusals


class Host:
    """The traps of the bus on this board."""

    def __init__(self, spi: _types.Bus) -> None:
        self.spi = spi
        self.platform = getattr(sys, "platform", "STM32")  # That port has no name for itself.
        # In phase 0 an RP2 pauses after each byte, which stretches the pulses.
        self.phase = 1 if self.platform.startswith("RP2") else 0

    def require_clock(self, vouched: bool) -> None:
        """Refuse a bus whose clock cannot be known. ``vouched`` means that the user gave one."""
        if "bitbang" in getattr(type(self.spi), "__module__", ""):  # Adafruit's Python version.
            raise refusals().bitbanged()
        try:
            from bitbangio import SPI

            if isinstance(self.spi, SPI):
                raise refusals().bitbanged()
        except ImportError:
            pass
        if "IMXRT" in self.platform and "1011" not in os.uname().machine and not vouched:
            raise refusals().misreported()

    def clocks(self, asked: int, reported: int) -> tuple[int, bool]:
        """Return the real clock, and whether the bus reported another."""
        return reported, "IMXRT" in self.platform

    def require_one_transfer(self, n: int, size: int, pixel_size: int) -> None:
        most = _SPLITS.get(self.platform.split()[0], size)
        if size > most:
            raise refusals().split(most, "use SK68xx", n, size, pixel_size)
