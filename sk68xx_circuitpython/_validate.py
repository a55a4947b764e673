# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Argument checks."""

try:
    from typing import Any
except ImportError:
    pass


def number(name: str, value: Any, low: float, high: Any = None, why: str = "") -> Any:
    """Return ``value`` if it is from ``low`` to ``high``, which NaN never is."""
    try:
        if low <= value and (high is None or value <= high):
            return value
    except TypeError:
        pass
    span = f"{low:g} up" if high is None else f"{low:g} to {high}"
    raise ValueError(f"{name} must be a number from {span}{why}, not {repr(value)}")


def count(n: Any) -> int:
    """Return a pixel count as an int."""
    if number("n", n, 1, 65535) % 1:
        raise ValueError(f"n must be a whole number, not {n}")
    return int(n)


def order(value: Any) -> str:
    """Return a byte order, given as text or as neopixel's tuple of indices, as text."""
    if isinstance(value, tuple) and all(i in range(4) for i in value):
        value = "".join("RGBW"[i] for i in value)
    if not isinstance(value, str) or sorted(value) != ["B", "G", "R"]:
        raise ValueError(
            f"These LEDs have 3 channels, not 4: use bpp=3 and an order such as GRB, not {value}"
            if "W" in str(value)
            else f"An order has R, G and B once each, such as GRB, not {value}"
        )
    return value
