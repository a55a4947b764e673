# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The strip on the MOSI pin of an SPI bus."""

import time

from . import _pattern, _validate
from ._part import SK6805_EC15, Part
from ._strip import ON_BOARD, Strip

try:
    from typing import Any, Optional, Union
except ImportError:
    pass

# Asked for in turn. Each leaves a bus room to round down and still have a pattern.
_CLOCKS = (3300000, 4100000, 6500000, 8000000, 12000000)


class SK68xx_SPI(Strip):
    """A chain of SK6803 or SK6805 LEDs with DIN wired to MOSI.

    .. code-block:: python

        import board
        from sk68xx_circuitpython.spi import SK68xx_SPI

        pixels = SK68xx_SPI(board.SPI(), 30, part="SK6805-EC10")
        pixels.fill((0, 40, 0))

    :param spi: A ``busio.SPI``. `deinit` leaves it open.
    :param frequency: The clock to ask for in Hz. By default, the first that suits the part.

    The other arguments are those of `SK68xx`.
    """

    def __init__(
        self,
        spi: Any,
        n: int,
        *,
        part: Union[str, Part] = SK6805_EC15,
        brightness: float = 1.0,
        auto_write: bool = True,
        pixel_order: Union[str, tuple[int, ...], None] = None,
        bpp: int = 3,
        max_current: Optional[float] = None,
        gamma: Optional[float] = None,
        white_balance: Optional[tuple[float, ...]] = None,
        supply: Any = None,
        frequency: Optional[int] = None,
    ) -> None:
        super().__init__(
            n, part, brightness, auto_write, pixel_order, bpp, max_current, gamma, white_balance
        )
        if not hasattr(spi, "try_lock"):
            raise TypeError(f"spi must be a bus such as board.SPI(), not {repr(spi)}")
        self._spi = spi
        clock, pattern = self._find_clock(frequency)
        self._lead_in = _pattern.reset_bytes(self.part.timing, clock)
        size = _pattern.frame_bytes(self.part.timing, clock, pattern[0], len(self))
        if not ON_BOARD:
            from ._cpython.transfer import require_one_transfer

            require_one_transfer(spi, len(self), size, 3 * pattern[0])
        self._tables = _pattern.tables(*pattern)
        self._transfer = bytearray(size)
        if supply is not None:
            self._load_shaper().join(supply)

    def _find_clock(self, frequency: Optional[int]) -> tuple[int, tuple[int, int, int]]:
        requests: Any = _CLOCKS
        if frequency is not None:
            requests = (int(_validate.number("frequency", frequency, 1, 50000000, " Hz")),)
        given = set()
        for request in requests:
            self._baudrate = request
            clock = self._with_bus(self._read_clock, None)
            pattern = _pattern.choose(self.part.timing, clock)
            if pattern:
                return clock, pattern
            given.add(clock)
        tried = ", ".join(f"{clock / 1e6:g}" for clock in sorted(given))
        usable = _pattern.usable_clocks(self.part.timing)
        raise ValueError(
            f"An SPI clock of {tried} MHz cannot meet the timing of {self.part.name}. "
            + f"Use a frequency or a bus that gives {usable} MHz (the default is 3.3)"
        )

    def _read_clock(self, _: None) -> int:
        try:
            return int(self._spi.frequency or self._baudrate)
        except (AttributeError, NotImplementedError):
            return self._baudrate

    def _with_bus(self, action: Any, argument: Any) -> Any:
        while not self._spi.try_lock():
            time.sleep(0)
        try:
            self._spi.configure(baudrate=self._baudrate, polarity=0, phase=0, bits=8)
            return action(argument)
        finally:
            self._spi.unlock()

    def _write(self, frame: bytearray) -> None:
        transfer, start, slots = self._transfer, self._lead_in, len(self._tables)
        for table in self._tables:
            if ON_BOARD:
                index = start
                for value in frame:
                    transfer[index] = table[value]
                    index += slots
            else:
                transfer[start : -self._lead_in : slots] = frame.translate(table)
            start += 1
        self._with_bus(self._spi.write, transfer)

    def _release(self) -> None:
        """The bus belongs to the program."""
