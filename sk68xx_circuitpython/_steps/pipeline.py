# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""A frame's way from the ``PixelBuf`` to the wire, through the steps that are switched on.

colours → gamma, balance, brightness → limit, supply → dither → order, skip → switch → wire
"""

from .. import _kernels
from .frame import Frame, totalled

try:
    from typing import Any, Optional

    from .. import _types
    from . import Limiter
    from .correction import Correction
    from .runs import Arranger
    from .subclass_frames import SubclassFrames
    from .supply import Share
except ImportError:
    pass

_SAME = object()


class Pipeline:
    """``overridden`` says that a subclass has its own ``_transmit``, which may edit any frame."""

    kernel: Any = None
    gamma: Optional[float] = None
    white_balance: _types.Balance = None
    dither = False
    correction: Optional[Correction] = None
    share: Optional[Share] = None
    arranger: Optional[Arranger] = None
    subclass_frames: Optional[SubclassFrames] = None

    def __init__(
        self, base: _types.Base, limiter: Limiter, wire: Any, order: str, *, overridden: bool
    ) -> None:
        self.base = base
        self.limiter = limiter
        self.wire = wire
        self.order = order
        self.overridden = overridden
        self.count = 0  # Of frames, in eights.
        if limiter.max_current is not None:
            self._need_kernel()

    def write(self, buffer: bytearray) -> None:
        try:
            if buffer is self.base.frame and not self.overridden:
                frame = self._own_frame()
            else:
                frame = self._subclass_frame(buffer)
            self.count = (self.count + 1) % 8
            if self.share:
                self.share.show(frame)
            else:
                self.send(frame, self.limiter.budget)
        finally:
            self.base.restore()

    def send(self, frame: Frame, allowed: Optional[int]) -> bytearray:
        """Dim a frame to a total, and put it on the wire. Return the dimmed bytes."""
        data = frame.within(allowed)
        if self.wire.switch:
            self.wire.faint = frame.faint
        self.wire.write(self.arranger.arrange(data) if self.arranger else data)
        return data

    def measure(self) -> tuple[float, bool]:
        """Return the mA of what `write` would send, and whether that is dimmed."""
        try:
            frame = self._own_frame()
            allowed = self.share.allowance_for(frame) if self.share else self.limiter.budget
            current = self.limiter.current(frame.within(allowed))
            if self.wire.switch:
                self.wire.faint = frame.faint
            return current, frame.exceeds(allowed)
        finally:
            self.base.restore()

    def _own_frame(self) -> Frame:
        limiter = self._limiter_in_use()
        if not self.correction:
            return totalled(self.kernel, self.base.levels(), limiter)
        colors, brightness = self.base.colors()
        return self.correction.apply(colors, brightness, limiter, self.count)

    def _subclass_frame(self, buffer: bytearray) -> Frame:
        if not self.subclass_frames:
            from .subclass_frames import SubclassFrames

            size, lit = len(self.base.frame), not self.overridden
            self.subclass_frames = SubclassFrames(self.limiter, size, may_be_lit=lit)
            self.overridden = True
        frames = self.subclass_frames
        data = frames.add(buffer)
        if not self.correction:
            return totalled(frames.kernel, data, self._limiter_in_use())
        colors, brightness = self.base.colors()
        if not self.base.made(data):
            colors = frames.undimmed(brightness)
        if frames.made_from is not self.correction:
            settings = self.gamma, self.white_balance, self.order
            frames.correction = type(self.correction)(frames.kernel, *settings)
            frames.made_from = self.correction
        return frames.correction.apply(colors, brightness, self._limiter_in_use(), self.count)

    def _limiter_in_use(self) -> Optional[Limiter]:
        return self.limiter if self.share or self.limiter.budget is not None else None

    # Each of these changes a setting, or raises and changes nothing.

    def limit_to(self, max_current: Optional[float]) -> None:
        if max_current is not None:
            self._need_kernel()
        self.limiter.limit_to(max_current)

    def correct(self, gamma: Any = _SAME, balance: Any = _SAME, dither: Any = _SAME) -> None:
        gamma = self.gamma if gamma is _SAME else gamma
        balance = self.white_balance if balance is _SAME else balance
        dither = self.dither if dither is _SAME else bool(dither)
        correction: Any = None
        if dither:
            from .dither import Dither

            correction = Dither(self._need_kernel(), gamma, balance, self.order)
        elif gamma is not None or balance is not None:
            from .correction import Correction

            correction = Correction(self._need_kernel(), gamma, balance, self.order)
        self.correction, self.gamma, self.dither = correction, gamma, dither
        self.white_balance = correction.white_balance if correction else None

    def open(self, runs: _types.Runs, supply: Any) -> None:
        if supply is None:
            return self.wire.open(runs)
        from .supply import Share

        self._need_kernel()
        share = Share(supply, self.limiter, self.wire, self.send, len(self.base.frame))
        self.wire.open(runs)
        try:
            share.join()
        except BaseException:
            self.wire.close()
            raise
        self.share = share

    def wait(self) -> None:
        self.wire.wait()

    def darken(self) -> None:
        """Prepare for the last, blank frame. Only threads make that any work."""

    def close(self) -> None:
        share, self.share = self.share, None
        try:
            self.wire.close()
        finally:
            if share:
                share.leave()

    def _need_kernel(self) -> _types.Kernel:
        self.kernel = self.kernel or _kernels.kernel(len(self.base.frame))
        return self.kernel
