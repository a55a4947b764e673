# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Frames that a subclass makes itself and passes to ``_transmit``, of any length."""

from .. import _kernels

try:
    from typing import Any

    from . import Limiter
except ImportError:
    pass


class SubclassFrames:
    """Lays each frame over the last, because the LEDs that it does not reach stay lit."""

    correction: Any = None  # The strip's, made again for this length.
    made_from: Any = None

    def __init__(self, limiter: Limiter, size: int, *, may_be_lit: bool) -> None:
        self.limiter = limiter
        self.counted = size  # The bytes whose idle current the limiter allows for.
        self.held = bytearray()
        self._grow(size if may_be_lit else 3)

    def add(self, frame: bytearray) -> bytearray:
        """Return all that the LEDs are to hold."""
        size = len(frame) + -len(frame) % 3
        if size > self.counted:
            self._count(size)
        if size > len(self.held):
            self._grow(size)
        self.held[: len(frame)] = frame
        return self.held

    def _grow(self, size: int) -> None:
        self.kernel: Any = _kernels.kernel(size)
        self.held = self.held + bytes(size - len(self.held))
        self.colors = bytearray(size)
        self.made_from = None

    def _count(self, size: int) -> None:
        limiter = self.limiter
        n, idle, extra = limiter.n, limiter.idle, (size - self.counted) // 3
        limiter.n, limiter.idle = n + extra, idle + extra * limiter.part.idle_current
        try:
            limiter.limit_to(limiter.max_current)
        except ValueError:
            limiter.n, limiter.idle = n, idle
            raise
        self.counted = size

    def undimmed(self, brightness: float) -> bytearray:
        """Return the colours that best explain the frame, for gamma comes before brightness."""
        if not 0 < brightness < 1:
            return self.held
        for i, level in enumerate(self.held):
            self.colors[i] = level and min(255, int((level + 0.5) / brightness))
        return self.colors
