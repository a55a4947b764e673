# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The stage for frames that a subclass makes itself and passes to ``_transmit``."""

from .._platform import ON_BOARD

try:
    from typing import Optional

    from .. import _types
    from .color import Color
    from .limit import Limit
except ImportError:
    pass


class Overlay:
    """Lays each frame, of any length, over the last. The LEDs that it does not reach stay lit."""

    next: _types.Stage
    color: Optional[Color] = None

    def __init__(self, base: _types.Base, limit: Limit, from_start: bool) -> None:
        """Unless every frame has come this way ``from_start``, the whole strip may be lit."""
        self.base, self.limit = base, limit
        self.counted = 3 * len(base)  # The bytes whose idle current the limit allows for.
        self.held, self.colors = bytearray(3 if from_start else self.counted), bytearray()

    def write(self, frame: bytearray) -> None:
        size = len(frame) + -len(frame) % 3
        if size > len(self.held):
            self._count(size)
            self.held = self.held + bytes(size - len(self.held))
        self.held[: len(frame)] = frame
        color = self.color
        # On CPython, a frame that the subclass has left alone can be told, and needs no guess.
        if color and (ON_BOARD or self.held != self.base._sk68xx_store.levels()):
            color.write(self.held, colors=self._guess_colors())
        else:
            self.next.write(self.held)

    def _count(self, size: int) -> None:
        """Tell the limit of the further LEDs that a longer frame shows to be there, or raise."""
        if size > self.counted:
            self.limit.limit_to(self.limit.max_current, more=(size - self.counted) // 3)
            self.counted = size

    def _guess_colors(self) -> bytearray:
        """Return the colours that best explain the frame, for gamma comes before brightness."""
        colors, brightness = self.colors, self.base.brightness
        colors[:] = self.held
        for i in range(len(colors) if 0 < brightness < 1 else 0):
            colors[i] = colors[i] and min(255, int((colors[i] + 0.5) / brightness))
        return colors
