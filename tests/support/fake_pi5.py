# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Makes this process a Raspberry Pi 5 for the real Blinka, with models of gpiod and the backend.

The backend gives a pin to the PIO only when it differs from the last, and returns with 640 µs
still to send. Any use of a line as a GPIO takes it from the PIO. Time passes only in sleep().
"""

import os
import sys
import time
import types
from unittest import mock

from adafruit_platformdetect.board import Board

os.environ.update(
    BLINKA_FORCEBOARD="RASPBERRY_PI_5", BLINKA_FORCECHIP="BCM2XXX", BLINKA_SKIP_DEPENDENCY_CHECK="1"
)
Board.any_raspberry_pi = property(lambda self: True)
log, in_pio, claimed = [], set(), set()
now = busy_until = 0.0
last_pin = None


def sleep(seconds):
    global now
    now += seconds


def take_from_pio(number):
    if number in in_pio and now < busy_until:
        log.append("cut")
    in_pio.discard(number)


class Line:
    def __init__(self, config, consumer):
        [self.number] = config
        if self.number in claimed:
            raise OSError("Device or resource busy")
        claimed.add(self.number)

    def reconfigure_lines(self, config):
        take_from_pio(self.number)

    def set_value(self, number, value):
        pass

    def release(self):
        take_from_pio(self.number)
        claimed.discard(self.number)


def neopixel_write(gpio, buffer):
    global last_pin, now, busy_until
    number = getattr(gpio, "_pin", gpio).id
    if number != last_pin:
        in_pio.add(number)
    last_pin, now = number, max(now, busy_until)
    busy_until = now + 640e-6
    log.append(bytes(buffer) if number in in_pio else "lost")


time.sleep = sleep
sys.modules["gpiod"] = mock.MagicMock(__version__="2.3.0", __spec__=mock.Mock())
sys.modules["adafruit_raspberry_pi5_neopixel_write"] = types.SimpleNamespace(
    neopixel_write=neopixel_write, __spec__=mock.Mock()
)

from adafruit_blinka.microcontroller.generic_linux import raspberry_pi_pin  # noqa: E402

raspberry_pi_pin.Pin._open_chip = lambda self: types.SimpleNamespace(
    request_lines=Line, close=lambda: None
)
