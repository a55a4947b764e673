# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The same fade on two strips: plain on D5, and with gamma on D6."""

import time

import board

from sk68xx_circuitpython import SK68xx

plain = SK68xx(board.D5, 32, auto_write=False)
# Gamma spreads the steps so that they look even. White balance tames strong green and blue.
corrected = SK68xx(board.D6, 32, auto_write=False, gamma=2.6, white_balance=(1.0, 0.95, 0.95))

while True:
    for shift in range(64):
        for pixels in (plain, corrected):
            for i in range(len(pixels)):
                step = (i + shift) % 64
                level = min(step, 63 - step) * 255 // 31  # Up to 255, then down again.
                pixels[i] = (level, level, level)
            pixels.show()
        time.sleep(0.06)
