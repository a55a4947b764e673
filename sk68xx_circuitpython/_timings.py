# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The parts' timings. A strip on a pin does without them, since the platform makes its pulses."""

from collections import namedtuple

# In ns. The four pulses are (least, most) windows; period and reset are minimums.
Timing = namedtuple("Timing", ("t0h", "t0l", "t1h", "t1l", "period", "reset"))

ALL = {
    "EC15": Timing((200, 400), (800, 20000), (580, 1000), (200, 20000), 1200, 80000),
    "EC20": Timing((200, 400), (800, 20000), (650, 1000), (200, 20000), 1200, 200000),
    "EC10": Timing((200, 400), (800, 1000), (600, 1000), (200, 600), 1200, 80000),
    "2427": Timing((150, 450), (750, 1050), (450, 750), (450, 750), 650, 80000),
    # Inside both revisions of the SK6812MINI-E's sheet.
    "6812": Timing((250, 400), (800, 20000), (700, 1000), (200, 20000), 1200, 200000),
    # The revision of 2025 limits a 1 only by the longest bit.
    "001": Timing((200, 400), (700, 20000), (700, 20000), (200, 20000), 900, 200000),
}
