# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Some boards power their built-in pixels from a pin."""

try:
    from typing import Any
except ImportError:
    pass

# Blinka lets a pin be claimed twice, so these are the ids of its pins that a switch drives.
_switched: set[object] = set()


def set_aside(output: Any, switched: bool) -> None:
    """Note whether a ``DigitalInOut`` is a switch's."""
    pin: Any = getattr(output, "_pin", None)
    if type(pin).__module__.startswith("adafruit_blinka"):
        (_switched.add if switched else _switched.discard)(pin.id)


def claim(board: Any) -> Any:
    """Drive and return that pin, if there is one and it is free."""
    from digitalio import DigitalInOut

    inverted = getattr(board, "NEOPIXEL_POWER_INVERTED", None)
    pin = inverted or getattr(board, "NEOPIXEL_POWER", None)
    if getattr(pin, "id", None) in _switched:
        return None
    try:
        power = pin and DigitalInOut(pin)
    except ValueError:
        return None  # The program, or a switch, drives it.
    if power:
        power.switch_to_output(value=not inverted)
    return power
