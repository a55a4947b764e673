# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The kernel in ulab, which about five boards in six have.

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
except ImportError:
    pass


def _channels(frame: Any) -> Any:
    """View a frame as three rows, one for each channel."""
    return np.frombuffer(frame, dtype=np.uint8).reshape((len(frame) // 3, 3)).transpose()


def _constant(value: int) -> Any:
    """Return a number that wraps around, or None for 0. ulab makes a float of a large int."""
    return np.array([value & 0xFFFF], dtype=np.uint16) if value else None


class _Bytes:
    """Room for a frame, and its ``rows``."""

    def __init__(self, memory: Any) -> None:
        self.memory = memory
        self.zeros = f"{len(memory)}s"
        self.rows = _channels(memory)

    def load(self, values: Any) -> Any:
        """Copy values in, and return the rows."""
        pack_into(self.zeros, self.memory, 0, b"")
        rows = self.rows
        rows += values
        return rows


class _Words(_Bytes):
    """A 16-bit word for each byte of a frame. One more comes first, to be the previous word."""

    def __init__(self, n: int) -> None:
        self.memory = memory = array("H", bytes(2 + 6 * n))
        self.zeros = f"{2 + 6 * n}s"
        words = np.frombuffer(memory, dtype=np.uint16)
        self.rows, self.previous = words[1:].reshape((3, n)), words[:-1].reshape((3, n))
        octets = np.frombuffer(memory, dtype=np.uint8)
        pairs = octets[2:].reshape((3, 2 * n))
        self.low, self.high = pairs[:, ::2], pairs[:, 1::2]
        self.previous_high = octets[:-2].reshape((3, 2 * n))[:, 1::2]
        # While the words are not needed, the same memory holds two frames.
        view = memoryview(memory).cast("B")
        self.corrected, self.scaled = _Bytes(view[: 3 * n]), _Bytes(view[3 * n : 6 * n])

    def sums(self, values: Any, spans: _types.Spans, factors: _types.Factors) -> float:
        """Return the sum of byte × factor × weight."""
        rows, memory, n, total = self.load(values), self.memory, len(self.memory) // 3, 0
        rows += self.previous  # ulab adds in order, so this gives running sums.
        for first, stop, weight in spans:
            for factor in factors:
                start, amount = first, 0
                while stop - start > 256:  # No more bytes than this are sure to fit in a word.
                    amount += memory[start + 256] - memory[start] & 0xFFFF
                    start += 256
                total += (amount + (memory[stop] - memory[start] & 0xFFFF)) * factor * weight
                first, stop = first + n, stop + n
        return total


def _multiply(words: _Words, by: Any, result: _Words, counts: Any = None) -> Any:
    """Put ``(words + 256 * counts) * by / 256`` in ``result``, a byte at a time."""
    rows, high = words.rows, words.high
    product = result.load(high)
    if counts is not None:
        product += counts
    product *= by
    high -= high
    rows *= by
    product += high
    return product


class Kernel:
    """See `_types.Kernel`. The levels are in ``words``, and frames are made in ``spare``.

    A curve is ``(gain, first, stages, None)`` for a polynomial, or ``(1, None, None, table)``.
    """

    def __init__(self, size: int) -> None:
        self.n = n = size // 3
        self.words, self.spare = _Words(n), _Words(n)
        self.multipliers = array("H", bytes(12))
        columns = np.frombuffer(self.multipliers, dtype=np.uint16)
        self.wholes, self.fractions = columns[:3].reshape((3, 1)), columns[3:].reshape((3, 1))
        self.viewed: Any = None
        self.fine_part: Any = None
        if self.words.sums(1, ((0, n, 1),), (1, 1, 1)) != size:
            raise NotImplementedError  # A later ulab might not add in order.

    def _rows(self, frame: Any) -> Any:
        if frame is self.spare.corrected.memory:
            return self.spare.corrected.rows
        if frame is not self.viewed:
            self.viewed, self.view = frame, _channels(frame)
        return self.view

    def total(self, frame: bytearray) -> Any:
        return self.words.sums(self._rows(frame), ((0, self.n, 1),), (1, 1, 1))

    def scale(self, frame: bytearray, part: int, whole: int) -> bytearray:
        rows = self.words.load(self._rows(frame))
        rows *= (part << 8) // whole
        self.spare.scaled.load(self.words.high)
        return self.spare.scaled.memory

    def copy_channel(self, source: Any, start: int, target: Any, to: int, count: int) -> None:
        channel = np.frombuffer(target, dtype=np.uint8)[to : to + 3 * count - 2 : 3]
        channel -= channel
        channel += np.frombuffer(source, dtype=np.uint8)[start : start + 3 * count - 2 : 3]

    def curve(self, table: Any, gamma: float, *, dithered: bool) -> Any:
        if dithered and not self.fine_part:
            self.fine_part = _Bytes(bytearray(3 * self.n))
        try:
            from .vector_polynomial import polynomials  # A supply or mixed runs never load it.

            trial = Kernel(258)
        except MemoryError:
            return 1, None, None, table
        # In 256ths of a count. Dither adds an eighth, and has to stay within a quarter.
        tolerance = 28 if dithered else 128
        for first, stages in polynomials(gamma):
            curve = _constant(first), [(_constant(a), _constant(b)) for a, b in stages], None
            trial.levels(bytearray(range(256)) + bytes(2), (1,) + curve)
            gain = _gain(trial.words.memory, table, tolerance)
            if gain:
                return (gain,) + curve
        return 1, None, None, table

    def levels(self, colors: bytearray, curve: Any) -> float:
        gain, first, stages, table = curve
        words, spare = self.words, self.spare
        if table:
            memory, i = words.memory, 1
            for channel in range(3):
                for place in range(channel, len(colors), 3):
                    memory[i] = table[colors[place]]
                    i += 1
            return gain
        x = self._rows(colors)
        y = words.load(x)
        y *= first
        for low, high in stages:
            if low is not None:
                y += low
            y = _multiply(words, x, spare, high)
            words, spare = spare, words
        self.words, self.spare = words, spare
        return gain  # The levels stay here, so this is all that the caller has to keep.

    def total_levels(self, gain: float, factors: _types.Factors, spans: _types.Spans) -> float:
        words, sums = self.words, self.spare.sums
        return (sums(words.high, spans, factors) + sums(words.low, spans, factors) / 256) * gain

    def round(self, gain: float, factors: _types.Factors, bias: int) -> bytearray:
        for channel in range(3):
            self.multipliers[channel] = int(factors[channel] * gain * 256 + 0.5)
        product = _multiply(self.words, self.wholes, self.spare)
        product += bias
        self.words, self.spare = self.spare, self.words
        self.spare.corrected.load(self.words.high)
        return self.spare.corrected.memory

    def spread(self, gain: float, factors: _types.Factors, carry: int) -> tuple[bytearray, int]:
        words, spare, multipliers = self.words, self.spare, self.multipliers
        gain *= 65536
        for channel in range(3):
            factor = int(factors[channel] * gain)
            multipliers[channel], multipliers[3 + channel] = factor >> 8, factor & 255
        # A factor needs 16 bits here, so its low byte makes a third, small product.
        product = spare.load(words.high)
        product *= self.fractions
        fine_part = self.fine_part.load(spare.high)
        product = _multiply(words, self.wholes, spare)
        product += fine_part
        # Each byte is the rise in the whole part of a running sum.
        spare.memory[0] = carry
        product += spare.previous
        frame = words.corrected
        rows = frame.load(spare.high)
        rows -= spare.previous_high
        return frame.memory, spare.memory[-1] & 255


def _gain(ramp: Any, table: Any, tolerance: int) -> float:
    """Return what takes a ramp's white to 255, or 0 if it ever falls or strays from the table."""
    above = ramp[86]
    if not 64920 <= above <= 65280:  # A greater gain would overflow `_multiply`.
        return 0
    gain = 65280 / above
    for value in range(255, -1, -1):
        level = ramp[1 + value % 3 * 86 + value // 3]
        if level > above or abs(level * gain - table[value]) > tolerance:
            return 0
        above = level
    return gain
