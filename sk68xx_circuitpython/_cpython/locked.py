# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The pipeline and the wire, made safe for threads, signal handlers and Ctrl-C."""

from functools import partial
from typing import Any, Callable, Optional

from .. import _types
from .._steps import Limiter, pipeline
from ..power import Supply
from .hook import Sender, writing
from .lock import is_mid_frame, lock_of


class LockedWire:
    """A `_types.Wire` that takes turns at its backend, and that can be made to stay dark."""

    switch = None

    def __init__(self, wire: _types.Wire, describe: Callable[[], Sender]) -> None:
        self.wire, self.describe = wire, describe
        self.backend, self.background, self.invert = wire.backend, wire.background, wire.invert
        self.lock = lock_of(wire.backend)
        self.dark = self.closed = False

    def open(self, runs: _types.Runs) -> None:
        self.buffer = bytearray(3 * sum(count for _, count in runs))
        with self.lock.mutex:
            self.wire.open(runs)

    def write(self, frame: bytearray) -> None:
        with self.lock.mutex:
            if self.closed:
                return
            # Always the same buffer. A Raspberry Pi restarts its DMA for each new one, and a
            # handler that blanks it thereby blanks the frame that it has interrupted.
            if len(frame) != len(self.buffer):
                self.buffer = bytearray(len(frame))
            self.buffer[:] = frame
            if self.dark:
                self.buffer[:] = bytes(len(frame))
            interrupted = writing.sender
            try:
                writing.sender = self.describe()
                self.wire.write(self.buffer)
            finally:
                writing.sender = interrupted

    def wait(self) -> None:
        with self.lock.mutex:
            if not self.closed:
                self.wire.wait()

    def close(self) -> None:
        with self.lock.mutex:
            self.closed = True
            self.wire.close()


class Pipeline(pipeline.Pipeline):
    """Each call holds a lock, from reading the colours to the end of the write."""

    def __init__(
        self, base: _types.Base, limiter: Limiter, wire: Any, order: str, *, overridden: bool
    ) -> None:
        if wire.switch:  # The backend's lock is the innermost.
            self.locked_wire = wire.wire = LockedWire(wire.wire, self._describe)
            self.lock = wire.switch._lock
        else:
            self.locked_wire = wire = LockedWire(wire, self._describe)
            self.lock = wire.lock
        super().__init__(base, limiter, wire, order, overridden=overridden)
        self.blanked = False

    def _describe(self) -> Sender:
        skip = self.arranger.head // 3 if self.arranger else 0
        supply = self.share and self.share.supply
        switch = self.wire.switch and (self.wire.switch._io, not self.wire.switch._invert)
        limit = self.limiter.max_current
        return Sender(self.runs, skip, self.wire.invert, self.dither, limit, supply, switch)

    def open(self, runs: _types.Runs, supply: Any) -> None:
        self.runs = runs
        if isinstance(supply, Supply):
            self.lock = supply._lock
        self.lock.run(super().open, runs, supply)

    def limit_to(self, max_current: Optional[float]) -> None:
        self.lock.run(super().limit_to, max_current)

    def correct(self, *settings: Any, **named: Any) -> None:
        self.lock.run(partial(super().correct, *settings, **named))

    def measure(self) -> tuple[float, bool]:
        return self.lock.run(super().measure)

    def write(self, buffer: bytearray) -> None:
        if is_mid_frame():
            # Darkness fits any budget, so a handler that is about to exit need not wait for it.
            powered = not self.wire.switch or self.wire.switch._steady
            if powered and (self.locked_wire.dark or not any(buffer)):
                self.locked_wire.write(bytearray(len(self.locked_wire.buffer)))
            if buffer is not self.base.frame:
                buffer = bytearray(buffer)
        self.lock.run_or_defer(self._write, buffer)

    def _write(self, buffer: bytearray) -> None:
        if self.locked_wire.closed:
            return
        if not self.locked_wire.dark:
            return super().write(buffer)
        held = len(self.subclass_frames.held) if self.subclass_frames else 0
        try:
            super().write(bytearray(max(len(buffer), held)))
        except (OSError, RuntimeError):
            self.blanked = True  # The wire has failed, so another try would only delay the error.
            raise
        self.blanked = True

    def darken(self) -> None:
        """Turn every frame from now on into a blank one, whatever other threads draw."""
        self.locked_wire.dark = True

    def close(self) -> None:
        self.darken()
        self.lock.run_or_defer(self._close)

    def _close(self) -> None:
        if not self.locked_wire.closed:
            try:
                if not self.blanked:  # Ctrl-C, or a subclass, stopped the blank frame.
                    self._write(self.base.frame)
            finally:
                super().close()
