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
}
NAMES = list(SHEETS)


def current(name, data):
    return len(data) // 3 * SHEETS[name].idle + sum(data) / 255 * SHEETS[name].channel


def wire_bytes(name, colors):
    return bytes(color["RGB".index(c)] for color in colors for c in SHEETS[name].order)


def bit_fits(name, bit, high, low):
    sheet = SHEETS[name]
    highs, lows = (sheet.t1h, sheet.t1l) if bit else (sheet.t0h, sheet.t0l)
    return highs[0] <= high <= highs[1] and lows[0] <= low <= lows[1] and high + low >= sheet.period
