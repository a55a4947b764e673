# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""A rainbow that flows along the strip."""

import time

import board
from rainbowio import colorwheel

from sk68xx_circuitpython import SK68xx

# With auto_write off, nothing changes until show(), so each frame appears whole.
pixels = SK68xx(board.D5, 30, part="SK6805-EC15", brightness=0.5, auto_write=False)

while True:
    for shift in range(0, 256, 4):
        for i in range(len(pixels)):
            # colorwheel turns 0 to 255 into red, green, blue and back to red.
            pixels[i] = colorwheel((i * 256 // len(pixels) + shift) % 256)
        pixels.show()
        time.sleep(0.04)
