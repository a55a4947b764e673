# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Borrows an SPI bus, and gives it back whatever interrupts."""

import time

from .._platform import ON_BOARD

try:
    from typing import Callable, Optional

    from .. import _types
except ImportError:
    pass

_PATIENCE = 2  # Seconds.
_held: dict[Optional[int], bool] = {}  # For each bus: whether the lock on it is ours.


def use(spi: _types.Bus, action: Callable[[], _types.Result]) -> _types.Result:
    """Call ``action`` with the bus locked."""
    key = None if ON_BOARD else id(spi)  # Nothing interrupts a board, so it holds one at a time.
    if _held.get(key):
        # This is a signal handler, inside our own write. The lock may not be taken quite yet.
        taken = spi.try_lock()
        result = action()
        if taken:
            spi.unlock()
        return result
    try:
        _lock(spi, key)
        result = action()
        spi.unlock()
        _held.pop(key, None)
        return result
    except BaseException:
        if _held.pop(key, False):
            try:
                spi.unlock()
            except RuntimeError:
                pass  # It was free after all.
        raise


def _lock(spi: _types.Bus, key: Optional[int]) -> None:
    since = None
    # Blinka's bus locks even when deinitialised. A board's never does.
    while getattr(spi, "_spi", spi) is not None:
        # Ctrl-C can land between taking the lock and hearing so. Note first what is expected.
        _held[key] = not getattr(spi, "_locked", since is not None)
        _held[key] = spi.try_lock()
        if _held[key]:
            return
        if since is None:
            since = time.monotonic()
        elif time.monotonic() - since > _PATIENCE:
            break
        time.sleep(0.001)
    raise RuntimeError(
        "The SPI bus is deinitialized, or was left locked. Keep it open, and unlock it after use"
    )
