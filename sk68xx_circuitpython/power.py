# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""One current budget for several strips."""

from ._platform import ON_BOARD

try:
    from typing import Any, Optional
except ImportError:
    pass

if not ON_BOARD:
    from ._cpython.lock import FrameLock
else:

    class FrameLock:  # type: ignore[no-redef]
        """A board has no threads or signal handlers to keep out."""

        def run(self, work: Any, *args: Any) -> Any:
            return work(*args)

        run_or_defer = run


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
        self._lock = FrameLock()
        self._shares: list[Any] = []  # A `_steps.supply.Share` for each strip.
        self._stranded = 0.0  # The mA of strips that left without going dark.
        self.max_current = max_current

    @property
    def current(self) -> float:
        """The estimated mA of the frames that the strips are showing."""
        return self._lock.run(lambda: self._idle() + sum(share.lit for share in self._shares))

    @property
    def max_current(self) -> Optional[float]:
        """The budget in mA, or None. A new value takes effect at once."""
        return self._max_current

    @max_current.setter
    def max_current(self, value: Optional[float]) -> None:
        self._lock.run(self._limit_to, value)

    def _limit_to(self, value: Optional[float]) -> None:
        if value is not None and not (isinstance(value, (int, float)) and value >= self._idle()):
            from ._checks import number

            number("max_current", value, self._idle(), why=" (the mA of dark strips)")
        self._max_current = value
        self._lock.run_or_defer(self._balance)

    def _idle(self) -> float:
        return self._stranded + sum(share.limiter.idle for share in self._shares)

    def _join(self, share: Any) -> None:
        idle = self._idle() + share.limiter.idle
        if self._max_current is not None and idle > self._max_current:
            raise ValueError(
                f"With this strip the dark draw is {idle:g} mA, over the supply's "
                + f"{self._max_current:g} mA. Raise its max_current or use fewer pixels"
            )
        self._shares.append(share)
        try:
            self._lock.run_or_defer(self._balance)
        except BaseException:
            self._shares.remove(share)
            raise

    def _leave(self, share: Any) -> None:
        if share.allowance:
            self._stranded += share.limiter.draw(share.allowance)
        self._shares.remove(share)
        self._balance()

    def _factor(self, asking: Any = None, frame: Any = None) -> float:
        """Return the common factor, if the share that is ``asking`` were to show ``frame``."""
        idle = wanted = self._stranded
        for share in self._shares:
            idle += share.limiter.idle
            wanted += share.limiter.draw(share.demand(frame if share is asking else share.frame))
        most = self._max_current
        if most is None or wanted <= most or wanted <= idle:
            return 1
        # The margin covers the rounding of a board's 30-bit floats.
        return max(0, (most * 0.999998 - idle) / (wanted - idle))

    def _balance(self) -> None:
        """Send each strip whose part of the budget has changed, those that give way first."""
        factor = self._factor()
        rising = []
        for share in self._shares:
            allowance = int(share.demand(share.frame) * factor)
            if allowance > share.allowance:
                rising.append((share, allowance))
            elif share.unsent or allowance < share.allowance:
                share.send(allowance)
        for share, allowance in rising:
            for other in self._shares:
                if other.falling and other is not share:
                    other.wire.wait()
                    other.falling = False
            share.send(allowance)
