# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""A battery badge: a rainbow for each press of a button, and no LED current in between."""

import time

import board
import digitalio
from rainbowio import colorwheel

from sk68xx_circuitpython import SK68xx
from sk68xx_circuitpython.power import Switch

DATA = board.D5
POWER = board.D6  # To the switch in the LEDs' supply. The guide has a circuit.
BUTTON = board.D2  # Wire it from this pin to ground.

pixels = SK68xx(DATA, 12, part="SK6805-EC15", max_current=60, switch=Switch(POWER))


def wait_for_a_press() -> None:
    try:
        import alarm

        # When the board wakes, it runs this program again from the top.
        alarm.exit_and_deep_sleep_until_alarms(alarm.pin.PinAlarm(BUTTON, value=False, pull=True))
    except (ImportError, NotImplementedError, ValueError) as reason:
        # A Pico 2 has no alarm. An STM32 cannot wake on a low pin, and some chips on only a few.
        print("Waiting without deep sleep:", reason)
    with digitalio.DigitalInOut(BUTTON) as button:
        button.switch_to_input(digitalio.Pull.UP)
        while button.value:
            time.sleep(0.02)


while True:
    # The first lit frame turns the supply on.
    for shift in range(0, 512, 8):
        pixels[:] = [colorwheel((i * 256 // len(pixels) + shift) % 256) for i in range(len(pixels))]
        time.sleep(0.04)

    # And a dark one turns it off.
    pixels.fill(0)
    pixels.wait()
    wait_for_a_press()
