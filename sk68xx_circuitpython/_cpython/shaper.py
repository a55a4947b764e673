# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Shaping on CPython: on a copy, a whole frame a call."""

from typing import Any, Callable

from .._shaper import Shaper
from .pixelbuf import scale_table


class CPythonShaper(Shaper):
    def shape(self, use: Callable[[bytearray], Any]) -> tuple[Any, bool]:
        strip = self.strip
        frame = strip._stored
        if self.curves:
            frame = frame.copy()
            for offset, curve in enumerate(self.curves):
                frame[offset::3] = frame[offset::3].translate(curve)
        frame = frame.translate(strip._dimmer)
        budget = self.budget
        over = budget is not None and (total := sum(frame)) > budget
        if over:
            self.scale(frame, budget / total)
        return use(frame), over

    def write(self, frame: bytearray) -> None:
        self.strip._frame[:] = frame
        self.strip._write(self.strip._frame)

    def write_scaled(self, source: bytearray, factor: float) -> int:
        frame = source.copy()
        self.scale(frame, factor)
        self.write(frame)
        return sum(frame)

    @staticmethod
    def scale(frame: bytearray, factor: float) -> None:
        if factor < 1:
            frame[:] = frame.translate(scale_table(factor))
