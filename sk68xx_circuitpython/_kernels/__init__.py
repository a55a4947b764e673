# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Faster ways to do what the stages' own loops do: with ulab, the native ``PixelBuf`` or CPython.

`_types` says what each provides. A kernel is optional, so it gets only the RAM that is left over.
"""

SHORTEST = 93  # Bytes. Each call to ulab has a fixed cost and allocates, so 30 pixels use loops.
# Why a kernel cannot be had. After no memory, 8.2 keeps half a module, and ulab may work otherwise.
UNAVAILABLE = MemoryError, ImportError, NotImplementedError


def headroom(size: int) -> bytearray:
    """Return RAM to hold while a kernel is made: enough for show(), and for a later setting."""
    return bytearray(4096 + 2 * size)
