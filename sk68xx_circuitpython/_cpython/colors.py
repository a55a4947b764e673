# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Colours in every accepted form, checked and turned into R, G, B bytes."""

import struct
from contextlib import suppress
from itertools import chain
from numbers import Real
from typing import Any

_NUMBERS: Any = (int, Real)  # Real covers int, but takes longer to check.
_FORMS = "(r, g, b) with channels from 0 to 255, or an int from 0 to 0xFFFFFF"


def one(color: Any) -> bytes:
    """Return one colour. Floats are truncated and a fourth channel is dropped."""
    try:
        if isinstance(color, _NUMBERS):
            return int(color).to_bytes(3, "big")
        channels = list(color)
        if not all(isinstance(channel, _NUMBERS) for channel in channels):
            raise TypeError
        if len(channels) in (3, 4):
            return bytes(map(int, channels[:3]))
    except TypeError:
        raise TypeError(f"A color is {_FORMS}, not {color!r}") from None
    except (ValueError, OverflowError):
        pass
    raise ValueError(f"A color is {_FORMS}, not {color!r}")


def many(colors: Any, count: int) -> bytes:
    """Return ``count`` colours, from that many, from rows of them, from channels or from one."""
    if isinstance(colors, Real) or (
        isinstance(colors, tuple)
        and len(colors) in (3, 4)
        and all(isinstance(channel, Real) for channel in colors)
    ):
        return one(colors) * count
    if not isinstance(colors, (list, tuple)):
        with suppress(TypeError, ValueError), memoryview(colors) as view:
            if view.format == "B" and view.nbytes == 3 * count and _is_rgb(view.shape or ()):
                return view.tobytes()
        colors = list(colors)
    if colors and _is_row(colors[0]):
        colors = list(chain.from_iterable(colors))
    if len(colors) == count:
        return _all_alike(colors) or b"".join(map(one, colors))
    if len(colors) == 3 * count and all(isinstance(channel, Real) for channel in colors):
        return b"".join(one(colors[i : i + 3]) for i in range(0, len(colors), 3))
    raise ValueError(
        f"A slice of {count} pixels needs {count} colors or {3 * count} channel values, "
        f"not {len(colors)}"
    )


def _is_rgb(shape: tuple[int, ...]) -> bool:
    """Say whether an array is flat, or a list or a picture of (r, g, b)."""
    return len(shape) == 1 or (len(shape) in (2, 3) and shape[-1] == 3)


def _is_row(item: Any) -> bool:
    """Say whether this is a picture's row of (r, g, b), and not one colour."""
    try:
        return not isinstance(item, str) and len(item[0]) in (3, 4)
    except (TypeError, LookupError):
        return False


def _all_alike(colors: Any) -> bytes:
    """Convert all ints or all (r, g, b) without a Python loop. Return nothing for the rest."""
    with suppress(IndexError, TypeError, ValueError, struct.error):
        if isinstance(colors[0], int):
            packed = bytearray(struct.pack(f">{len(colors)}I", *colors))
            if packed[::4].count(0) == len(colors):
                del packed[::4]
                return bytes(packed)
        elif set(map(len, colors)) == {3}:
            return bytes(bytearray(chain.from_iterable(colors)))
    return b""
