# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""First light: wipe red, green and blue along the strip."""

import time

import board

from sk68xx_circuitpython import SK68xx

# Change these to your data pin, your number of pixels and the name on your reel.
pixels = SK68xx(board.D5, 30, part="SK6805-EC15", brightness=0.3)

while True:
    for color in ((255, 0, 0), (0, 255, 0), (0, 0, 255)):
        for i in range(len(pixels)):
            pixels[i] = color  # The LED changes at once.
            time.sleep(0.03)
