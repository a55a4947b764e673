# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Turn the edges on a data line into frames and timing readings.

The virtual chain and ``sk68xx check`` both use this. A capture has a million edges, so loops
over pulses are left to built-ins, and Python sees only each frame's distinct pulse shapes.
"""

from array import array
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import compress, count, islice
from operator import sub
from typing import NamedTuple, Optional

from sk68xx_circuitpython.parts import Timing

from .bursts import Bursts
from .readings import LONGEST_LOW, LONGEST_PULSE, SHORTEST_PULSE, Readings
from .windows import EPSILON, excess

# From here up, a low between two pixels was meant as a reset, even if it is too short for one.
_MEANT_AS_RESET = 2 * LONGEST_LOW
# A line that rests high is low only for a lead-in and a reset, which are shorter than this.
_LONGEST_LEAD_IN = 500_000


class Line(NamedTuple):
    """Whole pulses: ``edges`` alternate rise and fall, in ticks after ``origin``. Others in ns."""

    edges: Sequence[int]
    tick: float
    origin: float
    low_before: float
    low_after: float
    high_before: Optional[float] = None  # A high that the recording cuts, beyond each low.
    high_after: Optional[float] = None


def colors(data: bytes, order: str) -> list[tuple[int, int, int]]:
    """Return the (r, g, b) that pixels of this byte order take from wire bytes."""
    red, green, blue = (data[order.index(channel) :: 3] for channel in "RGB")
    return list(zip(red, green, blue))


def _pixels(bits: bytes) -> bytes:
    """Return the bytes of the whole pixels in a burst of ASCII digits."""
    whole = len(bits) // 24
    return int(bits[: 24 * whole], 2).to_bytes(3 * whole, "big")


class Decoder:
    """Decodes one data line, in one piece or in several. ``sample`` is its resolution in ns."""

    def __init__(self, timing: Timing, sample: float = 0) -> None:
        self.timing = timing
        self.readings = Readings(timing, sample)
        self.frames = 0
        self.cut_at_start = self.cut_at_end = self.idles_high = False
        self.bursts = Bursts()
        self.first_pulse: Optional[int] = None  # Of the first whole frame, with its first bits.
        self.first_bits = ""
        self.glimpse = b""  # The pixels of the first cut frame that seems to start in view.
        self._last_fall: Optional[float] = None

    def decode(self, line: Line) -> Iterator[bytes]:
        """Yield the wire bytes of each whole frame."""
        edges, tick = line.edges, line.tick
        if not edges:
            return
        highs = array("q", map(sub, islice(edges, 1, None, 2), islice(edges, 0, None, 2)))
        lows = array("q", map(sub, islice(edges, 2, None, 2), islice(edges, 1, None, 2)))
        lows.append(round(line.low_after / tick))
        bit_of = self._bit_values(set(highs), tick)
        # A low is known in full if a high bounds it, unless that high may be one of the bits.
        bounded = [
            high is not None and (low > LONGEST_LOW or self.is_long(high))
            for high, low in (
                (line.high_before, line.low_before),
                (line.high_after, line.low_after),
            )
        ]
        cut = line.low_before <= LONGEST_LOW and not bounded[0]
        if bounded[0]:
            self._last_fall = line.origin + edges[0] * tick - line.low_before
        bursts = list(self._bursts(highs, lows, tick, cut))
        lone = sum(first == last and self.is_long(highs[first] * tick) for first, last in bursts)
        ends_high = any(self.is_long(high or 0) for high in (line.high_before, line.high_after))
        self.idles_high |= ends_high
        habit = ends_high or lone >= max(3, len(bursts) - lone - 1)

        for first, last in bursts:
            size, low = last - first + 1, lows[last] * tick
            shapes = (highs[first : last + 1], lows[first : last + 1])
            bits = bytes(map(bit_of.__getitem__, shapes[0]))
            start_cut = cut and first == 0
            end_cut = last == len(highs) - 1 and not bounded[1] and self._is_cut(size, low, line)
            whole = not (start_cut or end_cut)
            number = self.frames if whole and size >= 24 else None

            self._reset_until(line.origin + edges[2 * first] * tick, number)
            self._last_fall = line.origin + edges[2 * last + 1] * tick
            around = max(low, lows[first - 1] * tick if first else line.low_before)
            if size == 1 and self._is_rest(highs[first] * tick, around, habit):
                self.idles_high = True
                continue

            self.cut_at_start |= start_cut
            self.cut_at_end |= end_cut
            # The last low is a reset, unless the pixel is unfinished. Then it is a stall.
            if not whole or self.bursts.is_sound(bits) or self.readings.sample > SHORTEST_PULSE:
                shapes[1][-1] = 0
            self._measure(line, first, shapes, bit_of, number)
            if number is not None:
                if self.first_pulse is None:
                    self.first_pulse, self.first_bits = first, bits[:24].decode()
                self.frames += 1
                if self.readings.sample:  # A simulation has no end, and needs no such list.
                    self.bursts.add_frame(size // 24, low)
                yield _pixels(bits)
            elif size >= 24 and not (start_cut and line.low_before <= LONGEST_PULSE):
                self.glimpse = self.glimpse or _pixels(bits)
        if bounded[1]:
            self._reset_until(line.origin + edges[-1] * tick + line.low_after, None)

    def _reset_until(self, rise: float, number: Optional[int]) -> None:
        if self._last_fall is not None and self.readings.add("reset", rise - self._last_fall):
            self.readings.locate("reset", rise - self._last_fall, self._last_fall, number, 0)

    def _is_cut(self, size: int, low: float, line: Line) -> bool:
        """Say whether the end of the recording may have cut off the last burst."""
        if low == 0 and line.high_after is None:  # A list of changes, with no row for the end.
            known = self.bursts.lengths
            return size % 24 != 0 or (bool(known) and known[-1] != size // 24)
        return low <= LONGEST_LOW or (size % 24 != 0 and low < self.timing.reset)

    def is_long(self, high: float) -> bool:
        """Say whether a high is no bit. Some parts allow a 1 of 20 µs, but nothing sends one."""
        return high > min(2 * self.timing.t1h[1], LONGEST_PULSE)

    def _is_rest(self, high: float, around: float, habit: bool) -> bool:
        """Tell a line at rest, as MOSI is on some boards, from a stray pulse.

        ``around`` is the longer low beside it, and ``habit`` says that the line is often so.
        """
        return self.is_long(high) and (high > around or (habit and around < _LONGEST_LEAD_IN))

    def _bursts(
        self, highs: Sequence[int], lows: Sequence[int], tick: float, cut: bool
    ) -> Iterator[tuple[int, int]]:
        """Yield the first and last pulse between each two resets."""
        first = 0
        for last in compress(count(), map((LONGEST_LOW / tick).__lt__, lows)):
            size, low = last - first + 1, lows[last] * tick
            between_pixels = size % 24 == 0 or (cut and first == 0)
            if (
                low >= self.timing.reset
                or (low >= _MEANT_AS_RESET and between_pixels)
                or (size == 1 and self.is_long(highs[first] * tick))
            ):
                yield first, last
                first = last + 1
        if first < len(lows):
            yield first, len(lows) - 1

    def _bit_values(self, highs: set[int], tick: float) -> dict[int, int]:
        """Map each high time to the ASCII digit of its bit.

        Between the T0H and T1H windows the datasheet is silent, and slow sampling puts good
        pulses there. A width that can have come from only one window is that bit. For the
        rest, the threshold goes halfway between the widths that are on this line.
        """
        zero, one, sample = self.timing.t0h, self.timing.t1h, self.readings.sample
        widths = [h * tick for h in highs if zero[0] - sample <= h * tick <= one[1] + sample]
        least, most = min(widths, default=0), max(widths, default=0)
        threshold = (least + most) / 2
        if most - least <= max(1.5 * sample, 100):  # Every bit is the same.
            threshold = one[0] if threshold < (zero[1] + one[0]) / 2 else zero[1]
        threshold = min(max(threshold, zero[1] + EPSILON), one[0] - EPSILON)

        def is_one(ns: float) -> bool:
            near = [abs(excess(ns, window)) < sample - EPSILON for window in (zero, one)]
            return near[1] if near[0] != near[1] else ns > threshold

        return {high: ord("1" if is_one(high * tick) else "0") for high in highs}

    def _measure(
        self,
        line: Line,
        first: int,
        shapes: tuple[Sequence[int], Sequence[int]],
        bit_of: dict[int, int],
        number: Optional[int],
    ) -> None:
        """Tally a burst's highs and lows. A low of 0 is not a reading."""
        wanted: dict[tuple[int, int], list[tuple[str, float]]] = {}
        for (high, low), times in Counter(zip(*shapes)).items():
            bit = chr(bit_of[high])
            found = {f"T{bit}H": high}
            if low:
                found.update({f"T{bit}L": low, "period": high + low})
            for name, ticks in found.items():
                if self.readings.add(name, ticks * line.tick, times):
                    wanted.setdefault((high, low), []).append((name, ticks * line.tick))
        for index, shape in enumerate(zip(*shapes) if wanted else ()):
            for name, ns in wanted.get(shape, ()):
                time = line.origin + line.edges[2 * (first + index)] * line.tick
                delay = shape[0] * line.tick if name.endswith("L") else 0
                self.readings.locate(name, ns, time, number, index // 24, delay)
