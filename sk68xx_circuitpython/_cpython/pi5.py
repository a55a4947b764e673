# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The pin's wire on a Raspberry Pi 5, whose backend sends from the RP1's PIO."""

import sys
from typing import Any, Optional

from .._platform import PinWire


class _RestingPin:
    """Is Blinka's pin, but leaves the GPIO line unclaimed while it is only to be a low output.

    Claiming or releasing the line takes the pin from the PIO, and the backend takes it back only
    if it last wrote to a different pin. Every later strip on the same pin would send nothing.
    """

    def __init__(self, pin: Any) -> None:
        self.id = pin.id  # All that the backend reads.
        self.pin = type(pin)(pin.id)
        self.claimed = False

    def init(self, mode: int, **options: Any) -> None:
        if self.claimed or mode != self.pin.OUT:
            self.pin.init(mode=mode, **options)
            self.claimed = True

    def value(self, level: Optional[int] = None) -> Optional[int]:
        if level and not self.claimed:
            self.pin.init(mode=self.pin.OUT)
            self.claimed = True
        return self.pin.value(level) if self.claimed else 0

    def deinit(self) -> None:
        if self.claimed and hasattr(self.pin, "deinit"):
            self.pin.deinit()


def _unclaimed_output(pin: Any) -> Any:
    from digitalio import DigitalInOut

    if not isinstance(getattr(pin, "id", None), int):
        raise TypeError(f"pin must be a pin such as board.D18, not {pin!r}")
    output = DigitalInOut.__new__(DigitalInOut)  # Its __init__ would claim the line.
    output._pin = _RestingPin(pin)
    return output


class Pi5Wire(PinWire):
    """The same backend call, on a pin that stays the PIO's."""

    background = True  # A write returns with up to 640 µs of it still in the FIFO.

    def __init__(self, pin: Any) -> None:
        super().__init__(pin)
        self.claim = _unclaimed_output


def pin_wire(pin: Any) -> PinWire:
    """Return the wire for a pin under Blinka."""
    wire = PinWire(pin)
    backend = sys.modules.get("adafruit_raspberry_pi5_neopixel_write")
    in_use = getattr(sys.modules["neopixel_write"], "_neopixel", None)
    return Pi5Wire(pin) if backend and backend is in_use else wire
