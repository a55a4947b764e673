# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The tricks that get at the native ``PixelBuf``'s bytes, each with its reason."""

try:
    from typing import Any, Optional
except ImportError:
    pass


class Base:
    """See `_types.Base`. It leaves the strip's colours and settings as it found them."""

    def __init__(self, strip: Any, show: Any) -> None:
        self.strip = strip
        self.lent: Any = None  # The brightness and auto_write to put back.
        # The class reveals its buffer only by passing it to _transmit.
        caught: list[bytearray] = []
        strip._transmit = caught.append
        try:
            show()
        finally:
            del strip._transmit
        self.frame = caught[0]

    def levels(self) -> bytearray:
        return self.frame

    def made(self, frame: bytearray) -> bool:
        return False  # The subclass may have edited this very buffer.

    def colors(self) -> tuple[bytearray, float]:
        brightness = self.strip.brightness
        if brightness != 1:
            self._borrow(1)  # The only way to the undimmed colours.
        return self.frame, brightness

    def _borrow(self, brightness: float) -> None:
        strip = self.strip
        self.lent = self.lent or (strip.brightness, strip.auto_write)
        strip.auto_write = False
        strip.brightness = brightness

    def restore(self) -> None:
        if self.lent:
            self.strip.brightness, self.strip.auto_write = self.lent
            self.lent = None

    def reserve(self) -> None:
        """The class makes a second buffer when it first dims. Let that be now, not in show()."""
        try:
            self._borrow(0)
        finally:
            self.restore()

    def dimmed(self, budget: Optional[int], use: Any) -> tuple[Any, bool]:
        """Call ``use`` on the frame, dimmed to a total. Also say whether it had to be dimmed.

        The class's own brightness does that in C, and needs neither a kernel nor a pipeline.
        """
        if budget is None:
            return use(self.frame), False
        try:
            # Sums are slow, and one of the undimmed colours gives a step that is sure to fit.
            frame, brightness = self.colors()
            total = sum(frame)
            excess = total * int(brightness * 256) - budget * 256
            if 0 < excess < 256 * len(frame) and brightness < 1:
                self._borrow(brightness)  # Rounding down may be enough.
                excess = sum(frame) - budget
            self._borrow(budget * 256 // total / 256 if excess > 0 else brightness)
            return use(frame), excess > 0
        finally:
            self.restore()
