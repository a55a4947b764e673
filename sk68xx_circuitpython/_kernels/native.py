# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The limit's kernel for a board without ulab, or for a short strip."""

from adafruit_pixelbuf import PixelBuf


class _Spare(PixelBuf):
    def _transmit(self, buffer: bytearray) -> None:
        self.out = buffer


class NativeScaler:
    """See `_types.Scaler`. A spare native PixelBuf's brightness scales the bytes in C."""

    def __init__(self, size: int) -> None:
        self.spare = _Spare(size // 3, byteorder="RGB", brightness=0)

    def total(self, frame: bytearray) -> int:
        return sum(frame)

    def scale(self, frame: bytearray, part: int, whole: int) -> bytearray:
        if 3 * len(self.spare) != len(frame):
            self.spare = NativeScaler(len(frame)).spare
        spare = self.spare
        spare.brightness = (part << 8) // whole / 256
        spare[:] = frame
        spare.show()
        return spare.out
