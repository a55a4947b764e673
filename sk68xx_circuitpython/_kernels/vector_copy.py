# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The kernel in ulab that puts a run in its own byte order."""

from ulab import numpy as np


def copy_channel(source: bytearray, start: int, target: bytearray, to: int, count: int) -> None:
    """See `_types.CopyChannel`."""
    channel = np.frombuffer(target, dtype=np.uint8)[to : to + 3 * count - 2 : 3]
    channel -= channel
    channel += np.frombuffer(source, dtype=np.uint8)[start : start + 3 * count - 2 : 3]
