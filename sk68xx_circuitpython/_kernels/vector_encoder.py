# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The SPI encoder in ulab. It shifts each bit in turn into a word's high byte, and adds it in."""

from struct import pack_into

from ulab import numpy as np

try:
    from typing import Any

    from .. import _types
except ImportError:
    pass


class Encoder:
    """See `_types.Encoder`."""

    def __init__(self, size: int, blank: bytes, start: int, slots: _types.Slots) -> None:
        stride = len(slots)
        self.transfer = bytearray(blank)
        self.body = memoryview(self.transfer)[start : start + stride * size]
        self.zeros = f"{stride * size}s"
        octets = np.frombuffer(self.body, dtype=np.uint8)
        self.bases = [(octets[slot::stride], slots[slot][0]) for slot in range(stride)]
        self.memory = bytearray(2 * size)
        self.words = np.frombuffer(self.memory, dtype=np.uint16)
        self.high = np.frombuffer(self.memory, dtype=np.uint8)[1::2]
        self.bits = [self._additions(bit, slots) for bit in range(8)]

    def _additions(self, bit: int, slots: _types.Slots) -> list[tuple[Any, int]]:
        """Return each slot that a bit changes, with the multiplier that gives the change.

        A pulse may run on into the next slot. The change that it leaves in the first is then odd,
        so some multiple of that, wrapped around, is the change in the next.
        """
        additions, held = [], 1
        for slot, (base, flips) in enumerate(slots):
            if flips[bit]:
                change = (base ^ flips[bit]) - base & 255
                multiplier = change if held == 1 else 0
                while held * multiplier & 255 != change:
                    multiplier += 1
                additions.append((self.bases[slot][0], multiplier))
                held = change
        return additions

    def encode(self, frame: bytearray) -> None:
        pack_into(self.zeros, self.body, 0, b"")
        for slot, base in self.bases:
            slot += base
        words, high = self.words, self.high
        words -= words  # Ctrl-C may have left part of the last frame there.
        words += np.frombuffer(frame, dtype=np.uint8)
        for additions in self.bits:
            words += words
            for slot, multiplier in additions:
                high *= multiplier
                slot += high
            high -= high
