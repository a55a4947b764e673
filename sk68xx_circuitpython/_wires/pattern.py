# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Bit patterns whose pulses fit a part's timing.

A pattern is ``(slots, zero, one)``: clock cycles for each LED bit, and how many of them are high.
"""

from .._timings import Timing

try:
    from typing import Optional

    from .. import _types
    from .._part import Part
except ImportError:
    pass

# Asked of an SPI bus in turn. Each leaves it room to round down and still have a pattern.
CLOCKS = (3300000, 4100000, 6500000, 8000000, 12000000, 14000000)
# A Raspberry Pi sends a shorter transfer without DMA, and pauses after each byte.
_SHORTEST = 96


def timing_of(parts: list[Part], reset: int = 0) -> Timing:
    """Return the timing that suits a whole chain, with a reset of at least so many ns."""
    timings = [part.timing for part in parts]
    pulses = zip(*[timing[:4] for timing in timings])
    t0h, t0l, t1h, t1l = [(max(w[0] for w in pulse), min(w[1] for w in pulse)) for pulse in pulses]
    period, reset = max(t.period for t in timings), max(reset, max(t.reset for t in timings))
    return Timing(t0h, t0l, t1h, t1l, period, reset)


def _slots(ns: int, hz: int, round_up: bool) -> int:
    """Return ns * hz / 10**9 exactly, in steps that stay inside a small board's integers."""
    carry, low = divmod(ns * (hz % 1000), 1000)
    whole, high = divmod(ns * (hz // 1000) + carry, 1000000)
    return whole + (1 if round_up and (low or high) else 0)


def _high_slots(high: tuple[int, int], low: tuple[int, int], slots: int, hz: int) -> int:
    """Return the high time that fits, nearest to the middle of its window, or 0."""
    least = max(_slots(high[0], hz, True), slots - _slots(low[1], hz, False))
    most = min(_slots(high[1], hz, False), slots - _slots(low[0], hz, True))
    middle = (_slots(high[0] + high[1], hz, False) + 1) // 2
    return min(max(middle, least), most) if least <= most else 0


def choose(timing: Timing, hz: int) -> Optional[tuple[int, int, int]]:
    """Return the most compact pattern that fits at this clock, or None.

    The parts are all rated at 800 kbit/s, so a bit under 1200 ns is only a last resort.
    """
    longest = _slots(timing.t0h[1] + timing.t0l[1], hz, False)
    for period in (max(timing.period, 1200), timing.period):
        for slots in range(_slots(period, hz, True), longest + 1):
            zero = _high_slots(timing.t0h, timing.t0l, slots, hz)
            one = _high_slots(timing.t1h, timing.t1l, slots, hz)
            if 0 < zero < one:
                return slots, zero, one
    return None


def reset_bytes(timing: Timing, hz: int) -> int:
    """Return an even number of bytes that make a reset, with a tenth to spare."""
    return ((timing.reset // 1000 + 1) * (hz // 10000 + 1) * 11 // 16000 + 1) * 2


def frame_bytes(timing: Timing, hz: int, slots: int, n: int) -> int:
    # MOSI may idle high, so a reset goes before the pixels as well as after them.
    return max(3 * n * slots + 2 * reset_bytes(timing, hz), _SHORTEST)


def spi_bytes(pattern: tuple[int, int, int], invert: bool) -> _types.Slots:
    """Describe each of the SPI bytes that one colour byte becomes."""
    slots, zero, one = pattern
    result = []
    for start in range(0, 8 * slots, 8):
        base, flips = 255 if invert else 0, [0] * 8
        for place in range(8):
            bit, phase = divmod(start + place, slots)
            if phase < zero:
                base ^= 128 >> place
            elif phase < one:
                flips[bit] |= 128 >> place
        result.append((base, flips))
    return result
