# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The current that a frame draws, and what the stages would make of one that is not yet sent."""

from .._platform import ON_BOARD

try:
    from typing import Optional

    from .. import _types
    from .color import Color
    from .dither import Dither
    from .limit import Limit
    from .switch import Switcher
except ImportError:
    pass


def draw(limit: Limit, total: float) -> float:
    """Return the mA of a frame with this total."""
    return limit.idle + total / 255 * limit.part.channel_current


def current(limit: Limit, frame: bytearray) -> float:
    return draw(limit, limit.weights.weigh(frame) if limit.weights else sum(frame))


def estimate(
    base: _types.Base,
    frame: bytearray,
    color: Optional[Color],
    limit: Limit,
    switch: Optional[Switcher],
) -> tuple[float, bool]:
    """Return the mA of the base's own frame once it is shown, and whether the limit dims it."""
    if color:
        from .color import undimmed

        frame = undimmed(base, frame, color.out)
    elif not ON_BOARD:
        frame = base._sk68xx_store.levels()  # There, only show() fills the frame.
    if color and color.dither:
        dither: Dither = color  # type: ignore[assignment]
        brightness = base.brightness
        total = dither.total(frame, brightness) if limit.active else 0
        allowed = limit.allowance(total)
        frame = dither.dim(frame, allowed, total, brightness)
    else:
        frame = color.correct(frame) if color else frame
        total = limit.total(frame) if limit.active else 0
        allowed = limit.allowance(total)
        frame = limit.dim(frame, allowed, total, 1)
    powered = current(limit, frame)
    return switch.current(powered, limit.idle) if switch else powered, allowed < total
