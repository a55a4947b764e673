# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The bytes of the pure-Python ``PixelBuf``, which small boards use."""

try:
    from typing import Any, Optional
except ImportError:
    pass


class Base:
    """See `_types.Base`. That class's brightness is a slow loop, so this never sets it."""

    def __init__(self, strip: Any, show: Any) -> None:
        self.strip = strip
        caught: list[bytearray] = []  # As in `native_base`.
        strip._transmit = caught.append
        try:
            show()
        finally:
            del strip._transmit
        self.frame = caught[0]
        self.scaler: Any = None

    def levels(self) -> bytearray:
        return self.frame

    def made(self, frame: bytearray) -> bool:
        return False  # The subclass may have edited this very buffer.

    def colors(self) -> tuple[bytearray, float]:
        # The class has this buffer from when it first dims.
        undimmed = getattr(self.strip, "_pre_brightness_buffer", None)
        return (undimmed, self.strip.brightness) if undimmed else (self.frame, 1)

    def restore(self) -> None:
        pass

    def reserve(self) -> None:
        from .._kernels.loops import Kernel

        self.scaler = self.scaler or Kernel(len(self.frame))

    def dimmed(self, budget: Optional[int], use: Any) -> tuple[Any, bool]:
        """As `native_base.Base.dimmed`. A limit alone then needs no pipeline, which saves RAM."""
        if budget is not None and (total := sum(self.frame)) > budget:
            return use(self.scaler.scale(self.frame, budget, total)), True
        return use(self.frame), False
