# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The profile of one kind of LED."""

TYPE_CHECKING = False  # As in `_platform`, which imports this module for its own types.
try:
    from typing import Union

    from ._timings import Timing
except ImportError:
    assert not TYPE_CHECKING

# The profiles that have been made from `_part_table`, by name.
made: dict[str, "Part"] = {}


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

    if hasattr(object, "__setattr__"):  # Elsewhere it would never be called.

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
            from ._timings import ALL

            return ALL[self._timing]
        return self._timing

    def replace(self, **fields: object) -> "Part":
        """Return a copy with the given fields changed."""
        from ._part_input import replace

        return Part(*replace(self, fields))

    def calibrated(
        self, *, n: int, off: float, lit: float, color: Union[int, tuple[float, ...], list[float]]
    ) -> "Part":
        """Return a copy fitted to two readings in mA: ``n`` pixels off, and all at ``color``."""
        from ._part_input import calibrated

        return self.replace(**calibrated(n, off, lit, color))
