# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Driver for SK6803 and SK6805 addressable RGB LEDs."""

from ._part import Part, find
from ._platform import NATIVE, ON_BOARD, PixelBuf

if ON_BOARD:
    from ._wires import PinWire
else:
    from ._cpython.pi5 import pin_wire as PinWire  # type: ignore[assignment]

try:
    from typing import Any, Optional

    from . import _types
except ImportError:
    pass

# Adafruit's bundle builder and "sk68xx install" put the release's number here.
__version__ = "0.0.0+auto.0"
__all__ = ("SK68xx", "NeoPixel", "RGB", "GRB", "BGR", "RGBW", "GRBW")

RGB = "RGB"
GRB = "GRB"
BGR = "BGR"
# These parts have no white channel. The names exist so that using one gets a clear error.
RGBW = "RGBW"
GRBW = "GRBW"


class SK68xx(PixelBuf):
    """A chain of SK6803 or SK6805 LEDs on any pin that ``neopixel_write`` can drive.

    .. code-block:: python

        import board
        from sk68xx_circuitpython import SK68xx

        pixels = SK68xx(board.D5, 30, part="SK6803-RG-EC14", max_current=150)
        pixels.fill((255, 255, 255))
        print(pixels.current, pixels.limiting)

    :param pin: The pin wired to DIN of the first pixel.
    :param part: The LED, by name or as a `parts.Part`, or runs of them: ``[(part, count), ...]``.
    :param pixel_order: A byte order to use instead of the part's.
    :param max_current: The most mA to draw.
    :param gamma: An exponent for even-looking fades, such as 2.6.
    :param white_balance: Factors from 0 to 1 for red, green and blue.
    :param supply: A `power.Supply` shared with other strips.
    :param switch: A `power.Switch` that cuts the LEDs' supply while they are dark.
    :param dither: Spread the levels between two counts over successive frames.
    :param skip: How many LEDs at the head of the chain stay dark. They are not counted in ``n``.

    The other arguments are those of ``neopixel.NeoPixel``.
    """

    # Override nothing of the base but _transmit: the native base bypasses other overrides, and
    # super().brightness crashes it. Our names are such that a subclass's cannot clash with them.
    _sk68xx_wire: Any = None  # The SPI and PIO strips set their own.
    __limiter: Any = None  # A board loads these two only once a feature needs them.
    __pipeline: Any = None
    __closed = False

    def __init__(
        self,
        pin: Any,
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
        supply: _types.Supply = None,
        dither: bool = False,
        skip: int = 0,
        switch: _types.Switch = None,
    ) -> None:
        # The usual arguments need no checks, which keeps the error texts out of a board's RAM.
        if pixel_order or bpp != 3 or not (isinstance(n, int) and 0 < n < 65536):
            from ._checks import strip

            n, pixel_order = strip(n, pixel_order, bpp)
        if skip != 0 or isinstance(part, (list, tuple)):
            from ._steps.runs import read

            runs = read(part, n, skip)
            part = runs[0][0]
        else:
            part = find(part)  # type: ignore[arg-type]
            runs = [(part, n)]
        self.__part: Part = part
        order: Any = pixel_order or part.order
        super().__init__(n, byteorder=order, brightness=brightness)
        wire = self._sk68xx_wire or PinWire(pin)
        self.__wire: Any = wire
        if switch is not None:
            from ._steps.switch import SwitchedWire

            self.__wire = SwitchedWire(wire, switch)
        if len(runs) > 1:
            from ._steps.runs import mix

            self.__limiter = mix(self.__need_pipeline(), runs, skip, pixel_order)
        if gamma is not None or white_balance is not None or dither:
            self.__need_pipeline().correct(gamma, white_balance, dither)
        if supply is not None or not ON_BOARD:
            self.__need_pipeline()
        self.max_current = max_current
        if self.__pipeline:
            self.__pipeline.open(runs, supply)
        else:
            self.__wire.open(runs)
        if wire.pin:
            self.pin = wire.pin
        self.auto_write = auto_write

    def _transmit(self, buffer: bytearray) -> None:
        if self.__closed:
            raise ValueError("This strip is deinitialized. Create a new one")
        if not self.__limiter:
            self.__wire.write(buffer)
        elif not self.__pipeline and buffer is self.__base.frame:
            self.__base.dimmed(self.__limiter.budget, self.__wire.write)
        else:
            self.__need_pipeline().write(buffer)

    def __need_limiter(self) -> None:
        """Load what a limit or an estimate takes: the formula, and a way to the base's bytes."""
        if not self.__limiter:
            from ._steps import Limiter

            if NATIVE:
                from ._steps.native_base import Base
            else:
                from ._steps.python_base import Base  # type: ignore[assignment]

            self.__base = Base(self, super().show) if ON_BOARD else self._sk68xx_store
            self.__limiter = Limiter(self.__part, len(self))

    def __need_pipeline(self) -> Any:
        """Load what every other feature takes."""
        if not self.__pipeline:
            if ON_BOARD:
                from ._steps.pipeline import Pipeline
            else:
                from ._cpython.locked import Pipeline

            self.__need_limiter()
            overridden = type(self)._transmit is not SK68xx._transmit
            self.__pipeline = Pipeline(
                self.__base, self.__limiter, self.__wire, self.byteorder, overridden=overridden
            )
        return self.__pipeline

    def __measure(self) -> tuple[float, bool]:
        if self.__pipeline:
            return self.__pipeline.measure()
        self.__need_limiter()
        return self.__base.dimmed(self.__limiter.budget, self.__limiter.current)

    def __enter__(self) -> "SK68xx":
        return self

    def __exit__(self, *args: Any) -> None:
        self.deinit()

    def __repr__(self) -> str:
        return repr(list(self))

    def deinit(self) -> None:
        """Blank the strip and free what it holds. A second call does nothing."""
        if self.__closed:
            return
        try:
            if self.__pipeline:
                self.__pipeline.darken()
            self.fill(0)
            self.show()
        except ValueError:
            if not self.__closed:  # Otherwise another thread's deinit came first.
                raise
        finally:
            self.__closed = True
            (self.__pipeline or self.__wire).close()

    def wait(self) -> None:
        """Return once the LEDs have latched the last frame. Call it before sleep or a reset."""
        if not self.__closed:
            (self.__pipeline or self.__wire).wait()

    def write(self) -> None:
        """The old name of ``show``."""
        self.show()

    @property
    def n(self) -> int:
        """The number of pixels."""
        return len(self)

    @property
    def part(self) -> Part:
        """The LED's profile. On a mixed chain, the first run's."""
        return self.__part

    @property
    def current(self) -> float:
        """The estimated mA of the pixels as now set, once shown, after limiting."""
        current = self.__measure()[0]
        return self.__wire.current(current, self.__limiter.idle) if self.__wire.switch else current

    @property
    def limiting(self) -> bool:
        """Whether ``max_current`` or the supply dims the pixels as now set."""
        return self.__measure()[1]

    @property
    def max_current(self) -> Optional[float]:
        """The most mA that the strip may draw, or None. Frames are dimmed to fit."""
        return self.__limiter and self.__limiter.max_current

    @max_current.setter
    def max_current(self, value: Optional[float]) -> None:
        if value is self.max_current:
            return
        # The base's brightness cannot dim a frame that a subclass has edited.
        if self.__pipeline or type(self)._transmit is not SK68xx._transmit:
            self.__need_pipeline().limit_to(value)
        else:
            self.__need_limiter()
            self.__base.reserve()
            self.__limiter.limit_to(value)
        if self.auto_write:
            self.show()

    @property
    def gamma(self) -> Optional[float]:
        """The exponent applied to each channel, such as 2.6, or None."""
        return self.__pipeline and self.__pipeline.gamma

    @gamma.setter
    def gamma(self, value: Optional[float]) -> None:
        if value is not self.gamma:
            self.__need_pipeline().correct(gamma=value)
            if self.auto_write:
                self.show()

    @property
    def white_balance(self) -> _types.Balance:
        """Factors from 0 to 1 for red, green and blue, or None."""
        return self.__pipeline and self.__pipeline.white_balance

    @white_balance.setter
    def white_balance(self, value: _types.Balance) -> None:
        if value is not self.white_balance:
            self.__need_pipeline().correct(balance=value)
            if self.auto_write:
                self.show()

    @property
    def dither(self) -> bool:
        """Whether the levels between two counts are spread over successive frames."""
        return bool(self.__pipeline and self.__pipeline.dither)

    @dither.setter
    def dither(self, value: bool) -> None:
        if bool(value) != self.dither:
            self.__need_pipeline().correct(dither=value)
            if self.auto_write:
                self.show()


NeoPixel = SK68xx


def __getattr__(name: str) -> Any:
    # Loads a submodule on first use. On a board, "from . import" comes through here too.
    try:
        return __import__(__name__ + "." + name, None, None, ("__name__",))
    except ImportError:
        raise AttributeError(name)
