# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The way to the native ``PixelBuf``'s colours, which it shows only at full brightness."""

try:
    import typing  # noqa: F401

    from .. import _types
except ImportError:
    pass


def undimmed(base: _types.Base, frame: bytearray, room: bytearray) -> bytearray:
    """Return the base's own frame as it was before brightness, in ``room`` if need be."""
    brightness, auto_write = base.brightness, base.auto_write
    if brightness == 1:
        return frame
    try:
        base.auto_write, base.brightness = False, 1
        room[:] = frame
        base.brightness, base.auto_write = brightness, auto_write
    finally:  # Twice, because Ctrl-C can land on either line.
        base.brightness, base.auto_write = brightness, auto_write
    return room
