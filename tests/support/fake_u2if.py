# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Makes this process a QT Py with u2if for the real Blinka, by faking only the USB bridge."""

import os
import sys
from unittest import mock

os.environ.update(BLINKA_FORCEBOARD="QTPY_U2IF", BLINKA_FORCECHIP="RP2040_U2IF")
levels = {}
sys.modules["hid"] = mock.MagicMock()
sys.modules["adafruit_blinka.microcontroller.rp2040_u2if.rp2040_u2if"] = mock.MagicMock(
    rp2040_u2if=mock.MagicMock(gpio_set_pin=levels.__setitem__)
)
