# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Gives the stages faster kernels, once every buffer that they cannot do without is made."""

from .. import _kernels
from .._platform import NATIVE, ON_BOARD, ulab

try:
    from typing import Optional

    from .color import Color
    from .limit import Limit
    from .runs import Arranger
except ImportError:
    pass

if ON_BOARD:

    def speed_up(
        color: Optional[Color], limit: Optional[Limit], arranger: Optional[Arranger], size: int
    ) -> None:
        vector = ulab and size >= _kernels.SHORTEST
        try:
            if [stage for stage in (color, limit, arranger) if stage and not stage.fast]:
                _held = _kernels.headroom(size)
            if limit and not limit.fast and vector:
                from .._kernels.vector import Scaler

                limit.fast = Scaler(limit.out)
            elif limit and not limit.fast and NATIVE:
                from .._kernels.native import NativeScaler

                limit.fast = NativeScaler(size)
            if color and not color.fast and vector:
                from .._kernels.vector_curve import Curve

                color.fast = Curve(size, color.table, color.gamma or 1, color.factors, color.dither)
            if arranger and vector:
                from .._kernels.vector_copy import copy_channel

                arranger.fast = copy_channel
        except _kernels.UNAVAILABLE:
            pass  # The stages' own loops do the work.

else:
    from .._kernels import cpython

    def speed_up(
        color: Optional[Color], limit: Optional[Limit], arranger: Optional[Arranger], size: int
    ) -> None:
        if limit:
            limit.fast = cpython.Scaler()
        if color and not color.fast:
            color.fast = cpython.Curve(color.table, color.factors)
        if arranger:
            arranger.fast = cpython.copy_channel
