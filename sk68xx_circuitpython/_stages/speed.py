# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Gives the stages faster kernels, once every buffer that they cannot do without is made."""

from .. import _kernels
from .._platform import NATIVE, ON_BOARD, ulab

if not ON_BOARD:
    from .._kernels import cpython

try:
    from typing import Optional

    from .color import Color
    from .limit import Limit
except ImportError:
    pass


def speed_up(color: Optional[Color], limit: Optional[Limit], size: int) -> None:
    """A stage that gets no kernel does the work in its own loop."""
    vector = ulab and size >= _kernels.SHORTEST
    if color and color.dither:
        limit = None  # Dither sums and dims for it, so its kernel would only take RAM.
    try:
        if (color and not color.fast) or (limit and not limit.fast):
            _held = _kernels.headroom(size)
        if limit and not limit.fast:
            if vector:
                from .._kernels.vector import Scaler

                limit.fast = Scaler(limit.out if len(limit.out) == size else bytearray(size))
            elif NATIVE:
                from .._kernels.native import NativeScaler

                limit.fast = NativeScaler(size)
            elif not ON_BOARD:
                limit.fast = cpython.Scaler()
        if color and not color.fast:
            if vector:
                from .._kernels.vector_curve import Curve

                gamma, words = color.gamma or 1, limit and getattr(limit.fast, "words", None)
                color.fast = Curve(size, color.table, gamma, color.factors, color.dither, words)
            elif not ON_BOARD:
                color.fast = cpython.Curve(color.table, color.factors)
    except _kernels.UNAVAILABLE:
        pass
