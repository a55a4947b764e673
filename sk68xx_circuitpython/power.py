# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""One current budget for several strips."""

from ._validate import number

try:
    from typing import Any, Optional
except ImportError:
    pass


class Supply:
    """A power supply that strips share. When they want too much, all dim by one factor.

    .. code-block:: python

        import board
        from sk68xx_circuitpython import SK68xx, power

        usb = power.Supply(400)
        for pin in (board.D5, board.D6):
            SK68xx(pin, 30, supply=usb).fill(0xFFFFFF)
    """

    def __init__(self, max_current: Optional[float]) -> None:
        self._shares: list[_Share] = []
        self._stranded = 0.0  # The mA of strips that left without going dark.
        self.max_current = max_current

    @property
    def current(self) -> float:
        """The estimated mA of the frames that the strips are showing."""
        return self._stranded + sum(share.draw(share.sent) for share in self._shares)

    @property
    def max_current(self) -> Optional[float]:
        """The budget in mA, or None. A new value takes effect at once."""
        return self._max_current

    @max_current.setter
    def max_current(self, value: Optional[float]) -> None:
        if value is not None:
            number("max_current", value, self._idle(), why=" (the mA of dark strips)")
        self._max_current = value
        self._balance()

    def _idle(self) -> float:
        return self._stranded + sum(share.draw(0) for share in self._shares)

    def _join(self, shaper: Any) -> "_Share":
        share = _Share(self, shaper)
        idle = self._idle() + share.draw(0)
        if self._max_current is not None and idle > self._max_current:
            raise ValueError(
                f"With this strip the dark draw is {idle:g} mA, over the supply's "
                + f"{self._max_current:g} mA. Raise its max_current or use fewer pixels"
            )
        self._shares.append(share)
        try:
            self._balance()
        except BaseException:
            self._shares.remove(share)
            raise
        return share

    def _factor(self) -> float:
        idle = self._idle()
        wanted = self._stranded + sum(share.draw(share.demand()) for share in self._shares)
        if self._max_current is None or wanted <= max(self._max_current, idle):
            return 1
        # The margin covers the rounding of a board's 30-bit floats.
        return max(0, (self._max_current * 0.999998 - idle) / (wanted - idle))

    def _balance(self) -> None:
        """Send each strip whose part of the budget has changed, those that give way first."""
        factor = self._factor()
        for rising in (False, True):
            for share in self._shares:
                allowance = share.demand() * factor
                due = share.stale or allowance != share.allowance
                if due and (rising or allowance <= share.allowance):
                    share.send(allowance)


class _Share:
    """One strip on a supply. Amounts are sums of a frame's bytes."""

    def __init__(self, supply: Supply, shaper: Any) -> None:
        self.supply = supply
        self.shaper = shaper
        self.draw = shaper.draw
        # Undimmed: the last frame shown, and the next, kept apart in case its write fails.
        self.shown = bytearray(3 * len(shaper.strip))
        self.staged = bytearray(3 * len(shaper.strip))
        self.total = 0
        self.sent = 0
        self.allowance: float = 0  # Never less than what the LEDs hold.
        self.stale = False

    def demand(self) -> int:
        budget = self.shaper.budget  # It may have been lowered since the frame was shown.
        return self.total if budget is None else min(self.total, budget)

    def stage(self, frame: bytearray) -> None:
        self.staged[:] = frame

    def show(self) -> None:
        self._swap()
        self.stale = True
        try:
            self.supply._balance()
        finally:
            if self.stale:  # It never reached the LEDs.
                self._swap()

    def _swap(self) -> None:
        self.shown, self.staged = self.staged, self.shown
        self.total = sum(self.shown)

    def send(self, allowance: float) -> None:
        self.stale = True
        self.allowance = max(self.allowance, allowance)  # After a failure, either may be lit.
        self.sent = self.shaper.write_scaled(self.shown, allowance / (self.total or 1))
        self.allowance = allowance
        self.stale = False

    def predict(self, frame: bytearray) -> tuple[int, bool]:
        shown, self.total = self.total, sum(frame)
        factor = self.supply._factor()
        total, self.total = self.total, shown
        self.shaper.scale(frame, total * factor / (total or 1))
        return sum(frame), total > 0 and factor < 1

    def leave(self) -> None:
        self.supply._shares.remove(self)
        if self.allowance:
            self.supply._stranded += self.draw(self.allowance)
        self.supply._balance()
