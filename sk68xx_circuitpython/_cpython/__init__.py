# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""For CPython only. Boards do not need this folder."""

from .guard import Guard
from .locked_wire import LockedWire
from .pi5 import pin_wire as PinWire
from .pixelbuf import PixelBuf

__all__ = ["Guard", "LockedWire", "PinWire", "PixelBuf"]
