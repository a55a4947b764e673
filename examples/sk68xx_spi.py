# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Marching stripes over SPI: on any Linux board, an FT232H or a CircuitPython board."""

import time

import board
import busio

from sk68xx_circuitpython.spi import SK68xx_SPI

# Wire DIN to MOSI and leave the clock pin unconnected. Some boards call that pin SCLK.
spi = busio.SPI(board.SCK, MOSI=board.MOSI)

# The strip picks a clock and a bit pattern that suit the part.
pixels = SK68xx_SPI(spi, 30, part="SK6805-EC15", auto_write=False)

stripes = [(80, 0, 0), (0, 80, 0), (0, 0, 80)]

while True:
    for step in range(3):
        pixels[:] = [stripes[(i + step) % 3] for i in range(len(pixels))]
        pixels.show()
        time.sleep(0.3)
