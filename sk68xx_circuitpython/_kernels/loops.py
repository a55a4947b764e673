# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The kernel as plain loops, for short strips and for boards without ulab."""

from .._platform import NATIVE, PixelBuf

try:
    from typing import Any

    from .. import _types
except ImportError:
    pass

# A level times this has 8 bits of count and 22 of fraction, all that a small board's integers hold.
_ONE = 16384


class _Scaler(PixelBuf):
    """A spare native PixelBuf, whose brightness scales bytes in C."""

    def _transmit(self, buffer: bytearray) -> None:
        self.frame = buffer


class Kernel:
    """See `_types.Kernel`."""

    total: Any = staticmethod(sum)

    def __init__(self, size: int) -> None:
        self.corrected = bytearray(size)
        if NATIVE:
            self.scaler = _Scaler(size // 3, byteorder="RGB", brightness=0)
            self.scaler.show()
        self.scaled = self.scaler.frame if NATIVE else bytearray(size)

    def scale(self, frame: bytearray, part: int, whole: int) -> bytearray:
        out = self.scaled
        step, rest = divmod(part << 8, whole)
        if NATIVE:
            self.scaler.brightness = step / 256
            self.scaler[:] = frame
            return out
        step = step << 8 | (rest << 8) // whole  # In two goes, for a small board's integers.
        for i in range(len(out)):
            out[i] = frame[i] * step >> 16
        return out

    def copy_channel(self, source: Any, start: int, target: Any, to: int, count: int) -> None:
        shift = to - start
        for i in range(start, start + 3 * count, 3):
            target[i + shift] = source[i]

    def curve(self, table: Any, gamma: float, *, dithered: bool) -> Any:
        return table

    def levels(self, colors: bytearray, curve: Any) -> Any:
        return colors, curve  # Looking up twice is cheaper than storing.

    def total_levels(self, levels: Any, factors: _types.Factors, spans: _types.Spans) -> float:
        colors, table = levels
        total = 0.0
        for start, stop, weight in spans:
            for channel, factor in enumerate(factors):
                amount = 0
                for i in range(3 * start + channel, 3 * stop, 3):
                    amount += table[colors[i]]
                total += amount * factor * weight
        return total / 256

    def round(self, levels: Any, factors: _types.Factors, bias: int) -> bytearray:
        (colors, table), out = levels, self.corrected
        bias *= _ONE
        for channel, factor in enumerate(factors):
            scale = int(factor * _ONE)
            for i in range(channel, len(out), 3):
                out[i] = table[colors[i]] * scale + bias >> 22
        return out

    def spread(self, levels: Any, factors: _types.Factors, carry: int) -> tuple[bytearray, int]:
        (colors, table), out = levels, self.corrected
        carry *= _ONE
        for channel, factor in enumerate(factors):
            scale = int(factor * _ONE)
            for i in range(channel, len(out), 3):
                carry = (carry & 0x3FFFFF) + table[colors[i]] * scale
                out[i] = carry >> 22
        return out, carry // _ONE & 255
