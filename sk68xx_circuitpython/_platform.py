# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Which Python this is, and which ``PixelBuf`` it gives."""

import sys

ON_BOARD = sys.implementation.name in ("circuitpython", "micropython")

if ON_BOARD:
    from adafruit_pixelbuf import PixelBuf
else:
    from ._cpython.pixelbuf import PixelBuf

# Only the pure-Python base has this method.
NATIVE = not hasattr(PixelBuf, "parse_byteorder")
