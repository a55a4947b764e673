# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The colour stages' kernel in ulab. `vector` says how that is worked."""

from array import array

from ulab import numpy as np

from .vector import Bytes, Words
from .vector_polynomial import polynomials

try:
    from typing import Optional, Sequence

    from .. import _types
    from .vector import Array

    Polynomial = tuple[Array, list[tuple[Array, Array]]]
except ImportError:
    pass


class Curve:
    """See `_types.Curve`. The levels are in ``words``, and ``spare`` is for working."""

    loaded = False  # Whether the levels are those of the colours in ``bytes``.

    def __init__(
        self,
        size: int,
        table: Sequence[int],
        gamma: float,
        factors: _types.Factors,
        dither: bool,
        words: Optional[Words] = None,
    ) -> None:
        """``words`` may be the limit's, which it uses only after this kernel has finished."""
        self.table, self.factors = table, factors
        # In 256ths of a count. Dither adds an eighth, and has to stay within a quarter.
        self.polynomial, self.gain = _fit(table, gamma, 28 if dither else 128)
        self._allocate(size, words)
        self.multipliers = array("H", bytes(12))
        columns = np.frombuffer(self.multipliers, dtype=np.uint16)
        self.wholes, self.fractions = columns[:3].reshape((3, 1)), columns[3:].reshape((3, 1))

    def _allocate(self, size: int, words: Optional[Words] = None) -> None:
        if not words or len(words.memory) != size + 1:
            words = Words(size // 3)
        self.bytes, self.words, self.spare = Bytes(bytearray(size)), words, Words(size // 3)

    def _load(self, colors: bytearray) -> None:
        self.loaded = False
        if len(colors) != len(self.bytes.memory):
            self._allocate(len(colors))
        self.bytes.memory[:] = colors
        if self.polynomial:
            levels = _evaluate(self.polynomial, self.bytes.rows, self.words, self.spare)
            self.words, self.spare = levels
        else:
            memory, table, i = self.words.memory, self.table, 1
            for channel in range(3):
                for place in range(channel, len(colors), 3):
                    memory[i] = table[colors[place]]
                    i += 1

    def round(self, colors: bytearray, brightness: float, bias: int) -> bytearray:
        self._load(colors)
        for channel in range(3):
            factor = self.factors[channel] * brightness
            self.multipliers[channel] = int(factor * self.gain * 256 + 0.5)
        product = _multiply(self.words, self.wholes, self.spare)
        product += bias
        self.bytes.load(self.spare.high)
        return self.bytes.memory

    def total(self, colors: bytearray, spans: _types.Spans) -> float:
        self._load(colors)
        self.loaded = True
        words, sums, factors = self.words, self.spare.sums, self.factors
        return (
            sums(words.high, spans, factors) + sums(words.low, spans, factors) / 256
        ) * self.gain

    def spread(self, colors: bytearray, brightness: float, carry: int) -> tuple[bytearray, int]:
        if not (self.loaded and self.bytes.memory == colors):
            self._load(colors)
        self.loaded = False  # What follows uses up the levels and the colours.
        words, spare, multipliers = self.words, self.spare, self.multipliers
        for channel in range(3):
            factor = int(self.factors[channel] * brightness * (self.gain * 65536))
            multipliers[channel], multipliers[3 + channel] = factor >> 8, factor & 255
        # A factor needs 16 bits here, so its low byte makes a third, small product.
        product = spare.load(words.high)
        product *= self.fractions
        fine_part = self.bytes.load(spare.high)
        product = _multiply(words, self.wholes, spare)
        product += fine_part
        # Each byte is the rise in the whole part of a running sum.
        spare.memory[0] = carry
        product += spare.previous
        rows = self.bytes.load(spare.high)
        rows -= spare.previous_high
        return self.bytes.memory, spare.memory[-1] & 255


def _multiply(words: Words, by: Array, result: Words, counts: Array = None) -> Array:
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


def _evaluate(polynomial: Polynomial, x: Array, words: Words, spare: Words) -> tuple[Words, Words]:
    """Return the words that now hold the levels, and the others."""
    first, stages = polynomial
    y = words.load(x)
    y *= first
    for low, high in stages:
        if low is not None:
            y += low
        y = _multiply(words, x, spare, high)
        words, spare = spare, words
    return words, spare


def _fit(table: Sequence[int], gamma: float, tolerance: int) -> tuple[Optional[Polynomial], float]:
    """Return the first polynomial that follows the table, if any does, and its gain."""
    ramp, words, spare = Bytes(bytearray(range(256)) + bytes(2)), Words(86), Words(86)
    for first, stages in polynomials(gamma):
        polynomial = _constant(first), [(_constant(a), _constant(b)) for a, b in stages]
        gain = _gain(_evaluate(polynomial, ramp.rows, words, spare)[0], table, tolerance)
        if gain:
            return polynomial, gain
    return None, 1


def _constant(value: int) -> Array:
    """Return a number that wraps around, or None for 0. ulab makes a float of a large int."""
    return np.array([value & 0xFFFF], dtype=np.uint16) if value else None


def _gain(ramp: Words, table: Sequence[int], tolerance: int) -> float:
    """Return what takes a ramp's white to 255, or 0 if it ever falls or strays from the table."""
    above = ramp.memory[86]
    if not 64920 <= above <= 65280:  # A greater gain would overflow `_multiply`.
        return 0
    gain = 65280 / above
    for value in range(255, -1, -1):
        level = ramp.memory[1 + value % 3 * 86 + value // 3]
        if level > above or abs(level * gain - table[value]) > tolerance:
            return 0
        above = level
    return gain
