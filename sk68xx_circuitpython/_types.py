# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""What the driver's parts expect of each other, and names for annotations. No board loads this."""

from collections.abc import Sequence
from typing import Any, Optional, Protocol, Union

from . import power
from ._part import Part

Supply = Optional[power.Supply]
Switch = Optional[power.Switch]
Runs = Sequence[tuple[Part, int]]
Parts = Union[str, Part, Sequence[tuple[Union[str, Part], int]]]
Order = Union[str, tuple[int, ...], None]
Balance = Optional[tuple[float, ...]]
Factors = Sequence[float]  # From 0 to 1, for each byte of a pixel.
Spans = Sequence[tuple[int, int, float]]  # First pixel, end pixel and weight.
# For each SPI byte: its value for a colour byte of 0, and what each bit flips, the highest first.
Slots = Sequence[tuple[int, Sequence[int]]]


class Base(Protocol):
    """Where a frame starts: the bytes that a ``PixelBuf`` holds."""

    frame: bytearray  # The buffer that it passes to _transmit.

    def levels(self) -> bytearray:
        """Return the colours with brightness applied."""

    def colors(self) -> tuple[bytearray, float]:
        """Lend the undimmed colours until `restore`, and give the brightness."""

    def restore(self) -> None:
        """Take back anything that `colors` lent."""

    def made(self, frame: bytearray) -> bool:
        """Say whether a subclass's frame is known to be just what `levels` gives."""


class Kernel(Protocol):
    """Arithmetic on frames of one length. A result lasts until the next of its kind.

    A *level* is a byte after its curve, in 256ths of a count.
    """

    def total(self, frame: bytearray) -> int:
        """Return the sum of the bytes."""

    def scale(self, frame: bytearray, part: int, whole: int) -> bytearray:
        """Return the bytes times ``part / whole``, which is under 1. None is rounded up."""

    def copy_channel(self, source: Any, start: int, target: Any, to: int, count: int) -> None:
        """Copy ``count`` bytes, three apart, from ``source[start]`` on to ``target[to]`` on."""

    def curve(self, table: Any, gamma: float, *, dithered: bool) -> Any:
        """Return a curve that never falls, and is close enough to a table of levels."""

    def levels(self, colors: bytearray, curve: Any) -> Any:
        """Apply a curve. The result is good for any totals, and then one `round` or `spread`."""

    def total_levels(self, levels: Any, factors: Factors, spans: Spans) -> float:
        """Return the sum of level × factor × weight, in counts."""

    def round(self, levels: Any, factors: Factors, bias: int) -> bytearray:
        """Return the whole counts of level × factor + bias."""

    def spread(self, levels: Any, factors: Factors, carry: int) -> tuple[bytearray, int]:
        """The same, but each fraction is carried on, along one channel after another.

        Also return the last carry. No level × factor is rounded up.
        """


class Encoder(Protocol):
    """Turns frames of one length into SPI bytes.

    It is made from a blank transfer, the place in it where the pixels start, and `Slots`.
    """

    transfer: Any

    def encode(self, frame: bytearray) -> None:
        """Write a frame into ``transfer``."""


class Wire(Protocol):
    """Where a frame ends: ``neopixel_write``, SPI or PIO."""

    backend: Any  # What it writes through. Wires with the same backend take turns.
    background: bool  # Whether a frame may still be going out when `write` returns.
    invert: bool
    switch: Any  # A `power.Switch`, or None.

    def open(self, runs: Runs) -> None:
        """Claim the hardware for these LEDs, nearest first, or raise and claim nothing."""

    def write(self, frame: bytearray) -> None:
        """Send a frame. The caller may reuse it as soon as this returns."""

    def wait(self) -> None:
        """Return once the LEDs have latched the last frame."""

    def close(self) -> None:
        """Let the last frame finish, and free the hardware."""
