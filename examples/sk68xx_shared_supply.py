# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Two different strips on one 300 mA supply."""

import time

import board

from sk68xx_circuitpython import SK68xx
from sk68xx_circuitpython.power import Supply

supply = Supply(300)
left = SK68xx(board.D5, 16, part="SK6805-EC15", supply=supply)
right = SK68xx(board.D6, 16, part="SK6803-RG-EC14", supply=supply)

left.fill((255, 255, 255))  # Alone, it fits.

while True:
    # When the right strip lights, both dim. When it goes dark, the left one recovers.
    for color in ((255, 255, 255), (0, 0, 0)):
        time.sleep(1)
        right.fill(color)
        print(round(supply.current), "mA in all")
