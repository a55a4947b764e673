# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The LEDs' supply: one current budget for several strips, and a switch."""

import time

from ._platform import ON_BOARD

try:
    from typing import Any, Optional
except ImportError:
    pass

if not ON_BOARD:
    from ._cpython.lock import FrameLock
    from ._wires import board_power
else:

    class FrameLock:  # type: ignore[no-redef]
        """A board has no threads or signal handlers to keep out."""

        def run(self, work: Any, *args: Any) -> Any:
            return work(*args)

        hold = run_or_defer = run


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
        self._stranded: list[Any] = []  # The shares of strips that left without going dark.
        self.max_current = max_current

    @property
    def current(self) -> float:
        """The estimated mA of the frames that the strips are showing."""
        return self._lock.run(lambda: sum(s.current() for s in self._shares + self._stranded))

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
        """Return the mA that dimming cannot save. LEDs that are off count, for they may come on."""
        idle = 0.0
        for share in self._stranded:
            idle += share.current()
        for share in self._shares:
            idle += share.limiter.idle
        return idle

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
            self._stranded.append(share)
        self._shares.remove(share)
        self._balance()

    def _factor(self, asking: Any = None, frame: Any = None) -> float:
        """Return the common factor, if the share that is ``asking`` were to show ``frame``."""
        idle = wanted = self._idle()
        for share in self._shares:
            limiter = share.limiter
            demand = share.demand(frame if share is asking else share.frame)
            wanted += limiter.draw(demand) - limiter.idle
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


class Switch:
    """A transistor in the LEDs' supply. Strips turn it on to show, and off when all are dark.

    .. code-block:: python

        import board
        from sk68xx_circuitpython import SK68xx, power

        pixels = SK68xx(board.D5, 30, switch=power.Switch(board.D6))
        pixels.fill(0x002000)

    :param pin: A pin, or a ``DigitalInOut`` that stays yours to deinitialize.
    :param invert: Whether low is on.
    :param settle: The seconds that the supply needs before the first data.
    """

    def __init__(self, pin: Any, *, invert: bool = False, settle: float = 0.005) -> None:
        if pin is None or not (isinstance(settle, float) and 0 <= settle <= 60):
            from ._checks import number, require_pin

            require_pin(pin)
            number("settle", settle, 0, 60, " seconds")
        self._claimed = not hasattr(pin, "switch_to_output")
        if self._claimed:
            from digitalio import DigitalInOut

            pin = DigitalInOut(pin)
        self._io, self._invert, self._settle = pin, bool(invert), settle
        self._lock = FrameLock()
        self._wires: list[Any] = []  # A `_steps.switch.SwitchedWire` for each strip.
        self._on = self._closed = False
        self._steady = False  # On, and settled. Only then may data be sent.
        self._cycle = 0  # How often it has come on.
        pin.switch_to_output(value=self._invert)
        if invert:
            pin.value = True  # Blinka 9.2 has just driven it low again.
        if not ON_BOARD:
            board_power.set_aside(pin, True)

    def __enter__(self) -> "Switch":
        return self

    def __exit__(self, *args: Any) -> None:
        self.deinit()

    @property
    def on(self) -> bool:
        """Whether the LEDs have their supply."""
        return self._on

    def deinit(self) -> None:
        """Turn the supply off, and free the pin. A second call does nothing."""
        self._lock.run_or_defer(self._close)

    def _close(self) -> None:
        if not self._closed:
            self._closed = True
            for wire in self._wires:
                wire.lit = 0
            try:
                self._turn_off_if_dark()
            finally:
                if not ON_BOARD:
                    board_power.set_aside(self._io, False)
                if self._claimed:
                    self._io.deinit()

    def _turn_on(self) -> None:
        if self._closed:
            raise ValueError("This strip's switch is deinitialized. Create a new one of each")
        if not self._steady:
            self._on = True
            self._cycle += 1
            self._io.value = not self._invert
            # A board's sleep counts ticks of a millisecond, and the first may be nearly over.
            time.sleep(self._settle + 0.002 if ON_BOARD and self._settle else self._settle)
            self._steady = True

    def _turn_off_if_dark(self) -> None:
        if self._on and not any(wire.lit for wire in self._wires):
            try:
                for wire in self._wires:
                    wire.wait()  # Data that is still going out would feed the LEDs.
            finally:
                self._steady = False
                self._io.value = self._invert
                self._on = False
