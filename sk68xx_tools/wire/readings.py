# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""A tally of measured durations against a part's windows."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from math import inf
from typing import NamedTuple, Optional

from sk68xx_circuitpython.parts import Timing

from .windows import EPSILON, Window, excess, outside, windows

# No part allows a longer low inside a frame.
LONGEST_LOW = 20_000
# No high or low of a bit is longer, at any usual rate.
LONGEST_PULSE = 3000
# With samples further apart, whole pulses go missing and their neighbours read as one long one.
SHORTEST_PULSE = 200
# With samples further apart than 10 MHz's, a 0 and a 1 can read alike.
SLOWEST_SAMPLE = 100
# Up to here (4 MHz) a lost low joins only the odd pair of highs.
_RARELY_LOST = 250

_KEPT_OF_A_KIND = 3


class Offender(NamedTuple):
    """A reading outside its window. ``certain`` means that sampling cannot explain it."""

    time: float  # ns
    frame: Optional[int]  # None in a frame that is not whole
    pixel: int
    name: str
    ns: float
    window: Window
    certain: bool
    start: float  # When the reading itself began. For a low, that is after its pulse's ``time``.

    @property
    def excess(self) -> float:
        return excess(self.ns, self.window)

    def __str__(self) -> str:
        place = "a part frame" if self.frame is None else f"frame {self.frame}, pixel {self.pixel}"
        return f"{outside(self.name, self.ns, self.window)}, at {self.time / 1e9:.7f} s ({place})"


def first_of_each_kind(offenders: Iterable[Offender]) -> list[Offender]:
    """Keep the first that is too long, and the first that is too short, of each name."""
    first: dict[tuple[str, bool], Offender] = {}
    for offender in offenders:
        first.setdefault((offender.name, offender.excess > 0), offender)
    return list(first.values())


@dataclass
class Range:
    """All the readings of one name."""

    window: Window
    least: float = inf
    most: float = 0
    count: int = 0
    outside: int = 0
    total: float = 0
    extremes: list[float] = field(default_factory=list)  # The two least and the two most.

    @property
    def mean(self) -> float:
        return self.total / self.count


class Readings:
    """Keeps ranges and the first few offenders of each kind, so its memory is bounded."""

    def __init__(self, timing: Timing, sample: float) -> None:
        self.sample = sample
        self.ranges = {name: Range(window) for name, window in windows(timing).items()}
        self._kinds: dict[tuple[str, bool, bool], list[Offender]] = {}

    @property
    def offenders(self) -> list[Offender]:
        """The first offenders of each kind, in order of time."""
        found = [offender for kind in self._kinds.values() for offender in kind]
        highs = self.ranges["T1H"]
        if self.sample > SHORTEST_PULSE and 2 * highs.outside <= highs.count:
            found = [o._replace(certain=False) if o.name == "T1H" else o for o in found]
        return sorted(found, key=lambda offender: offender.time)

    def doubt(self) -> Optional[tuple[str, float, float]]:
        """Return a name, a reading and a limit that sampling may be hiding it from, if any.

        A width that reads as two neighbouring values lies between them. One that always reads the
        same may be up to a sample either side.
        """
        for name, tally in self.ranges.items():
            # Periods follow one another, so the error is shared out over at least a pixel.
            error = self.sample / (20 if name == "period" else 1)
            for values, limit in zip((tally.extremes, tally.extremes[::-1]), tally.window):
                if values and abs(values[0] - limit) < error - EPSILON:
                    if len(values) < 2 or abs(values[0] - values[1]) > 1.5 * self.sample:
                        return name, values[0], limit
        return None

    def add(self, name: str, ns: float, count: int = 1) -> bool:
        """Tally readings. Return whether `locate` wants to be told where they are."""
        tally = self.ranges[name]
        tally.least = min(tally.least, ns)
        tally.most = max(tally.most, ns)
        tally.count += count
        tally.total += ns * count
        if ns not in tally.extremes:
            seen = sorted([*tally.extremes, ns])
            tally.extremes = seen[:2] + seen[2:][-2:]
        if not excess(ns, tally.window):
            return False
        tally.outside += count
        return len(self._kinds.get(self._kind(name, ns), ())) < _KEPT_OF_A_KIND

    def locate(
        self, name: str, ns: float, time: float, frame: Optional[int], pixel: int, delay: float = 0
    ) -> None:
        """Give the place of a reading that is outside its window. Call in order of time."""
        key = self._kind(name, ns)
        kind = self._kinds.setdefault(key, [])
        if len(kind) < _KEPT_OF_A_KIND:
            kind.append(
                Offender(
                    time, frame, pixel, name, ns, self.ranges[name].window, key[2], time + delay
                )
            )

    def _kind(self, name: str, ns: float) -> tuple[str, bool, bool]:
        over = excess(ns, self.ranges[name].window)
        return name, over > 0, abs(over) > self.sample + EPSILON and self._can_show(name, ns, over)

    def _can_show(self, name: str, ns: float, over: float) -> bool:
        """Say whether a good signal could never give this reading, however the samples fell."""
        if self.sample <= SLOWEST_SAMPLE + EPSILON or name == "period":
            return True
        if name == "T1H" and over > 0:
            return self.sample <= _RARELY_LOST
        return self.sample <= SHORTEST_PULSE and (name == "reset" or ns > LONGEST_LOW)
