# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The datasheets' figures, written out apart from the code under test."""

from collections import namedtuple

Sheet = namedtuple(
    "Sheet", "order channel idle t0l t1h t1l reset_us pins t0h period", defaults=((200, 400), 1200)
)
LOW = 20_000

SHEETS = {
    "SK6803-EC15": Sheet("GRB", 3, 1, (800, LOW), (580, 1000), (200, LOW), 80, "DIN VDD DOUT GND"),
    "SK6803-EC20": Sheet(
        "GRB", 3, 0.25, (800, LOW), (650, 1000), (200, LOW), 200, "VDD DOUT GND DIN"
    ),
    "SK6803-RG-EC14": Sheet(
        "RGB", 3.3, 0.45, (800, LOW), (650, 1000), (200, LOW), 200, "VDD DOUT GND DIN"
    ),
    "SK6805-EC10": Sheet(
        "GRB", 5, 0.3, (800, 1000), (600, 1000), (200, 600), 80, "GND DIN VDD DOUT"
    ),
    "SK6805-EC15": Sheet("GRB", 5, 1, (800, LOW), (580, 1000), (200, LOW), 80, "DIN VDD DOUT GND"),
    "SK6805-EC20": Sheet("GRB", 5, 1, (800, LOW), (580, 1000), (200, LOW), 80, None),
    "SK6805-2427": Sheet(
        "GRB", 5, 1, (750, 1050), (450, 750), (450, 750), 80, "DOUT GND DIN VDD", (150, 450), 650
    ),
    "SK6805MINI-E": Sheet("GRB", 5, 1, (800, LOW), (580, 1000), (200, LOW), 80, "VDD DOUT GND DIN"),
    # The stricter of its two revisions in each figure.
    "SK6812MINI-E": Sheet(
        "GRB", 14.5, 1, (800, LOW), (700, 1000), (200, LOW), 200, "VDD DOUT GND DIN", (250, 400)
    ),
    # These two cap only a 0's high and the whole bit. The first is as other projects quote it.
    "SK6805-EC15-001": Sheet(
        "GRB", 6.3, 0.5, (700, LOW), (700, LOW), (200, LOW), 200, "DIN VDD DOUT GND", period=900
    ),
    "SK6805-EC20-001": Sheet(
        "GRB", 5, 0.5, (700, LOW), (700, LOW), (200, LOW), 200, "GND DIN VDD DOUT", period=900
    ),
    "SK6805SIDE-S": Sheet(
        "GRB", 5, 0.35, (800, LOW), (650, 1000), (200, LOW), 200, "VDD GND DOUT DIN"
    ),
    "SK6805MICRO-J": Sheet(
        "GRB", 5, 1, (800, LOW), (580, 1000), (200, LOW), 80, "DOUT GND DIN VDD"
    ),
    "SK6805MINI": Sheet("GRB", 5, 1, (800, LOW), (580, 1000), (200, LOW), 80, "DIN VDD DOUT GND"),
}
NAMES = list(SHEETS)

# A low's most and a high's least as shares of VDD, and the least VDD. The most is 5.5 V for all.
LEVELS = {
    **dict.fromkeys(NAMES, (0.3, 0.7, 3.7)),
    "SK6805-2427": (0.3, 0.7, 3.5),
    "SK6805-EC15-001": (0.35, 0.78, 3.7),
    "SK6805-EC20-001": (0.3, 0.6, 3.5),
}


def current(name, data):
    return len(data) // 3 * SHEETS[name].idle + sum(data) / 255 * SHEETS[name].channel


def wire_bytes(name, colors):
    return bytes(color["RGB".index(c)] for color in colors for c in SHEETS[name].order)


def bit_fits(name, bit, high, low):
    sheet = SHEETS[name]
    highs, lows = (sheet.t1h, sheet.t1l) if bit else (sheet.t0h, sheet.t0l)
    return highs[0] <= high <= highs[1] and lows[0] <= low <= lows[1] and high + low >= sheet.period
