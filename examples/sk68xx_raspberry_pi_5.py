# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""A dot that runs along the strip, on a Raspberry Pi 5. Run 'sk68xx doctor' first."""

import time

import board

from sk68xx_circuitpython import SK68xx

# Wire DIN, through a level shifter, to GPIO 18 (header pin 12). A Pi 5 needs no SPI.
# "with" turns the LEDs off when you press Ctrl-C.
with SK68xx(board.D18, 30, part="SK6805-EC15", auto_write=False) as pixels:
    while True:
        for i in range(len(pixels)):
            pixels.fill((0, 0, 10))
            pixels[i] = (255, 0, 80)
            pixels.show()
            time.sleep(0.05)
