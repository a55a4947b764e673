# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""A frame that is ready but for the limit."""

try:
    from typing import Any, Optional
except ImportError:
    pass


class Frame:
    """Corrected bytes and their total. A supply may send it again within another allowance."""

    faint = False  # Whether the last bytes, even if dark, belong to a picture that dither lights.

    def __init__(self, kernel: Any, data: bytearray, total: int) -> None:
        self.kernel = kernel
        self.data = data
        self.total = total

    def exceeds(self, allowed: Optional[int]) -> bool:
        return allowed is not None and self.total > allowed

    def within(self, allowed: Optional[int]) -> bytearray:
        """Return the bytes to send, whose total is at most ``allowed``."""
        if allowed is None or self.total <= allowed:
            return self.data
        return self.kernel.scale(self.data, allowed, self.total)


def totalled(kernel: Any, data: bytearray, limiter: Any) -> Frame:
    """Return bytes as a frame. Totals are slow, so with no ``limiter`` it has none."""
    if not limiter:
        return Frame(kernel, data, 0)
    return Frame(kernel, data, limiter.total(data) if limiter.weights else kernel.total(data))
