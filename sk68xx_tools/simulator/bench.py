# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The virtual board: its pins, the chains on them, and who is watching."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from math import inf
from pathlib import Path
from typing import Any, Optional

from sk68xx_circuitpython._cpython.hook import Sender, writing
from sk68xx_circuitpython._cpython.lock import FrameLock
from sk68xx_circuitpython._types import Runs

from ..facts.boards import Board
from ..facts.hosts import frame_ns
from .chain import UNKNOWN_SENDER, Chain, Frame, Panel, Transfer
from .clock import RealClock, Stop
from .inputs import Inputs
from .outputs import Output
from .pins import Pin, Pins

_INVERSE = bytes(255 - value for value in range(256))
_benches: list["Bench"] = []


def active() -> "Bench":
    """Return the bench that the stand-in modules talk to."""
    if not _benches:
        raise RuntimeError("The virtual board is not in use. Ask for the virtual_leds fixture")
    return _benches[-1]


def _sender() -> Sender:
    return writing.sender or UNKNOWN_SENDER


class Bench:
    """``soldered`` gives the runs on each pin, and under None those on all the others."""

    def __init__(self, clock: RealClock, board: Optional[Board] = None) -> None:
        self.clock = clock
        self.pins = Pins(board)
        self.inputs = Inputs(self.pins)
        self.soldered: dict[Optional[str], Runs] = {}
        self.chains: dict[str, Chain] = {}
        self.outputs: list[Output] = []
        self.pins_in_use: dict[str, Any] = {}
        self.strips: dict[int, Any] = {}
        self.remarks: dict[str, None] = {}
        self.folder: Optional[Path] = None
        self.settings: dict[str, Any] = {}
        self.nvm = bytearray(b"\xff" * 4096)
        self.frames_left = inf
        self.stopped = False

    @contextmanager
    def activated(self) -> Iterator[None]:
        _benches.append(self)
        try:
            yield
        finally:
            _benches.remove(self)

    def use_pins(self, pins: Pins) -> None:
        self.pins = pins
        self.inputs.use(pins)

    def stop(self) -> None:
        """Take no more frames, and end the program when it next lets time pass."""
        self.stopped = True
        self.clock.deadline = 0

    def remark(self, text: str) -> None:
        """Have the run mention something, once."""
        self.remarks[text] = None

    def claim(self, owner: Any, *pins: Any) -> None:
        """Reserve pins as a board does."""
        for pin in pins:
            if not isinstance(pin, Pin):
                raise TypeError(f"Expected a pin such as board.D5, not {pin!r}")
            if pin.key in self.pins_in_use:
                raise ValueError(f"{pin.id} in use")
        self.pins_in_use.update({pin.key: owner for pin in pins})

    def notice(self, strip: Any) -> None:
        """Remember a new strip, in case it is never shown."""
        if not self.chains and len(self.strips) < 100:
            self.strips[id(strip)] = strip

    def release(self, owner: Any) -> None:
        """Free the pins that ``owner`` has."""
        self.pins_in_use = {pin: o for pin, o in self.pins_in_use.items() if o is not owner}

    def panels(self) -> list[Panel]:
        """Return each strip's LEDs as they are now. A strip's strands make one."""
        strands: dict[str, list[Chain]] = {}
        for chain in list(self.chains.values()):
            strands.setdefault(chain._first_pin, []).append(chain)
        return [Panel.of(chains) for chains in strands.values()]

    def write_pixels(self, pin: str, data: bytes) -> None:
        """Take a ``neopixel_write``."""
        if not self.stopped:
            self.clock.spend(frame_ns(len(data)))
            self._latch(self._chain(pin, _sender()), data)

    def write_spi(self, pin: str, hz: int, data: bytes) -> None:
        """Take an SPI write. A strip that inverts is taken to have its inverter."""
        if not self.stopped:
            who = _sender()
            data = data.translate(_INVERSE) if who.invert else data
            transfer = Transfer(self.clock.now(), pin, hz, data, who.invert)
            self.clock.spend(transfer.ns)
            for output in self.outputs:
                output.transfer(transfer)
            chain = self._chain(pin, who)
            for frame in chain._decode(transfer):
                self._latch(chain, frame)

    def write_strands(self, pins: Sequence[str], frames: Sequence[bytes], probe: Transfer) -> None:
        """Take a PIO's frames. ``probe`` is a pixel in its pulses, for the chains to judge."""
        who = _sender()
        for pin, data in zip(pins, frames):
            if not self.stopped:
                chain = self._chain(pin, who)
                chain._first_pin = pins[0]
                list(chain._decode(probe))
                self._latch(chain, data)

    def _chain(self, pin: str, who: Sender) -> Chain:
        if pin not in self.chains:
            runs = self.soldered.get(pin) or self.soldered.get(None) or who.runs
            self.chains[pin] = Chain(pin, runs)
        chain = self.chains[pin]
        chain._sender = who
        return chain

    def _latch(self, chain: Chain, data: bytes) -> None:
        chain._latch(data)
        frame = Frame(self.clock.now() / 1e9, chain.pin, chain.pixels, chain.current)
        for output in self.outputs:
            output.frame(frame)
        self.frames_left -= 1
        if self.frames_left <= 0:
            self.stop()
            raise Stop
        if self.clock.threads:
            # Only once the driver has let go of its locks.
            FrameLock().run_or_defer(self.clock.let_others_run)
