# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""A slow, dim breath with no visible steps."""

import math
import time

import board

from sk68xx_circuitpython import SK68xx

# So dim a strip has only 26 levels. Dither makes the ones in between, by alternating quickly.
pixels = SK68xx(board.D5, 16, part="SK6805-EC15", brightness=0.1, gamma=2.6, dither=True)

start = time.monotonic()

while True:
    level = int(127.5 - 127.5 * math.cos((time.monotonic() - start) * 1.5))
    # Dither moves on with each frame and needs about 400 a second, so this loop never sleeps.
    pixels.fill((level, level * 3 // 4, level // 2))
