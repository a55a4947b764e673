# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The SPI encoder in ulab. It shifts each bit in turn into a word's high byte, and adds it in."""

from struct import pack_into

from ulab import numpy as np

try:
    import typing  # noqa: F401

    from .. import _types
    from .vector import Array
except ImportError:
    pass


class VectorEncoder:
    """See `_types.Encoder`."""

    def __init__(
        self, size: int, transfer: _types.Transfer, start: int, slots: _types.Slots
    ) -> None:
        stride = len(slots)
        self.transfer, self.start, self.zeros = transfer, start, f"{stride * size}s"
        octets = np.frombuffer(transfer, dtype=np.uint8)[start : start + stride * size]
        self.bases = [(octets[slot::stride], slots[slot][0]) for slot in range(stride)]
        self.memory = bytearray(2 * size)
        self.words = np.frombuffer(self.memory, dtype=np.uint16)
        self.high = np.frombuffer(self.memory, dtype=np.uint8)[1::2]
        self.bits = [self._additions(bit, slots) for bit in range(8)]

    def _additions(self, bit: int, slots: _types.Slots) -> list[tuple[Array, int]]:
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
        pack_into(self.zeros, self.transfer, self.start, b"")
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
