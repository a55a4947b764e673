# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""A wire whose LEDs are behind a `power.Switch`."""

from ..power import Switch

try:
    from typing import Any

    from .. import _types
except ImportError:
    pass


class SwitchedWire:
    """A `_types.Wire` that has the supply on while any strip on the switch is lit."""

    def __init__(self, wire: _types.Wire, switch: Any) -> None:
        if not isinstance(switch, Switch):
            raise TypeError(f"switch must be a power.Switch(pin), not {repr(switch)}")
        self.wire, self.switch = wire, switch
        self.backend, self.background, self.invert = wire.backend, wire.background, wire.invert
        self.lit = 0  # How many bytes along the chain may be lit.
        self.faint = False  # Whether dither will light a frame like this one at other times.

    def open(self, runs: _types.Runs) -> None:
        self.wire.open(runs)
        self.switch._wires.append(self)

    def write(self, frame: bytearray) -> None:
        self.switch._lock.hold(self._write, frame)

    def _write(self, frame: bytearray) -> None:
        switch, view = self.switch, memoryview(frame)
        # It is dark if the first byte is 0 and each equals the next. That comparison runs in C.
        if self.faint or (frame and (frame[0] or view[1:] != view[:-1])):
            switch._turn_on()
            self.lit = max(self.lit, len(frame))
            self.wire.write(frame)
        else:
            if switch._steady:
                self.wire.write(frame)
            if len(frame) >= self.lit:  # A subclass's short frame leaves the rest as they were.
                self.lit = 0
            switch._turn_off_if_dark()

    def wait(self) -> None:
        self.wire.wait()

    def current(self, powered: float, idle: float) -> float:
        """Return the mA of a frame that draws ``powered`` with the supply on."""
        others = any(wire.lit for wire in self.switch._wires if wire is not self)
        return powered if powered > idle or self.faint or others else 0.0

    def close(self) -> None:
        self.switch._lock.hold(self._close)

    def _close(self) -> None:
        self.lit = 0  # Even if the blank frame failed.
        try:
            self.switch._turn_off_if_dark()
        finally:
            self.switch._wires.remove(self)
            self.wire.close()
