# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Driver for SK6803 and SK6805 addressable RGB LEDs."""

from ._part import SK6805_EC15, Part
from ._strip import Strip

try:
    from typing import Any, Optional, Union
except ImportError:
    pass

__version__ = "0.1.0"
__all__ = ("SK68xx", "NeoPixel", "RGB", "GRB", "BGR", "RGBW", "GRBW")

RGB = "RGB"
GRB = "GRB"
BGR = "BGR"
# These parts have no white channel. The names exist so that using one gets a clear error.
RGBW = "RGBW"
GRBW = "GRBW"


class SK68xx(Strip):
    """A chain of SK6803 or SK6805 LEDs on any pin that ``neopixel_write`` can drive.

    .. code-block:: python

        import board
        from sk68xx_circuitpython import SK68xx

        pixels = SK68xx(board.D5, 30, part="SK6803-RG-EC14", max_current=150)
        pixels.fill((255, 255, 255))
        print(pixels.current, pixels.limiting)

    :param pin: The pin wired to DIN of the first pixel.
    :param part: The LED, by name or as a `parts.Part`.
    :param pixel_order: A byte order to use instead of the part's.
    :param max_current: The most mA to draw.
    :param gamma: An exponent for even-looking fades, such as 2.6.
    :param white_balance: Factors from 0 to 1 for red, green and blue.
    :param supply: A `power.Supply` shared with other strips.

    The other arguments are those of ``neopixel.NeoPixel``.
    """

    def __init__(
        self,
        pin: Any,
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
    ) -> None:
        super().__init__(
            n, part, brightness, auto_write, pixel_order, bpp, max_current, gamma, white_balance
        )
        # Imported here because Blinka raises on import where it has no support.
        try:
            from neopixel_write import neopixel_write
        except (ImportError, NotImplementedError):
            raise NotImplementedError(
                "No neopixel_write here. Use sk68xx_circuitpython.spi.SK68xx_SPI, "
                "or 'sk68xx simulate' on a computer with no LEDs"
            )
        import board
        from digitalio import DigitalInOut

        self._neopixel_write = neopixel_write
        self._power: Any = None
        self.pin = DigitalInOut(pin)
        try:
            self.pin.switch_to_output()
            # Some boards power their built-in pixels from a pin.
            inverted = getattr(board, "NEOPIXEL_POWER_INVERTED", None)
            power = inverted or getattr(board, "NEOPIXEL_POWER", None)
            if power and pin == getattr(board, "NEOPIXEL", None):
                try:
                    self._power = DigitalInOut(power)
                    self._power.switch_to_output(value=not inverted)
                except ValueError:
                    pass  # The program drives that pin itself.
            if supply is not None:
                self._load_shaper().join(supply)
        except BaseException:
            self._release()
            raise

    def _write(self, buffer: bytearray) -> None:
        # Always the same object: a Raspberry Pi restarts its DMA for each new one.
        self._neopixel_write(self.pin, buffer)

    def _release(self) -> None:
        self.pin.deinit()
        if self._power:
            self._power.deinit()


NeoPixel = SK68xx


def __getattr__(name: str) -> Any:
    # Loads a submodule on first use. On a board, "from . import" comes through here too.
    try:
        return __import__(__name__ + "." + name, None, None, ("__name__",))
    except ImportError:
        raise AttributeError(name)
