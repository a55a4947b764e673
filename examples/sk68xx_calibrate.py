# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Fit the current estimate to your own LEDs, with a meter in series with their supply."""

import time

import board

from sk68xx_circuitpython import SK68xx, parts

N = 30
RED = (255, 0, 0)

# Run this once and read the meter. Then put your two readings here and run it again.
OFF_MA = 18
LIT_MA = 153

with SK68xx(board.D5, N, part=parts.SK6805_EC15) as pixels:
    for name, color in (("OFF_MA", (0, 0, 0)), ("LIT_MA", RED)):
        pixels.fill(color)
        print("Read the meter for", name, "- the datasheet says", round(pixels.current))
        time.sleep(5)

# Use the fitted part in your own program in the same way.
mine = parts.SK6805_EC15.calibrated(n=N, off=OFF_MA, lit=LIT_MA, color=RED)
pixels = SK68xx(board.D5, N, part=mine)
pixels.fill((0, 128, 128))
print("The meter should now read about", round(pixels.current), "mA")

while True:
    time.sleep(1)
