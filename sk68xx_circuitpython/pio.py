# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The strip on the PIO of an RP2040 or RP2350. Frames go out in the background."""

from . import SK68xx
from ._wires.pio import PioWire

try:
    from typing import Optional

    from . import _types
    from .power import Supply, Switch
except ImportError:
    pass


class SK68xx_PIO(SK68xx):
    """A chain of SK6803 or SK6805 LEDs on an RP2040 or RP2350. ``show`` does not wait for the wire.

    .. code-block:: python

        import board
        from sk68xx_circuitpython.pio import SK68xx_PIO

        pixels = SK68xx_PIO(board.GP2, 1024, strands=8, max_current=2000)
        pixels.fill((0, 40, 0))

    :param pin: The pin wired to DIN, or the first of the strands' consecutive pins.
    :param n: The number of pixels on all the strands together.
    :param strands: How many equal chains, from 1 to 8, make up the strip.
    :param invert: Send the signal upside down, for a level shifter that inverts.

    The other arguments are those of `SK68xx`.
    """

    def __init__(
        self,
        pin: _types.Pin,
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
        strands: int = 1,
        invert: bool = False,
    ) -> None:
        self._sk68xx_wire = PioWire(pin, strands, invert)
        super().__init__(
            pin, n, part=part, brightness=brightness, auto_write=auto_write,
            pixel_order=pixel_order, bpp=bpp, max_current=max_current, gamma=gamma,
            white_balance=white_balance, supply=supply, dither=dither, skip=skip, switch=switch,
        )  # fmt: skip
