# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
from fractions import Fraction
from itertools import product

import pytest
from datasheet import NAMES, SHEETS, bit_fits, wire_bytes
from hypothesis import example, given
from hypothesis import strategies as st
from waveforms import spi_runs, spi_to_bytes

from sk68xx_circuitpython.spi import SK68xx_SPI

COLORS = [(0, 255, 0xA5), (1, 128, 0x5A)]


class Bus:
    def __init__(self, gives=lambda hz: hz, reports=True):
        self.gives, self.reports = gives, reports
        self.locked, self.busy_for, self.broken = False, 0, None
        self.transfers = []

    def try_lock(self):
        assert not self.locked
        self.busy_for -= 1
        self.locked = self.busy_for < 0
        return self.locked

    def unlock(self):
        self.locked = False

    def configure(self, baudrate, polarity, phase, bits=8):
        self.use("configure")
        self.hz = self.gives(baudrate)

    @property
    def frequency(self):
        if not self.reports:
            raise NotImplementedError
        return self.hz

    def write(self, data):
        self.use("write")
        self.transfers.append((bytes(data), self.hz))

    def use(self, name):
        assert self.locked
        if self.broken == name:
            raise OSError(name)


def check_frame(name, bus, **options):
    """Check one frame against the datasheet, and return its SPI bits for each LED bit."""
    SK68xx_SPI(bus, 2, part=name, **options)[:] = COLORS
    [(data, hz)] = bus.transfers
    lead_in, *pulses, reset = spi_runs(data, hz)
    assert min(lead_in, reset) > SHEETS[name].reset_us * 1000
    assert all(bit_fits(name, hi > 450, hi, lo) for hi, lo in zip(pulses[::2], pulses[1::2]))
    assert spi_to_bytes(data, hz) == wire_bytes(name, COLORS)
    return (pulses[0] + pulses[1]) * hz / 10**9


def even_divider(source):
    return lambda hz: source // (2 * -(-source // (2 * hz)))


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize(
    "options, slots",
    [
        ({}, 4),
        ({"reports": False}, 4),
        ({"gives": even_divider(48_000_000)}, 4),
        ({"gives": even_divider(250_000_000)}, 4),
        ({"gives": even_divider(500_000_000), "reports": False}, 4),
        ({"gives": lambda hz: max(f for f in (2, 4, 8) if f * 10**6 <= hz) * 10**6}, 5),
        ({"gives": lambda hz: 8_000_000}, 10),
    ],
)
def test_real_buses_get_a_frame_inside_the_windows(name, options, slots):
    assert check_frame(name, Bus(**options)) == slots


@given(st.sampled_from(NAMES), st.integers(1_500_000, 12_000_000))
@example("SK6805-EC10", 2_500_000)
@example("SK6805-EC10", 2_999_999)
@example("SK6805-EC10", 3_333_333)
@example("SK6805-EC10", 3_333_334)
def test_the_pattern_is_the_most_compact_that_a_search_finds(name, hz):
    slot = Fraction(10**9, hz)
    fitting = [
        {
            s
            for s, h in product(range(20), repeat=2)
            if bit_fits(name, bit, h * slot, (s - h) * slot)
        }
        for bit in (0, 1)
    ]
    # Every part is rated at 800 kbit/s, so a faster bit is only a last resort.
    if best := min(fitting[0] & fitting[1], key=lambda s: (s * slot < 1200, s), default=None):
        assert check_frame(name, Bus(), frequency=hz) == best
    else:
        with pytest.raises(ValueError, match="MHz"):
            SK68xx_SPI(Bus(), 2, part=name, frequency=hz)


def test_a_bus_with_no_fitting_clock_is_told_which_would_fit():
    bus = Bus(lambda hz: 2_000_000)
    with pytest.raises(ValueError, match=r"of 2 MHz.*SK6805-EC10.*3\.0-3\.3, 4\.0-4\.1"):
        SK68xx_SPI(bus, 2, part="SK6805-EC10")
    assert not bus.locked


@pytest.mark.parametrize("name", NAMES)
def test_300_pixels_fit_the_default_linux_transfer(name):
    bus = Bus()
    SK68xx_SPI(bus, 300, part=name).show()
    assert 3600 < len(bus.transfers[0][0]) <= 4096


def test_the_bus_is_shared():
    bus = Bus()
    pixels = SK68xx_SPI(bus, 2)
    bus.hz, bus.busy_for = 100_000, 3
    pixels.show()
    assert (bus.transfers[0][1], bus.locked) == (3_300_000, False)
    for bus.broken in ("configure", "write"):
        with pytest.raises(OSError):
            pixels.show()
        assert not bus.locked


def test_bad_arguments():
    with pytest.raises(TypeError, match=r"board\.SPI"):
        SK68xx_SPI("D5", 2)
    with pytest.raises(ValueError, match="frequency"):
        SK68xx_SPI(Bus(), 2, frequency=0)
