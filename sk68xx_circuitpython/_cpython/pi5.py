# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The pin's wire on a Raspberry Pi 5, whose backend sends from the RP1's PIO."""

import sys
from typing import Any

from .. import _types
from .._wires import PinWire


class Pi5Wire(PinWire):
    """Leaves the GPIO line unclaimed.

    Claiming or releasing the line takes the pin from the PIO, and the backend takes it back only
    if it last wrote to a different pin. A second strip on the same pin would send nothing.
    """

    background = True  # A write returns with up to 640 µs of it still in the FIFO.

    def _claim(self, pin: Any) -> Any:
        from digitalio import DigitalInOut

        if not isinstance(getattr(pin, "id", None), int):
            raise TypeError(f"pin must be a pin such as board.D18, not {pin!r}")
        unclaimed = DigitalInOut.__new__(DigitalInOut)
        unclaimed._pin = type(pin)(pin.id)  # All that the backend reads.
        return unclaimed


def pin_wire(pin: Any) -> _types.Wire:
    """Return the wire for a pin under Blinka."""
    wire = PinWire(pin)
    backend = sys.modules.get("adafruit_raspberry_pi5_neopixel_write")
    in_use = getattr(sys.modules["neopixel_write"], "_neopixel", None)
    return Pi5Wire(pin) if backend and backend is in_use else wire
