# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Runs of different parts on one chain, and dark LEDs at its head."""

from .. import _kernels
from .._checks import count
from .._part import Part, find
from . import Limiter

try:
    from typing import Any

    from .. import _types
except ImportError:
    pass


def checked(given: Any) -> list[tuple[Part, int]]:
    """Return ``[(part, count), ...]`` with each part found and each count checked."""
    for run in given:
        if not isinstance(run, (list, tuple)) or len(run) != 2:
            raise ValueError(f'Give runs as [("SK6805-EC15", 8), ...], not with {repr(run)}')
    return [(find(part), count("A run's count", pixels)) for part, pixels in given]


def read(part: Any, n: int, skip: int) -> list[tuple[Part, int]]:
    """Return a strip's runs. Skipped LEDs are one more at the head, of the first run's part."""
    skip = count("skip", skip, 0)
    runs = checked(part if isinstance(part, (list, tuple)) else [(part, n)])
    total = sum(run[1] for run in runs)
    if total != n:
        raise ValueError(f"The runs add up to {total} pixels, but n is {n}. Neither counts skip")
    return [(runs[0][0], skip)] + runs if skip else runs


def mix(pipeline: Any, runs: _types.Runs, skip: int, pixel_order: _types.Order) -> Limiter:
    """Have a new pipeline count and arrange its frames as runs. Return its limiter."""
    pipeline.arranger = Arranger(runs, skip, pixel_order)
    pipeline.limiter = MixedLimiter(runs, skip)
    return pipeline.limiter


def _spans(runs: Any, n: int) -> list[tuple[int, int, Any]]:
    """Return each run's first and end pixel in a frame of ``n``, which a subclass may choose."""
    spans, start = [], 0
    for number, (what, pixels) in enumerate(runs, 1):
        stop = n if number == len(runs) else min(n, start + pixels)
        if start < stop:
            spans.append((start, stop, what))
        start = stop
    return spans


class _Weights:
    """What a count draws in each run, as a fraction of the most."""

    def __init__(self, runs: list[tuple[float, int]]) -> None:
        self.runs = runs
        # Dither carries a fraction along each of three channels. Where that steps into a run that
        # draws more, it can add the difference.
        rises = sum(max(0, runs[i][0] - runs[i - 1][0]) for i in range(len(runs)))
        self.slack = 1 + 3 * rises

    def spans(self, n: int) -> _types.Spans:
        return _spans(self.runs, n)


class MixedLimiter(Limiter):
    """A total is in counts of the part that draws most, so that one factor dims every run."""

    def __init__(self, runs: _types.Runs, skip: int) -> None:
        lit = runs[1:] if skip else runs
        most = max((run[0] for run in lit), key=lambda part: part.channel_current)
        super().__init__(most, sum(run[1] for run in runs))
        self.idle = sum(part.idle_current * pixels for part, pixels in runs)
        weights = [(part.channel_current / most.channel_current, pixels) for part, pixels in lit]
        if any(weight != 1 for weight, _ in weights):
            self.weights = _Weights(weights)

    def _weigh(self, frame: bytearray) -> float:
        view, spans = memoryview(frame), self.weights.spans(len(frame) // 3)
        return sum(sum(view[3 * start : 3 * stop]) * weight for start, stop, weight in spans)

    def total(self, frame: bytearray) -> int:
        exact = self._weigh(frame)
        # Rounded up, with a margin for a board's 30-bit floats.
        return int(exact * 1.000002) + 1 if exact else 0

    def current(self, frame: bytearray) -> float:
        return self.draw(self._weigh(frame) if self.weights else sum(frame))


class Arranger:
    """Puts the dark LEDs in front, and each run in its own part's order unless one is given."""

    def __init__(self, runs: _types.Runs, skip: int, pixel_order: _types.Order) -> None:
        self.head = 3 * int(skip)
        self.out = bytearray(3 * sum(run[1] for run in runs))
        first = runs[0][0].order
        # For each run: where in a pixel each of its bytes comes from.
        self.runs = [
            ([first.index(channel) for channel in (first if pixel_order else part.order)], pixels)
            for part, pixels in (runs[1:] if skip else runs)
        ]
        if any(places != [0, 1, 2] for places, _ in self.runs):
            # Copying uses none of a kernel's buffers, so the smallest of its kind will do.
            self.copy_channel = _kernels.kernel(min(len(self.out), _kernels.SHORTEST)).copy_channel

    def arrange(self, frame: bytearray) -> bytearray:
        if len(self.out) != self.head + len(frame):
            self.out = bytearray(self.head + len(frame))
        out, head = self.out, self.head
        out[head:] = frame
        for start, stop, places in _spans(self.runs, len(frame) // 3):
            first = 3 * start
            for channel, place in enumerate(places):
                if place != channel:
                    to = head + first + channel
                    self.copy_channel(frame, first + place, out, to, stop - start)
        return out
