# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""A battery badge: a rainbow for each press of a button, and no LED current in between."""

import time

import alarm
import board
from rainbowio import colorwheel

from sk68xx_circuitpython import SK68xx
from sk68xx_circuitpython.power import Switch

DATA = board.D5
POWER = board.D6  # To the switch in the LEDs' supply. The guide has a circuit.
BUTTON = board.D2  # Wire it from this pin to ground.

pixels = SK68xx(DATA, 12, part="SK6805-EC15", max_current=60, switch=Switch(POWER))

# The first lit frame turns the supply on.
for shift in range(0, 512, 8):
    pixels[:] = [colorwheel((i * 256 // len(pixels) + shift) % 256) for i in range(len(pixels))]
    time.sleep(0.04)

# And a dark one turns it off.
pixels.fill(0)
pixels.wait()

# When the board wakes, it runs this program again from the top.
alarm.exit_and_deep_sleep_until_alarms(alarm.pin.PinAlarm(BUTTON, value=False, pull=True))
