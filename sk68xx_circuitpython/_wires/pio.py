# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The wire that is a state machine of an RP2040 or RP2350, fed by DMA."""

import sys
import time

from .._platform import ON_BOARD
from . import pio_program, power_on

try:
    from typing import Any

    from .. import _types
except ImportError:
    pass


class PioWire:
    """DMA reads a buffer of its own: a count of bit times, then the bits, in 32-bit words."""

    background = True

    def __init__(self, pin: Any, strands: int, invert: bool) -> None:
        self.pin, self.strands, self.invert = pin, strands, invert
        self.backend = None  # Each strip has a state machine of its own.
        self.started = False
        try:
            from rp2pio import StateMachine
        except (ImportError, NotImplementedError):
            raise NotImplementedError(
                "SK68xx_PIO needs CircuitPython on an RP2040 or RP2350. Use "
                + ("SK68xx" if ON_BOARD else "SK68xx_SPI, or SK68xx on a Pi 5")
            )
        self.machine: Any = StateMachine

    def open(self, runs: _types.Runs) -> None:
        n = sum(run[1] for run in runs)
        if self.strands != 1:
            from bitops import bit_transpose

            from .._checks import count

            self.transpose = bit_transpose
            self.strands = count("strands", self.strands, 1, 8)
            if len(runs) > 1:
                raise ValueError(
                    "With strands, use one part and no skip, or one strip for each pin"
                )
        self._allocate(3 * n)
        program, hz = pio_program.assemble([run[0] for run in runs], self.strands, self.invert)
        self.machine = self.machine(
            program,
            frequency=hz,
            first_out_pin=self.pin,
            out_pin_count=self.strands,
            initial_out_pin_state=255 if self.invert else 0,
            out_shift_right=False,
        )
        self.power = power_on(self.pin)
        if sys.implementation.name == "circuitpython":
            import atexit

            # The end of code.py resets the PIO, which would cut its last frame short.
            self.finish = lambda: self.wait()
            atexit.register(self.finish)

    def _allocate(self, length: int) -> None:
        strands = self.strands
        if strands > 1 and length % (3 * strands):
            raise ValueError(f"n ({length // 3}) must be a multiple of strands ({strands})")
        # One strand takes a bit for each bit time, and several take a byte.
        bit_times = 8 * length // strands
        size = length if strands == 1 else bit_times
        data = bytearray(4 + size + -size % 4)
        data[:4] = (bit_times - 1).to_bytes(4, "big")
        self.words = memoryview(data).cast("I")
        self.bits = memoryview(data)[4 : 4 + size]
        self.length = length

    def _wait_for_dma(self) -> None:
        # Before the first write, "writing" is true although nothing is.
        while self.started and self.machine.writing:
            pass

    def write(self, frame: bytearray) -> None:
        self._wait_for_dma()
        if len(frame) != self.length:
            self._allocate(len(frame))
        if self.strands == 1:
            self.bits[:] = frame
        else:
            self.transpose(frame, self.bits, self.strands)
        self.machine.background_write(self.words, swap=True)
        self.started = True

    def wait(self) -> None:
        if self.started:
            self._wait_for_dma()
            # The FIFO still holds the frame's end. The program next stalls after the reset.
            self.machine.clear_txstall()
            while not self.machine.txstall:
                time.sleep(0)

    def close(self) -> None:
        try:
            self.wait()
        finally:
            self.started = False
            self.machine.deinit()
            if self.power:
                self.power.deinit()
            if hasattr(self, "finish"):
                import atexit

                atexit.unregister(self.finish)
