# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Some boards power their built-in pixels from a pin."""

try:
    from typing import Any
except ImportError:
    pass


def claim(board: Any) -> Any:
    """Drive and return that pin, if there is one and it is free."""
    from digitalio import DigitalInOut

    inverted = getattr(board, "NEOPIXEL_POWER_INVERTED", None)
    pin = inverted or getattr(board, "NEOPIXEL_POWER", None)
    try:
        power = pin and DigitalInOut(pin)
    except ValueError:
        return None  # The program, or a switch, drives it.
    if power:
        power.switch_to_output(value=not inverted)
    return power
