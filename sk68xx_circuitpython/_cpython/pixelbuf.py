# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""A PixelBuf that reads colours as a board does, and scales a whole frame in one call."""

from math import floor
from operator import index as as_index
from typing import Any, Optional, Union

import adafruit_pixelbuf

from . import colors

_LEVELS = [float(level) for level in range(256)]


class Store:
    """A strip's colours, kept apart from a subclass's attributes."""

    def __init__(self, count: int, order: str) -> None:
        self.count = count
        self.order = order
        self.offsets = tuple(order.index(channel) for channel in "RGB")
        self.stored = bytearray(3 * count)  # In wire order, before brightness.
        self.frame = bytearray(3 * count)
        self.scale = (-1.0, b"")  # The brightness and its table, which change as one.

    def levels(self) -> bytearray:
        return self.stored.translate(self.scale[1])

    def adopt(self, buffer: bytearray) -> None:
        if not isinstance(buffer, bytearray) or len(buffer) != 3 * self.count:
            raise ValueError(f"A strip's buffer must be a bytearray of {3 * self.count} bytes")
        self.stored = buffer

    def start(self, index: int) -> int:
        index = as_index(index)
        if not -self.count <= index < self.count:
            raise IndexError(f"Pixel {index} is not on a strip of {self.count}")
        return 3 * (index % self.count)

    def set_slice(self, index: slice, value: Any) -> None:
        pixels = range(self.count)[index]
        rgb = colors.many(value, len(pixels))
        for channel, offset in enumerate(self.offsets if pixels else ()):
            stop = 3 * pixels.stop + offset if pixels.stop >= 0 else None
            self.stored[3 * pixels.start + offset : stop : 3 * pixels.step] = rgb[channel::3]


class PixelBuf(adafruit_pixelbuf.PixelBuf):
    """Depends on nothing private in the base, but serves programs that use its buffers."""

    def __init__(self, size: int, *, byteorder: str, brightness: float) -> None:
        self._sk68xx_store = Store(size, byteorder)
        self.auto_write = False
        self.brightness = 1.0
        super().__init__(size, byteorder=byteorder, brightness=brightness)

    def __len__(self) -> int:
        return self._sk68xx_store.count

    @property
    def brightness(self) -> float:
        return self._sk68xx_store.scale[0]

    @brightness.setter
    def brightness(self, value: float) -> None:
        if value != value or not hasattr(value, "__float__"):
            raise ValueError(f"brightness must be a number from 0 to 1, not {value!r}")
        value = min(max(float(value), 0.0), 1.0)
        store = self._sk68xx_store
        self._brightness = value  # Programs read the base's.
        if value != store.scale[0]:
            store.scale = value, bytes([floor(level * value) for level in _LEVELS])
            if self.auto_write:
                self.show()

    @property
    def _pre_brightness_buffer(self) -> bytearray:
        return self._sk68xx_store.stored

    @_pre_brightness_buffer.setter
    def _pre_brightness_buffer(self, buffer: Optional[bytearray]) -> None:
        if buffer is not None:
            self._sk68xx_store.adopt(buffer)

    @property
    def _post_brightness_buffer(self) -> bytearray:
        self.__require_full_brightness()
        return self._sk68xx_store.stored

    @_post_brightness_buffer.setter
    def _post_brightness_buffer(self, buffer: bytearray) -> None:
        self.__require_full_brightness()
        self._sk68xx_store.adopt(buffer)

    def __require_full_brightness(self) -> None:
        if self._sk68xx_store.scale[0] != 1:
            raise AttributeError(
                "Below full brightness there is no _post_brightness_buffer, because show() does "
                "the dimming. Assign to pixels[:], or use _pre_brightness_buffer"
            )

    def show(self) -> None:
        store = self._sk68xx_store
        store.frame[:] = store.levels()
        self._transmit(store.frame)

    def fill(self, color: Any) -> None:
        store, pixel = self._sk68xx_store, bytearray(3)
        for offset, value in zip(store.offsets, colors.one(color)):
            pixel[offset] = value
        store.stored[:] = pixel * store.count
        if self.auto_write:
            self.show()

    def __getitem__(self, index: Union[int, slice]) -> Any:
        store = self._sk68xx_store
        stored = store.stored
        if isinstance(index, slice):
            return list(zip(*(stored[offset::3][index] for offset in store.offsets)))
        start = store.start(index)
        red, green, blue = store.offsets
        return stored[start + red], stored[start + green], stored[start + blue]

    def __setitem__(self, index: Any, color: Any) -> None:
        # Programs call this once a pixel, so the usual forms are handled without a further call.
        store = self._sk68xx_store
        if type(index) is int and 0 <= index < store.count:
            start = 3 * index
        elif isinstance(index, slice):
            store.set_slice(index, color)
            return self.show() if self.auto_write else None
        else:
            start = store.start(index)
        kind = type(color)
        try:
            if kind is int:
                r, g, b = color >> 16, color >> 8 & 255, color & 255
            elif kind is tuple or kind is list:  # Unpacking would use up an iterator.
                r, g, b = color
            else:
                r = g = b = -1
            usual = type(bits := r | g | b) is int and 0 <= bits <= 255
        except (TypeError, ValueError, OverflowError):
            usual = False
        if not usual:
            r, g, b = colors.one(color)
        stored = store.stored
        red, green, blue = store.offsets
        stored[start + red] = r
        stored[start + green] = g
        stored[start + blue] = b
        if self.auto_write:
            self.show()
