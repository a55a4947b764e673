# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""A Linux service that goes dark when it is stopped, by systemctl or by Ctrl-C."""

import signal
import sys
import time

import board

from sk68xx_circuitpython import SK68xx
from sk68xx_circuitpython.spi import SK68xx_SPI

# SIGTERM would end Python on the spot, with the LEDs lit. Exiting instead leaves the "with" block.
signal.signal(signal.SIGTERM, lambda *_: sys.exit())

if "PI_5" in board.board_id or "PI_CM5" in board.board_id:  # A Raspberry Pi 5 needs no SPI.
    pixels = SK68xx(board.D18, 30, part="SK6805-EC15", max_current=250)
else:
    pixels = SK68xx_SPI(board.SPI(), 30, part="SK6805-EC15", max_current=250)

with pixels:
    while True:
        for color in ((255, 80, 0), (80, 20, 0)):
            pixels.fill(color)
            time.sleep(1)
