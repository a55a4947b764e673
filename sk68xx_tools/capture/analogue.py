# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Judge a recording in volts: its levels, its ringing and the speed of its edges."""

from collections.abc import Iterator, Sequence
from math import ceil
from typing import Optional, TypeVar

from sk68xx_circuitpython.parts import Timing

from ..facts.sheets import LOWEST_INPUT, Limits
from ..wire.windows import duration, excess, span, windows
from . import causes
from .findings import Evidence, Finding
from .trace import LONGEST_PULSE, Levels, Trace

_Item = TypeVar("_Item")

_MOST_PULSES = 5000
# A probe's ground lead rings too. So a peak fails only if it is this far past the input range,
# or if it is further past than noise goes for this many ns.
_PROBE_VOLTS, _NOISE_VOLTS, _BRIEF = 0.75, 0.15, 40


def _usually_worst(worst_first: Sequence[_Item]) -> _Item:
    """Pass over the worst tenth, which noise can account for."""
    return worst_first[len(worst_first) // 10]


class Examiner:
    def __init__(self, trace: Trace, levels: Levels, timing: Timing, vdd: float) -> None:
        self._trace, self._levels, self._timing, self._vdd = trace, levels, timing, vdd
        self._limits = Limits.at(vdd)
        edges = trace.edges[: 2 * _MOST_PULSES]
        runs = list(zip(edges, edges[1:]))
        self._highs, self._lows = runs[trace.starts_high :: 2], runs[not trace.starts_high :: 2]
        self.notes: list[str] = []

    def findings(self, inverted: bool) -> list[Finding]:
        levels = self._levels
        if not self._trace.edges:
            return []
        if levels.low < LOWEST_INPUT:
            return list(self._floating())
        if wrong := list(self._wrong_levels()):
            return wrong
        return [*self._ringing(), *([] if inverted else self._slow_edges())]

    def _at(self, run: Optional[tuple[int, int]], volts: float) -> Evidence:
        start, stop = run or (self._trace.edges[0],) * 2
        tick = self._trace.tick
        ns = min((stop - start) * tick, LONGEST_PULSE)
        return Evidence(self._trace.origin + start * tick, ns, volts=volts)

    def _floating(self) -> Iterator[Finding]:
        low, high = self._levels.low, self._levels.high
        evidence = self._at(next(iter(self._lows), None), low)
        reason = f"The low level is {low:.2f} V, which looks like AC coupling."
        yield Finding(False, f"{reason} Levels cannot be judged so.", causes.AC_COUPLED, evidence)
        if high - low < self._limits.high:
            reason = f"The swing is {high - low:.2f} V, under the {self._limits.high:g} V high."
            yield Finding(True, reason, causes.weak_high(high - low), evidence)

    def _wrong_levels(self) -> Iterator[Finding]:
        levels, (low, high, highest) = self._levels, self._limits
        peaks = sorted((max(levels.samples[a:b]), (a, b)) for a, b in self._highs)
        weakest = self._at(peaks[0][1] if peaks else None, levels.high)
        needs = f"that LEDs on {self._vdd:g} V"
        if levels.high < high:
            # If the long pulses get there and the short ones do not, the edges are to blame.
            slow = (
                peaks and peaks[-1][0] >= high > peaks[0][0] and peaks[0][0] < 0.85 * peaks[-1][0]
            )
            reason = f"The high level is {levels.high:.2f} V, under the {high:g} V {needs} need."
            yield Finding(
                True, reason, causes.SLOW if slow else causes.weak_high(levels.high), weakest
            )
        if levels.high > highest:
            reason = (
                f"The high level is {levels.high:.2f} V, over the {highest:g} V {needs} can take."
            )
            yield Finding(True, reason, causes.TOO_HIGH, weakest)
        if levels.low > low:
            worst = max(self._lows, key=lambda run: min(levels.samples[slice(*run)]), default=None)
            reason = f"The low level is {levels.low:.2f} V, over the {low:g} V {needs} allow."
            yield Finding(True, reason, causes.WEAK_LOW, self._at(worst, levels.low))

    def _ringing(self) -> Iterator[Finding]:
        samples, tick = self._levels.samples, self._trace.tick
        inputs = f"the input range of {LOWEST_INPUT:g} to {self._limits.highest:g} V"
        for runs, sign, limit in (
            (self._highs, 1, self._limits.highest),
            (self._lows, -1, LOWEST_INPUT),
        ):
            peaks = []
            for start, stop in runs:
                stop = min(stop, start + ceil(LONGEST_PULSE / tick))
                past = [sign * (volts - limit) for volts in samples[start:stop]]
                lasts = sum(volts > _NOISE_VOLTS for volts in past)
                serious = max(past) > _PROBE_VOLTS or (lasts > 1 and lasts * tick >= _BRIEF)
                peaks.append((serious, max(past), (start, stop)))
            if not peaks:
                continue
            serious, beyond, run = _usually_worst(sorted(peaks, reverse=True))
            volts = limit + sign * beyond
            if serious:
                reason = f"The line rings to {volts:.1f} V, past {inputs}."
                yield Finding(True, reason, causes.RINGING, self._at(run, volts))
            elif (worst := max(peak[1] for peak in peaks)) > _NOISE_VOLTS:
                self.notes.append(
                    f"A brief peak reaches {limit + sign * worst:.1f} V, past {inputs}. The "
                    "probe's ground lead can do that. If a short one does too, add the resistor."
                )

    def _slow_edges(self) -> Iterator[Finding]:
        """An LED switches somewhere between the thresholds, so a pulse has to suit both."""
        tick, allowed = self._trace.tick, windows(self._timing)
        boundary = (self._timing.t0h[1] + self._timing.t1h[0]) / 2
        readings: dict[tuple[str, float], list[tuple[float, float, Evidence]]] = {}
        for threshold in self._limits[1::-1]:
            crossings = [self._crossings(run, threshold) for run in self._highs]
            for i, ((start, stop), (rise, fall)) in enumerate(zip(self._highs, crossings)):
                bit = "1" if (stop - start) * tick > boundary else "0"
                found = [(f"T{bit}H", rise, fall, stop - start)]
                if i + 1 < len(crossings):
                    found.append(
                        (f"T{bit}L", fall, crossings[i + 1][0], self._highs[i + 1][0] - stop)
                    )
                for name, begin, end, halfway in found:
                    # What is wrong at half of the swing is reported already.
                    if halfway * tick < LONGEST_PULSE and not excess(halfway * tick, allowed[name]):
                        ns, at = (end - begin) * tick, self._trace.origin + begin * tick
                        miss, shift = abs(excess(ns, allowed[name])), abs(ns - halfway * tick)
                        reading = miss, shift, Evidence(at, ns, allowed[name])
                        readings.setdefault((name, threshold), []).append(reading)
        usual = {key: _usually_worst(sorted(each, reverse=True)) for key, each in readings.items()}
        # Sampling alone moves a crossing by up to a sample.
        slow = [
            (reading, key) for key, reading in usual.items() if reading[0] and reading[1] > tick
        ]
        if slow:
            (miss, _, evidence), (name, threshold) = max(slow)
            reason = (
                f"The edges are slow: at the {threshold:g} V threshold, {name} is "
                f"{duration(evidence.ns)}, outside {span(*allowed[name])}."
            )
            if miss <= tick:
                reason += f" Record again at {ceil(2e3 / miss)} MHz or more to settle it."
            yield Finding(miss > tick, reason, causes.SLOW, evidence)

    def _crossings(self, run: tuple[int, int], threshold: float) -> tuple[float, float]:
        """Return when a pulse first rises through a level and last falls through it, in samples."""
        samples, (first, last) = self._levels.samples, (run[0], run[1] - 1)
        while first < last and samples[first] <= threshold:
            first += 1
        while last > first and samples[last] <= threshold:
            last -= 1
        while first > 0 and samples[first - 1] > threshold:
            first -= 1
        while last + 1 < len(samples) and samples[last + 1] > threshold:
            last += 1

        def beyond(inside: int, outside: int) -> float:
            if not 0 <= outside < len(samples) or samples[inside] <= threshold:
                return 0
            return (samples[inside] - threshold) / (samples[inside] - samples[outside])

        # An edge is timed at the first sample after it, which is half a sample late on average.
        return first - beyond(first, first - 1) + 0.5, last + beyond(last, last + 1) + 0.5
