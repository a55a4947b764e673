# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""A PixelBuf that reads colours as a board does, and scales a whole frame in one call."""

from math import floor
from operator import index as as_index
from typing import Any, Union

import adafruit_pixelbuf

from . import colors

_LEVELS = [float(level) for level in range(256)]


def scale_table(factor: float) -> bytes:
    """Return the ``translate`` table that multiplies by ``factor``, rounding down."""
    return bytes([floor(level * factor) for level in _LEVELS])


class PixelBuf(adafruit_pixelbuf.PixelBuf):
    """Keeps its own buffers, so that it depends on nothing private in the base."""

    def __init__(self, size: int, *, byteorder: str, brightness: float, auto_write: bool) -> None:
        self._count = size
        self._offsets = tuple(byteorder.index(channel) for channel in "RGB")
        self._stored = bytearray(3 * size)  # In wire order, before brightness.
        self._frame = bytearray(3 * size)
        self._level = -1.0
        self.auto_write = False
        super().__init__(0, byteorder=byteorder, brightness=brightness, auto_write=auto_write)

    def __len__(self) -> int:
        return self._count

    @property
    def brightness(self) -> float:
        return self._level

    @brightness.setter
    def brightness(self, value: float) -> None:
        if value != value or not hasattr(value, "__float__"):
            raise ValueError(f"brightness must be a number from 0 to 1, not {value!r}")
        value = min(max(float(value), 0.0), 1.0)
        if value != self._level:
            self._level = value
            self._dimmer = scale_table(value)
            if self.auto_write:
                self.show()

    def show(self) -> None:
        self._frame[:] = self._stored.translate(self._dimmer)
        self._transmit(self._frame)

    def fill(self, color: Any) -> None:
        pixel = bytearray(3)
        for offset, value in zip(self._offsets, colors.one(color)):
            pixel[offset] = value
        self._stored[:] = pixel * self._count
        if self.auto_write:
            self.show()

    def __getitem__(self, index: Union[int, slice]) -> Any:
        stored = self._stored
        if isinstance(index, slice):
            return list(zip(*(stored[offset::3][index] for offset in self._offsets)))
        start = self._start(index)
        red, green, blue = self._offsets
        return stored[start + red], stored[start + green], stored[start + blue]

    def __setitem__(self, index: Any, color: Any) -> None:
        # Programs call this once a pixel, so the usual forms are handled without a further call.
        if type(index) is int and 0 <= index < self._count:
            start = 3 * index
        elif isinstance(index, slice):
            return self._set_slice(index, color)
        else:
            start = self._start(index)
        try:
            if type(color) is int:
                r, g, b = color >> 16, color >> 8 & 255, color & 255
            else:
                r, g, b = color
            usual = type(bits := r | g | b) is int and 0 <= bits <= 255
        except (TypeError, ValueError, OverflowError):
            usual = False
        if not usual:
            r, g, b = colors.one(color)
        stored = self._stored
        red, green, blue = self._offsets
        stored[start + red] = r
        stored[start + green] = g
        stored[start + blue] = b
        if self.auto_write:
            self.show()

    def _set_slice(self, index: slice, value: Any) -> None:
        pixels = range(self._count)[index]
        rgb = colors.many(value, len(pixels))
        for channel, offset in enumerate(self._offsets if pixels else ()):
            stop = 3 * pixels.stop + offset if pixels.stop >= 0 else None
            self._stored[3 * pixels.start + offset : stop : 3 * pixels.step] = rgb[channel::3]
        if self.auto_write:
            self.show()

    def _start(self, index: int) -> int:
        index = as_index(index)
        if not -self._count <= index < self._count:
            raise IndexError(f"Pixel {index} is not on a strip of {self._count}")
        return 3 * (index % self._count)
