# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""One changed line for a program that was written for neopixel_spi, against the real library."""

import neopixel_spi
import pytest
from datasheet import NAMES, SHEETS, bit_fits
from test_spi import Bus
from waveforms import spi_runs, spi_to_bytes

import sk68xx_circuitpython.spi as ours


def program(neopixel, bus, order, **options):
    order = getattr(neopixel, order) if isinstance(order, str) else order
    pixels = neopixel.NeoPixel_SPI(bus, 3, pixel_order=order, brightness=0.4, **options)
    pixels.fill(0x102030)
    pixels[1] = (255, 0, 7)
    pixels.brightness = 0.9
    pixels[::2] = [(9, 99, 199), 0xFF00FF]
    pixels.deinit()
    pixels[pixels.n - 1] = 0x80  # That library's strip outlives its deinit.
    return [spi_to_bytes(data, hz) for data, hz in bus.transfers]


@pytest.mark.parametrize("order", [None, "RGB", "GRB", (1, 2, 0)])
@pytest.mark.parametrize("options", [{}, {"frequency": 6_000_000, "bit1": 0xF8, "bpp": 3}])
def test_the_colours_are_those_of_the_real_library(order, options):
    assert program(ours, Bus(), order, **options) == program(neopixel_spi, Bus(), order, **options)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize(
    "options",
    [{"frequency": 800_000}, {"frequency": 2.4e6, "bit0": 0x80, "bit1": 0xFE}, {"reset_time": 0}],
)
def test_no_argument_gives_pulses_outside_the_parts_timing(name, options):
    bus = Bus()
    ours.NeoPixel_SPI(bus, 1, part=name, **options).fill(0xA5A5A5)
    lead_in, *pulses, reset = spi_runs(*bus.transfers[0])
    assert min(lead_in, reset) > SHEETS[name].reset_us * 1000
    assert all(bit_fits(name, hi > 450, hi, lo) for hi, lo in zip(pulses[::2], pulses[1::2]))


def test_reset_time_lengthens_the_reset():
    bus = Bus()
    ours.NeoPixel_SPI(bus, 1, reset_time=0.001).fill(1)
    lead_in, *_, reset = spi_runs(*bus.transfers[0])
    assert 1_000_000 < min(lead_in, reset) < 1_200_000


@pytest.mark.parametrize(
    "bad, words",
    [({"reset_time": value}, "reset_time") for value in (-1.0, 80, "1", float("nan"))]
    + [({"pixel_order": order}, "3 channels, not 4") for order in (ours.RGBW, ours.GRBW)],
)
def test_bad_arguments(bad, words):
    with pytest.raises(ValueError, match=words):
        ours.NeoPixel_SPI(Bus(), 1, **bad)


def test_a_with_block_ends_the_strip():
    with ours.NeoPixel_SPI(Bus(), 1) as pixels:
        pixels.fill(1)
    with pytest.raises(ValueError, match="deinitialized"):
        pixels.show()
