# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""SPI bit patterns whose pulses fit a part's timing.

A pattern is ``(slots, zero, one)``: SPI bits for each LED bit, and how many of them are high.
"""

try:
    from typing import Any, Optional
except ImportError:
    pass


def _slots(ns: int, hz: int, round_up: bool) -> int:
    """Return ns * hz / 10**9 exactly, in steps that stay inside a small board's integers."""
    carry, low = divmod(ns * (hz % 1000), 1000)
    whole, high = divmod(ns * (hz // 1000) + carry, 1000000)
    return whole + (1 if round_up and (low or high) else 0)


def _high_slots(high: Any, low: Any, slots: int, hz: int) -> int:
    """Return the high time that fits, nearest to the middle of its window, or 0."""
    least = max(_slots(high[0], hz, True), slots - _slots(low[1], hz, False))
    most = min(_slots(high[1], hz, False), slots - _slots(low[0], hz, True))
    middle = (_slots(high[0] + high[1], hz, False) + 1) // 2
    return min(max(middle, least), most) if least <= most else 0


def choose(timing: Any, hz: int) -> Optional[tuple[int, int, int]]:
    """Return the most compact pattern that fits at this clock, or None."""
    longest = _slots(timing.t0h[1] + timing.t0l[1], hz, False)
    for slots in range(_slots(timing.period, hz, True), longest + 1):
        zero = _high_slots(timing.t0h, timing.t0l, slots, hz)
        one = _high_slots(timing.t1h, timing.t1l, slots, hz)
        if zero and one:
            return slots, zero, one
    return None


def usable_clocks(timing: Any) -> str:
    """Name the clocks up to 10 MHz that have a pattern, in MHz."""
    spans: list[list[int]] = []
    for tenths in range(1, 101):
        if choose(timing, tenths * 100000):
            if spans and spans[-1][1] == tenths - 1:
                spans[-1][1] = tenths
            else:
                spans.append([tenths, tenths])
    names = [f"{a / 10:.1f}" + (f"-{b / 10:.1f}" if a < b else "") for a, b in spans]
    return ", ".join(names) or "none up to 10"


def reset_bytes(timing: Any, hz: int) -> int:
    """Return how many zero bytes make a reset, with a tenth to spare."""
    return (timing.reset // 1000 + 1) * (hz // 10000 + 1) * 11 // 8000 + 1


def frame_bytes(timing: Any, hz: int, slots: int, n: int) -> int:
    # MOSI may idle high, so a reset goes before the pixels as well as after them.
    return 3 * n * slots + 2 * reset_bytes(timing, hz)


def tables(slots: int, zero: int, one: int) -> list[bytearray]:
    """A colour byte becomes ``slots`` SPI bytes. Return a look-up table for each of them."""
    result = [bytearray(256) for _ in range(slots)]
    for position in range(8 * slots):
        bit, phase = divmod(position, slots)
        if phase < one:
            table, mask = result[position // 8], 128 >> position % 8
            for value in range(256):
                if phase < zero or value & 128 >> bit:
                    table[value] |= mask
    return result
