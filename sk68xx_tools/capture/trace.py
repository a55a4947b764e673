# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""One channel of a recording, and what all the readers share."""

import re
from array import array
from collections.abc import Sequence
from itertools import compress, count, islice
from operator import sub
from typing import Callable, NamedTuple, Optional

from .. import InputError
from ..wire.decoder import Line
from ..wire.readings import LONGEST_LOW, LONGEST_PULSE

Progress = Callable[[float], None]

MAX_BYTES = 256 * 2**20
MAX_EDGES = 20_000_000
FOREIGN = (
    "not a sigrok .sr, a VCD, a Logic 2 binary export, or a logic analyser's or oscilloscope's CSV"
)


class Levels(NamedTuple):
    """In volts: the weakest high and low, and every sample."""

    low: float
    high: float
    samples: array


class Trace(NamedTuple):
    """Times are ticks after ``origin``. ``tick``, ``origin`` and ``sample`` are in ns."""

    name: str
    starts_high: bool
    edges: array
    start: float
    end: float
    tick: float
    origin: float
    sample: float
    rate_source: str  # "stated", "inferred" from the times, or "simulated"
    levels: Optional[Levels] = None

    @property
    def is_unended(self) -> bool:
        """Whether the file stops at an edge, as a list of changes with no closing row does."""
        return bool(self.edges) and self.end <= self.edges[-1]

    def is_inverted(self) -> bool:
        """Say whether the bits are mostly bounded by long highs, not long lows."""
        times = array("d", [self.start]) + array("d", self.edges) + array("d", [self.end])
        runs, votes = array("d", map(sub, islice(times, 1, None), times)), [0, 0]
        for index in compress(count(), map((LONGEST_LOW / self.tick).__lt__, runs)):
            # Two brief runs on a side are bits. One alone is a stray.
            for side in (runs[max(0, index - 2) : index], runs[index + 1 : index + 3]):
                if len(side) == 2 and max(side) * self.tick < LONGEST_PULSE:
                    votes[self.starts_high ^ index % 2] += 1
        return votes[1] > votes[0]

    def line(self, inverted: bool = False) -> Line:
        """Return the whole pulses: a high that the recording cuts cannot be measured."""
        edges, start, end = memoryview(self.edges), self.start, self.end
        high_before = high_after = None
        if self.starts_high != inverted and edges:
            high_before, start, edges = (edges[0] - start) * self.tick, edges[0], edges[1:]
        if len(edges) % 2:
            high_after, end, edges = (end - edges[-1]) * self.tick, edges[-1], edges[:-1]
        before, after = (edges[0] - start, end - edges[-1]) if edges else (0, 0)
        lows = before * self.tick, after * self.tick
        return Line(edges, self.tick, self.origin, *lows, high_before, high_after)


def require_size(size: int) -> None:
    """Refuse a capture that is too large, before any of it is read."""
    if size > MAX_BYTES:
        raise InputError(
            f"{size // 2**20} MiB unpacked is over the limit of {MAX_BYTES // 2**20} MiB. "
            "Record a shorter time, or save only the data channel"
        )


def require_edges(edges: int) -> None:
    """Refuse a capture whose edges would fill the memory."""
    if edges > MAX_EDGES:
        raise InputError(f"over the limit of {MAX_EDGES:,} edges. Record a shorter time")


def distinct(names: list[str]) -> list[str]:
    """Number any repeated names, so that --channel can tell them apart."""
    return [
        f"{name}#{names[:i].count(name) + 1}" if names.count(name) > 1 else name
        for i, name in enumerate(names)
    ]


def pick(names: Sequence[str], wanted: Optional[str], active: Callable[[], list[int]]) -> int:
    """Return the index of the wanted channel, or else of the only one that changes."""
    if not names:
        raise InputError("there is no digital channel in it. Export the digital data")
    if wanted is None:
        changing = active() or [0]
        if len(changing) > 1:
            listed = ", ".join(names[index] for index in changing)
            raise InputError(f"several channels are active. Choose one with --channel: {listed}")
        return changing[0]
    for spelling in (str, lambda name: name.strip().casefold()):
        matches = [index for index, name in enumerate(names) if spelling(name) == spelling(wanted)]
        if len(matches) == 1:
            return matches[0]
    raise InputError(f"no single channel is called {wanted!r}. Its channels: {', '.join(names)}")


def parse_rate(text: str) -> Optional[float]:
    """Return the Hz in text such as ``24 MHz``, ``12,5 MHz``, ``8.3e+06Hz`` or ``4000000``."""
    figure = r"\s*(\d{1,12}(?:[.,]\d+)?(?:e\+?\d\d?)?)\s*"
    match = re.match(figure + r"(?:([kmg]?)(?:hz|sa?/s)|[\s,;\"]*$)", text.lower())
    if not match:
        return None
    rate = float(match[1].replace(",", ".")) * {"k": 1e3, "m": 1e6, "g": 1e9}.get(match[2], 1)
    return rate if 1 <= rate <= 1e12 else None
