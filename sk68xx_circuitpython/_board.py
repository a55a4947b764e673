# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Shaping on a microcontroller: in the base's own buffer, which is then put back."""

import adafruit_pixelbuf

from ._shaper import Shaper, largest
from ._strip import Strip

try:
    from typing import Any, Callable
except ImportError:
    pass

# Only the pure-Python base has this method.
_NATIVE = not hasattr(adafruit_pixelbuf.PixelBuf, "parse_byteorder")


class BoardShaper(Shaper):
    def __init__(self, strip: Strip) -> None:
        super().__init__(strip)
        self._spare: Any = None
        # The base reveals its buffer only by passing it to _transmit.
        self.strip._transmit = self._catch
        super(Strip, strip).show()
        del self.strip._transmit

    def _catch(self, buffer: bytearray) -> None:
        self._frame = buffer

    def reserve(self, limit_only: bool = False) -> None:
        strip = self.strip
        if _NATIVE and limit_only:
            # The base allocates its second buffer when brightness first leaves 1.
            brightness, auto_write = strip.brightness, strip.auto_write
            strip.auto_write = False
            try:
                strip.brightness = 0
            finally:
                strip.brightness, strip.auto_write = brightness, auto_write
        elif not self._spare:
            self._spare = bytearray(len(self._frame))

    def shape(self, use: Callable[[bytearray], Any]) -> tuple[Any, bool]:
        strip, frame, spare = self.strip, self._frame, self._spare
        brightness, auto_write, budget = strip.brightness, strip.auto_write, self.budget
        if spare:
            spare[:] = frame
        try:
            strip.auto_write = False
            if self.curves:
                self._apply_curves(brightness)
            total = sum(frame)
            over = budget is not None and total > budget
            if over and _NATIVE and not self.curves:
                self._turn_down(total, budget)
            elif over:
                self.scale(frame, budget / total)
            return use(frame), over
        finally:
            self._set_brightness(brightness)
            strip.auto_write = auto_write
            if spare:
                frame[:] = spare

    def write_scaled(self, source: bytearray, factor: float) -> int:
        """Send ``source`` times ``factor``, and return the sum of the bytes sent."""
        frame = self._frame
        self._spare[:] = frame
        try:
            frame[:] = source
            self.scale(frame, factor)
            self.write(frame)
            return sum(frame)
        finally:
            frame[:] = self._spare

    @staticmethod
    def scale(frame: bytearray, factor: float) -> None:
        """Multiply each byte by ``factor``, rounding down."""
        if factor < 1:
            step = int(factor * 65536)
            for i in range(len(frame)):
                frame[i] = frame[i] * step >> 16

    def _set_brightness(self, value: float) -> None:
        if 0 < abs(self.strip.brightness - value) < 0.002 and not _NATIVE:
            self.strip.brightness = 0  # The pure-Python base ignores so small a step.
        self.strip.brightness = value

    def _apply_curves(self, brightness: float) -> None:
        self._set_brightness(1.0)  # Brightness comes after gamma, so start from the colours.
        frame = self._frame
        first, second, third = self.curves
        step = int(brightness * 65536)
        for i in range(0, len(frame), 3):
            frame[i] = first[frame[i]] * step >> 16
            frame[i + 1] = second[frame[i + 1]] * step >> 16
            frame[i + 2] = third[frame[i + 2]] * step >> 16

    def _turn_down(self, total: int, budget: int) -> None:
        """Dim through the native base's brightness, which rescales in C, in 256 steps."""
        strip, frame = self.strip, self._frame

        def fits(step: int) -> bool:
            strip.brightness = step / 256
            return sum(frame) <= budget

        # Each byte has already lost up to one count to rounding, which bounds the search.
        ideal = int(strip.brightness * 256) * budget
        strip.brightness = largest(fits, ideal // (total + len(frame)), ideal // total) / 256
