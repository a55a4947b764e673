# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""How bytes are worked on: with ulab, with plain loops, or in CPython's own ways.

`_types.Kernel` and `_types.Encoder` say what each provides. A strip chooses once, here. Loops need
the least memory, so they are also the fallback. ``size`` is a frame's length in bytes.
"""

from .._platform import ON_BOARD

try:
    from typing import Any

    from .. import _types
except ImportError:
    pass

SHORTEST = 90  # Each call to ulab has a fixed cost, so loops are quicker for a shorter frame.
ulab: Any = None
try:
    if ON_BOARD:
        import ulab  # type: ignore[no-redef]
except ImportError:
    pass


def kernel(size: int) -> _types.Kernel:
    """Return what does the arithmetic on a strip's frames."""
    if not ON_BOARD:
        from .cpython import Kernel

        return Kernel()
    try:
        if ulab and size >= SHORTEST:
            from .vector import Kernel

            return Kernel(size)
    except (MemoryError, NotImplementedError):
        pass
    from .loops import Kernel

    return Kernel(size)


def encoder(size: int, *layout: Any) -> _types.Encoder:
    """Return what turns a strip's frames into SPI bytes."""
    if not ON_BOARD:
        from .cpython import Encoder

        return Encoder(*layout)
    try:
        if ulab and size >= SHORTEST:
            from .vector_encoder import Encoder

            return Encoder(size, *layout)
    except MemoryError:
        pass
    from .loop_encoder import Encoder

    return Encoder(*layout)
