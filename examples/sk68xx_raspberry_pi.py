# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""A dot that runs along the strip, on a Raspberry Pi 0 to 4. Run 'sk68xx doctor' first.

For a Pi 5, use sk68xx_raspberry_pi_5.py.
"""

import time

import board

from sk68xx_circuitpython.spi import SK68xx_SPI

# Wire DIN, through a level shifter, to GPIO 10 (MOSI, header pin 19). SPI needs no sudo, and
# on a Pi 0 to 4 it is the only way to meet these LEDs' timing.
# "with" turns the LEDs off when you press Ctrl-C.
with SK68xx_SPI(board.SPI(), 30, part="SK6805-EC15", auto_write=False) as pixels:
    while True:
        for i in range(len(pixels)):
            pixels.fill((0, 0, 10))
            pixels[i] = (255, 0, 80)
            pixels.show()
            time.sleep(0.05)
