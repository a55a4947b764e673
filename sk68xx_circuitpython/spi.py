# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The strip on the MOSI pin of an SPI bus."""

from . import SK68xx
from ._platform import ON_BOARD
from ._wires.spi import SpiWire

if ON_BOARD:
    from ._wires.spi_host import Host
else:
    from ._cpython.transfer import Host  # type: ignore[assignment]

try:
    from typing import Optional

    from . import _types
    from .power import Supply, Switch
except ImportError:
    pass


class SK68xx_SPI(SK68xx):
    """A chain of SK6803 or SK6805 LEDs with DIN wired to MOSI.

    .. code-block:: python

        import board
        from sk68xx_circuitpython.spi import SK68xx_SPI

        pixels = SK68xx_SPI(board.SPI(), 30, part="SK6805-EC10")
        pixels.fill((0, 40, 0))

    :param spi: A ``busio.SPI``. `deinit` leaves it open.
    :param frequency: The clock to ask for in Hz. By default, the first that suits the part.
    :param invert: Send the signal upside down, for a level shifter that inverts.

    The other arguments are those of `SK68xx`.
    """

    def __init__(
        self,
        spi: _types.Bus,
        n: int,
        *,
        part: _types.Parts = "SK6805-EC15",
        brightness: float = 1.0,
        auto_write: bool = True,
        pixel_order: _types.Order = None,
        bpp: int = 3,
        max_current: Optional[float] = None,
        gamma: Optional[float] = None,
        white_balance: _types.Balance = None,
        supply: Optional[Supply] = None,
        dither: bool = False,
        skip: int = 0,
        switch: Optional[Switch] = None,
        frequency: Optional[int] = None,
        invert: bool = False,
    ) -> None:
        self._sk68xx_wire = SpiWire(spi, Host, frequency, invert)
        super().__init__(
            None, n, part=part, brightness=brightness, auto_write=auto_write,
            pixel_order=pixel_order, bpp=bpp, max_current=max_current, gamma=gamma,
            white_balance=white_balance, supply=supply, dither=dither, skip=skip, switch=switch,
        )  # fmt: skip
