# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Ready-made effects from Adafruit's LED Animation library.

On a board: circup install adafruit_led_animation
On a computer: pip install adafruit-circuitpython-led-animation
"""

import board
from adafruit_led_animation.animation.chase import Chase
from adafruit_led_animation.animation.comet import Comet
from adafruit_led_animation.sequence import AnimationSequence

from sk68xx_circuitpython import SK68xx

pixels = SK68xx(board.D5, 30, part="SK6805-EC15", auto_write=False, max_current=300)

comet = Comet(pixels, speed=0.04, color=(0, 80, 255), tail_length=10)
chase = Chase(pixels, speed=0.1, color=(255, 60, 0), size=2, spacing=3)
effects = AnimationSequence(comet, chase, advance_interval=3)  # Three seconds each.

while True:
    effects.animate()
