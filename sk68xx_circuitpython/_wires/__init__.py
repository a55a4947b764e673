# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Where a frame goes: a pin, an SPI bus or a PIO. `_types.Wire` says what each wire provides.

The pin's wire is in this file because every strip loads it, and each file costs a board RAM.
"""

import time

try:
    from typing import Any, Callable

    from .. import _types
except ImportError:
    pass


def power_on(pin: Any) -> Any:
    """Power the board's built-in pixels if they are on this pin. Return what has to be freed."""
    import board

    if pin == getattr(board, "NEOPIXEL", None):
        from .board_power import claim

        return claim(board)


class PinWire:
    """The platform's own ``neopixel_write``."""

    background = invert = False
    switch = None
    # The pins of those that are open, and what to check before another. `pio_machines` says why.
    pins: list[Any] = []
    checks: list[Callable[[Any], None]] = []

    def __init__(self, pin: Any) -> None:
        self.pin = pin
        # Imported here because Blinka raises on import where it has no support.
        try:
            from neopixel_write import neopixel_write
        except (ImportError, NotImplementedError):
            raise NotImplementedError("No neopixel_write here. Use SK68xx_SPI or 'sk68xx simulate'")
        self.backend = neopixel_write
        if pin is None:
            from .._checks import require_pin

            require_pin(pin)

    def open(self, runs: _types.Runs) -> None:
        pin = self.port = self.pin
        for check in self.checks:
            check(pin)
        self.pin = self._claim(pin)
        self.power = power_on(pin)
        # The reset, and 2 ms for a FIFO to empty or for a board's coarse sleep.
        self.latch_time = 0.0
        for part, _ in runs:
            # This loads no table of timings: none of those has a reset over 200 µs.
            reset = getattr(part._timing, "reset", 200000)
            self.latch_time = max(self.latch_time, reset / 1e9 + 0.002)
        self.pins.append(pin)

    def _claim(self, pin: Any) -> Any:
        from digitalio import DigitalInOut

        pin = DigitalInOut(pin)
        pin.switch_to_output()
        return pin

    def write(self, frame: bytearray) -> None:
        self.backend(self.pin, frame)

    def wait(self) -> None:
        time.sleep(self.latch_time)

    def close(self) -> None:
        try:
            self.wait()  # A released pin may float high.
        finally:
            if self.port in self.pins:  # That of a copied strip is not.
                self.pins.remove(self.port)
            self.pin.deinit()
            if self.power:
                self.power.deinit()
