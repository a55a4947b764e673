# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""A strip's share of a `power.Supply`."""

from ..power import Supply
from .frame import Frame

try:
    from typing import Any, Callable

    from .. import _types
    from . import Limiter
except ImportError:
    pass


class Share:
    """Demands and allowances are totals, as the strip's limiter counts them."""

    def __init__(
        self,
        supply: Any,
        limiter: Limiter,
        wire: _types.Wire,
        send: Callable[[Frame, int], bytearray],
        size: int,
    ) -> None:
        if not isinstance(supply, Supply):
            raise TypeError(f"supply must be a power.Supply(max_current), not {repr(supply)}")
        self.supply = supply
        self.limiter = limiter
        self.wire = wire
        self.transmit = send
        self.kept = bytearray(size)
        self.frame = Frame(None, self.kept, 0)  # The last one shown, to send again.
        self.lit = 0.0  # The mA above idle.
        self.allowance = 0  # Never less than what the LEDs hold.
        self.unsent = False  # Whether the LEDs may not have this frame and allowance.
        self.left_in: Any = None  # The switch's power cycle when the strip left.
        self.falling = False  # Whether a dimmer frame may still be on its way to them.

    def join(self) -> None:
        self.supply._join(self)

    def leave(self) -> None:
        self.lit = self.limiter.draw(self.allowance) - self.limiter.idle
        self.left_in = self.wire.switch and self.wire.switch._cycle
        self.supply._leave(self)

    def current(self) -> float:
        """Return the mA of what the LEDs hold. They lose it when their switch goes off."""
        switch = self.wire.switch
        if switch and (not switch.on or self.left_in not in (None, switch._cycle)):
            return 0.0
        return self.limiter.idle + self.lit

    def demand(self, frame: Frame) -> int:
        budget = self.limiter.budget  # It may have been lowered since the frame was shown.
        return frame.total if budget is None else min(frame.total, budget)

    def allowance_for(self, frame: Frame) -> int:
        return int(self.demand(frame) * self.supply._factor(self, frame))

    def show(self, frame: Frame) -> None:
        before = self.frame
        try:
            self.unsent, self.frame = True, frame
            self.supply._balance()
        finally:
            if self.unsent:
                self.frame = before
            else:  # Its bytes are in a buffer that the program or the kernel goes on to use.
                self.kept[:] = frame.data
                frame.data = self.kept

    def send(self, allowance: int) -> None:
        self.unsent = True
        if self.wire.background and allowance < self.allowance:
            self.falling = True
        self.allowance = max(self.allowance, allowance)  # After a failure, either may be lit.
        self.lit = self.limiter.current(self.transmit(self.frame, allowance)) - self.limiter.idle
        self.allowance = allowance
        self.unsent = False
