# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Checks of arguments and of the platform. A board loads their texts only when it has doubts."""

import sys

try:
    from typing import Any, Optional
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


def count(name: str, value: Any, low: int = 1, high: int = 65535) -> int:
    """Return a number of pixels or pins as an int."""
    if number(name, value, low, high) % 1:
        raise ValueError(f"{name} must be a whole number, not {value}")
    return int(value)


def missing(module: str) -> Exception:
    """Return the error for a platform that lacks one of the two modules that a strip needs."""
    if module == "neopixel_write":
        kind, cure = NotImplementedError, "Use SK68xx_SPI or 'sk68xx simulate'"
    else:
        kind, cure = ImportError, "Run 'sk68xx install'"  # type: ignore[assignment]
    if sys.implementation.name == "micropython":
        cure = "MicroPython is not supported: use CircuitPython"
    return kind(f"No {module} here. {cure}")


def require_pin(pin: Any) -> None:
    if pin is None:
        raise TypeError("pin must be a pin such as board.D5, not None")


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


def strip(n: Any, pixel_order: Any, bpp: int) -> tuple[int, Optional[str]]:
    """Return a strip's length, and its byte order if it has one of its own."""
    pixel_order = pixel_order or (None if bpp == 3 else "GRBW")
    return count("n", n), pixel_order and order(pixel_order)


def correction(gamma: Any, balance: Any) -> Optional[tuple[float, ...]]:
    """Check a gamma, and return a white balance as a tuple."""
    if gamma is not None:
        number("gamma", gamma, 0.01, 100)
    if balance is None:
        return None
    if isinstance(balance, (int, float)) or len(balance) != 3:
        raise ValueError(f"white_balance needs 3 factors (r, g, b), not {repr(balance)}")
    return tuple(number("A white_balance factor", factor, 0, 1) for factor in balance)
