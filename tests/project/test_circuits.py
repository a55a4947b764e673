# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The guide's circuits, worked out from the values in their pictures."""

import inspect
import re
from math import log
from xml.etree import ElementTree

import pytest
from interpreters import ROOT

from sk68xx_circuitpython.power import Switch

GUIDE = (ROOT / "docs/guide.md").read_text(encoding="utf-8")
UNITS = {"kΩ": 1e3, "nF": 1e-9}

ESP32_PULL_UP = 45e3
BSS138_LEAST_THRESHOLD = 0.5  # Volts.
AO3401_THRESHOLD = (0.5, 1.3)
HUNDRED_PIXELS = 100 * 100e-9  # Farads.


def drawn(picture, tag):
    return ElementTree.parse(ROOT / "docs/images" / picture).findall(f".//{{*}}{tag}")


def value(name):
    [label] = (text.text for text in drawn("switch.svg", "text") if text.get("id") == name)
    assert label in GUIDE
    figure, unit = label.split()
    return float(figure) * UNITS[unit]


def test_the_switch_is_off_when_an_esp32_releases_the_pin():
    gate = 3.3 * value("pull-down") / (value("pull-down") + ESP32_PULL_UP)
    assert gate < BSS138_LEAST_THRESHOLD and f"at {gate:.1f} V" in GUIDE


@pytest.mark.parametrize("supply", [3.5, 4.2, 5.5])
@pytest.mark.parametrize("threshold", AO3401_THRESHOLD)
def test_the_switch_starts_softly_and_within_the_default_settle(supply, threshold):
    series, pull_up, capacitor = map(value, ("series", "pull-up", "soft-start"))
    # The gate falls to the threshold, and rests there while its current charges the capacitor.
    final, resistance = supply * pull_up / (series + pull_up), 1 / (1 / series + 1 / pull_up)
    delay = resistance * capacitor * log(final / (final - threshold))
    volts_a_second = (final - threshold) / resistance / capacitor
    assert HUNDRED_PIXELS * volts_a_second < 0.15  # Amps: a small cell can give that.
    settle = inspect.signature(Switch).parameters["settle"].default
    assert delay + supply / volts_a_second < settle / 2  # The rest is for the LEDs to start.
    assert final > 2.5  # The lowest gate drive at which an AO3401 is rated.


def test_the_level_shifter_is_enabled():
    [pin] = (text for text in drawn("wiring.svg", "text") if text.text == "/OE")
    [wires] = (path.get("d") for path in drawn("wiring.svg", "path") if "M30 245H" in path.get("d"))
    assert re.search(rf"M{pin.get('x')} \d+V245", wires), "no wire from /OE to the ground rail"
