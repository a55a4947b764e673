# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""All that a strip does, whichever wire it is on."""

import sys

from ._part import Part

try:
    from typing import Any, Optional
except ImportError:
    pass

ON_BOARD = sys.implementation.name in ("circuitpython", "micropython")

if not ON_BOARD:
    from ._cpython.pixelbuf import PixelBuf
else:
    from adafruit_pixelbuf import PixelBuf  # type: ignore[no-redef]


class Strip(PixelBuf):
    """A chain of one part. Subclasses supply ``_write`` and ``_release``.

    Override nothing of the base but ``_transmit``: the native base bypasses other overrides,
    and ``super().brightness`` crashes it.
    """

    def __init__(
        self,
        n: int,
        part: Any,
        brightness: float,
        auto_write: bool,
        pixel_order: Any,
        bpp: int,
        max_current: Optional[float],
        gamma: Optional[float],
        white_balance: Any,
    ) -> None:
        if not isinstance(part, Part):
            from .parts import find

            part = find(part)
        pixel_order = pixel_order or (part.order if bpp == 3 else "GRBW")
        # The usual arguments need no checks, which keeps the error texts out of a board's RAM.
        if not (isinstance(n, int) and 0 < n < 65536 and pixel_order in ("GRB", "RGB")):
            from ._validate import count, order

            n, pixel_order = count(n), order(pixel_order)
        super().__init__(n, byteorder=pixel_order, brightness=brightness, auto_write=False)
        self._part: Part = part
        self._shaper: Any = None
        self._closed = False
        if max_current is not None:
            self.max_current = max_current
        if gamma is not None or white_balance is not None:
            self._load_shaper().correct(gamma, white_balance)
        self.auto_write = auto_write

    def __enter__(self) -> "Strip":
        return self

    def __exit__(self, *args: Any) -> None:
        self.deinit()

    def __repr__(self) -> str:
        return repr(list(self))

    def deinit(self) -> None:
        """Blank the strip and free what it holds. A second call does nothing."""
        if self._closed:
            return
        try:
            self.fill(0)
            self.show()
        finally:
            self._closed = True
            self._release()
            if self._shaper:
                self._shaper.deinit()

    def write(self) -> None:
        """The old name of ``show``."""
        self.show()

    @property
    def n(self) -> int:
        """The number of pixels."""
        return len(self)

    @property
    def part(self) -> Part:
        """The LED's profile."""
        return self._part

    @property
    def current(self) -> float:
        """The estimated mA of the pixels as now set, once shown, after limiting."""
        return self._load_shaper().measure()[0]

    @property
    def limiting(self) -> bool:
        """Whether ``max_current`` or the supply dims the pixels as now set."""
        return self._load_shaper().measure()[1]

    @property
    def max_current(self) -> Optional[float]:
        """The most mA that the strip may draw, or None. Frames are dimmed to fit."""
        return self._shaper and self._shaper.max_current

    @max_current.setter
    def max_current(self, value: Optional[float]) -> None:
        self._load_shaper().limit(value)

    @property
    def gamma(self) -> Optional[float]:
        """The exponent applied to each channel, such as 2.6, or None."""
        return self._shaper and self._shaper.gamma

    @gamma.setter
    def gamma(self, value: Optional[float]) -> None:
        self._load_shaper().correct(value, self.white_balance)

    @property
    def white_balance(self) -> Optional[tuple[float, ...]]:
        """Factors from 0 to 1 for red, green and blue, or None."""
        return self._shaper and self._shaper.white_balance

    @white_balance.setter
    def white_balance(self, value: Optional[tuple[float, ...]]) -> None:
        self._load_shaper().correct(self.gamma, value)

    def _load_shaper(self) -> Any:
        if not self._shaper:
            from ._shaper import create

            self._shaper = create(self)
        return self._shaper

    def _transmit(self, buffer: bytearray) -> None:
        if self._closed:
            raise ValueError("This strip is deinitialized. Create a new one")
        if self._shaper:
            self._shaper.show(buffer)
        else:
            self._write(buffer)
