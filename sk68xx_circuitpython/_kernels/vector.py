# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Frames as arrays of ulab, which about five boards in six have, and the limit's kernel.

Only its in-place integer operations are fast, and they allocate nothing that grows with the strip.
It has no in-place copy, shift or mask. So a copy is a clear and an addition, a shift is a view of
each word's high byte, and ``high -= high`` is a mask. Sums wrap around at the width of the array.
"""

from array import array
from struct import pack_into  # Its padding is the one way to C's memset.

from ulab import numpy as np

try:
    from typing import Any

    from .. import _types

    Array = Any  # Of ulab.
except ImportError:
    pass


class Bytes:
    """Room for a frame, viewed as three ``rows``, one for each channel."""

    def __init__(self, memory: bytearray) -> None:
        self.memory, self.zeros = memory, f"{len(memory)}s"
        self.rows = np.frombuffer(memory, dtype=np.uint8).reshape((len(memory) // 3, 3)).transpose()

    def load(self, values: Array) -> Array:
        """Copy values in, and return the rows."""
        pack_into(self.zeros, self.memory, 0, b"")
        rows = self.rows
        rows += values
        return rows


class Words(Bytes):
    """A 16-bit word for each byte of a frame. One more comes first, to be the previous word."""

    def __init__(self, n: int) -> None:
        memory = array("H", bytes(2 + 6 * n))
        self.memory, self.zeros = memory, f"{2 + 6 * n}s"  # type: ignore[assignment]
        words = np.frombuffer(memory, dtype=np.uint16)
        self.rows, self.previous = words[1:].reshape((3, n)), words[:-1].reshape((3, n))
        octets = np.frombuffer(memory, dtype=np.uint8)
        halves = octets[2:].reshape((3, 2 * n))
        self.low, self.high = halves[:, ::2], halves[:, 1::2]
        self.previous_high = octets[:-2].reshape((3, 2 * n))[:, 1::2]
        if self.sums(1, ((0, n, 1),), (1, 1, 1)) != 3 * n:
            raise NotImplementedError  # A later ulab might not add in order.

    def sums(self, values: Array, spans: _types.Spans, factors: _types.Factors) -> float:
        """Return the sum of byte × factor × weight."""
        rows, memory, n = self.load(values), self.memory, len(self.memory) // 3
        rows += self.previous  # ulab adds in order, so this gives running sums.
        total: float = 0
        for first, stop, weight in spans:
            for factor in factors:
                start, amount = first, 0
                while stop - start > 256:  # No more bytes than this are sure to fit in a word.
                    amount += memory[start + 256] - memory[start] & 0xFFFF
                    start += 256
                total += (amount + (memory[stop] - memory[start] & 0xFFFF)) * factor * weight
                first, stop = first + n, stop + n
        return total


class Scaler:
    """See `_types.Scaler`."""

    def __init__(self, out: bytearray) -> None:
        self.bytes, self.words = Bytes(out), Words(len(out) // 3)

    def _take(self, frame: bytearray) -> Array:
        if len(frame) != len(self.bytes.memory):
            self.bytes, self.words = Bytes(bytearray(len(frame))), Words(len(frame) // 3)
        self.bytes.memory[:] = frame
        return self.bytes.rows

    def total(self, frame: bytearray) -> int:
        rows = self._take(frame)
        return int(self.words.sums(rows, ((0, len(frame) // 3, 1),), (1, 1, 1)))

    def scale(self, frame: bytearray, part: int, whole: int) -> bytearray:
        rows = self._take(frame)
        rows = self.words.load(rows)
        rows *= (part << 8) // whole
        self.bytes.load(self.words.high)
        return self.bytes.memory
