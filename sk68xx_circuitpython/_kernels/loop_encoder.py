# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The SPI encoder as a plain loop through tables."""

from array import array

try:
    from typing import Sequence, TypeVar

    from .. import _types

    _Table = TypeVar("_Table", bytearray, "array[int]")
except ImportError:
    pass


def table_for(table: _Table, flips: Sequence[int]) -> _Table:
    """Grow a table from its entry for 0. Each bit doubles it, the lowest first."""
    for flip in reversed(flips):
        half = table[:]
        for i in range(len(half) if flip else 0):
            half[i] ^= flip
        table += half
    return table


class LoopEncoder:
    """See `_types.Encoder`."""

    def __init__(self, transfer: _types.Transfer, start: int, slots: _types.Slots) -> None:
        self.transfer, self.start = transfer, start
        self.tables: Sequence[Sequence[int]]
        if isinstance(transfer, array):
            # At the usual clock, half a colour byte is one word, which goes out low byte first.
            (low, low_flips), (high, high_flips) = slots[:2]
            flips = [low_flips[bit] | high_flips[bit] << 8 for bit in range(4)]
            self.tables = [table_for(array("H", [low | high << 8]), flips)]
        else:
            self.tables = [table_for(bytearray([base]), flips) for base, flips in slots]

    def encode(self, frame: bytearray) -> None:
        transfer, stride = self.transfer, len(self.tables)
        if stride == 1:
            table, i = self.tables[0], self.start // 2
            for value in frame:
                transfer[i] = table[value >> 4]
                transfer[i + 1] = table[value & 15]
                i += 2
            return
        for slot, table in enumerate(self.tables):
            i = self.start + slot
            for value in frame:
                transfer[i] = table[value]
                i += stride
