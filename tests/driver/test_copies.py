# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""On CPython, a strip can be copied and pickled if its hardware objects can."""

import copy
import pickle

import pytest
from test_interrupts import Bus

from sk68xx_circuitpython import SK68xx
from sk68xx_circuitpython.power import Supply
from sk68xx_circuitpython.spi import SK68xx_SPI


@pytest.mark.parametrize("clone", [copy.deepcopy, lambda strip: pickle.loads(pickle.dumps(strip))])
@pytest.mark.parametrize(
    "options", [{}, {"gamma": 2.6, "max_current": 20}, {"dither": True, "skip": 1}, "supply"]
)
def test_a_copy_has_the_colours_and_a_life_of_its_own(clone, options):
    bus = Bus()
    pixels = SK68xx_SPI(bus, 2, **({"supply": Supply(20)} if options == "supply" else options))
    pixels.fill((255, 0, 0))
    twin_bus, twin = clone((bus, pixels))
    twin[1] = (0, 0, 255)
    assert (twin[0], pixels[1], twin.gamma) == ((255, 0, 0), (255, 0, 0), pixels.gamma)
    assert twin_bus.frames()[-1][-6:] == bytes([0, 255, 0, 0, 0, 255]) and len(bus.sent) == 1


def test_a_strip_on_a_pin_can_be_copied(board):
    pixels = SK68xx(board.D5, 2, max_current=10)
    pixels.fill((1, 2, 3))
    twin = copy.deepcopy(pixels)
    pixels.fill(0)
    assert list(twin) == [(1, 2, 3)] * 2
