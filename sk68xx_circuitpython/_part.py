# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The table of parts, and the profile that is made from a row when it is asked for."""

try:
    from typing import Any, Union

    from ._timings import Timing
except ImportError:
    pass

# Text, because fourteen objects would take 3 kB of a board's RAM. The columns are: name, byte
# order, current class, mA of a channel, mA of a dark pixel, and the row in `_timings`.
_TABLE = """\
SK6803-EC15 GRB 3 3 1 EC15
SK6803-EC20 GRB 3 3 0.25 EC20
SK6803-RG-EC14 RGB 3 3.3 0.45 EC20
SK6805-EC10 GRB 5 5 0.3 EC10
SK6805-EC15 GRB 5 5 1 EC15
SK6805-EC20 GRB 5 5 1 EC15
SK6805-2427 GRB 5 5 1 2427
SK6805MINI-E GRB 5 5 1 EC15
SK6812MINI-E GRB 12 14.5 1 6812
SK6805-EC15-001 GRB 5 6.3 0.5 001
SK6805-EC20-001 GRB 5 5 0.5 001
SK6805SIDE-S GRB 5 5 0.35 EC20
SK6805MICRO-J GRB 5 5 1 EC15
SK6805MINI GRB 5 5 1 EC15"""
_made: dict[str, "Part"] = {}


class Part:
    """One kind of LED. Currents are in mA: for a channel at 255, and for a dark pixel.

    Profiles are shared, so never change one: most boards cannot stop you. Make your own with
    `replace` or `calibrated`.
    """

    def __init__(
        self,
        name: str,
        order: str,
        current_class: float,
        channel_current: float,
        idle_current: float,
        timing: Union[Timing, str],
    ) -> None:
        self.name = name
        self.order = order
        self.current_class = current_class
        self.channel_current = channel_current
        self.idle_current = idle_current
        self._timing = timing

    def __setattr__(self, name: str, value: object) -> None:
        if hasattr(self, "_timing"):
            raise AttributeError("Read-only. Use replace()")
        object.__setattr__(self, name, value)

    def __repr__(self) -> str:
        return f"<Part {self.name}>"

    @property
    def timing(self) -> Timing:
        """The windows for its pulses."""
        if isinstance(self._timing, str):
            from ._timings import TIMINGS

            return TIMINGS[self._timing]
        return self._timing

    def replace(self, **fields: Any) -> "Part":
        """Return a copy with the given fields changed."""
        from ._part_input import replaced

        return Part(*replaced(self, fields))

    def calibrated(self, *, n: int, off: float, lit: float, color: Any) -> "Part":
        """Return a copy fitted to two readings in mA: ``n`` pixels off, and all at ``color``."""
        from ._part_input import fitted

        return self.replace(**fitted(n, off, lit, color))


def find(name: Union[str, Part]) -> Part:
    """Return the part with this name, as printed on a reel or in a shop. Never guesses."""
    if isinstance(name, Part):
        return name
    names = []
    for row in _TABLE.split("\n"):
        known, order, *currents, timing = row.split()
        if name == known:
            rated, channel, idle = [float(text) if "." in text else int(text) for text in currents]
            return _made.setdefault(known, Part(known, order, rated, channel, idle, timing))
        names.append(known)
    from ._part_names import spelled

    return find(spelled(name, names))
