# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""A switch in the LEDs' supply, watched at its pin and at the wire."""

import sys
from contextlib import suppress

import interpreters
import pytest
from test_interrupts import Bus, at_step, ctrl_c, together

from sk68xx_circuitpython import SK68xx
from sk68xx_circuitpython.power import Supply, Switch
from sk68xx_circuitpython.spi import SK68xx_SPI

everywhere = pytest.mark.parametrize("python", interpreters.ALL, indirect=True)

HEAD = """
class Time:
    def sleep(seconds):
        wire.report("sleep", seconds)
from sk68xx_circuitpython import SK68xx, _platform, power
from sk68xx_circuitpython._stages import switch
_platform.time = switch.time = Time
class Pin:
    def switch_to_output(self, value):
        self.value = value
    value = property(None, lambda self, value: wire.report("pin", value))
switch = power.Switch(Pin())
"""


def story(python, source):
    """Return what happened in words: the pin's levels, lit and dark frames, and pauses."""
    words = []
    for kind, *rest in python.run(HEAD + source):
        if kind == "write":
            words.append("lit" if any(rest[1]) else "dark")
        elif kind == "sleep":
            words.append("settle" if rest[0] >= 0.005 else "latch")
        else:
            words.append(("off", "on")[rest[0]] if kind == "pin" else str(kind))
    return " ".join(words)


@everywhere
@pytest.mark.parametrize(
    "options", ["", "max_current=5", "gamma=2.0", "supply=power.Supply(9)", "skip=1", "dither=True"]
)
def test_the_supply_follows_the_frames(python, options):
    source = f"""
pixels = SK68xx(board.D5, 2, switch=switch, {options})
for color in (0, 0x800000, 0x000080, 0, 0, 0x008000):
    pixels.fill(color)
    assert switch.on == (pixels.current > 0) == (color > 0)
"""
    assert story(python, source) == "off on settle lit lit dark latch off on settle lit"


@everywhere
def test_it_stays_on_until_every_strip_is_dark_and_the_budget_holds(python):
    source = """
supply = power.Supply(25)
left, right = (SK68xx(pin, 10, switch=switch, supply=supply) for pin in (board.D5, board.D6))
assert supply.current == left.current == 0
left.fill(0xFFFFFF)
assert 24 < supply.current <= 25 and right.current == 10
right.fill(0)
wire.report("|")
left.fill(0)
assert supply.current == right.current == 0
"""
    assert story(python, source) == "off on settle lit dark | dark latch latch off"


@everywhere
def test_a_faint_picture_keeps_it_on_and_one_that_never_lights_does_not(python):
    source = """
pixels = SK68xx(board.D5, 1, switch=switch, dither=True, brightness=0.2)
pixels.fill(1)
for _ in range(15):
    assert pixels.current >= 1
    pixels.show()
wire.report("|")
pixels.brightness = 0.01
"""
    steady, after = story(python, source).split(" | ")
    assert steady.startswith("off on settle") and "off" not in steady[3:]
    assert {"lit", "dark"} <= set(steady.split()) and after == "dark latch off"


@everywhere
def test_deinit_counts_as_dark_even_if_the_blank_frame_fails(python):
    source = """
supply = power.Supply(50)
pixels = SK68xx(board.D5, 2, switch=switch, supply=supply)
pixels.fill(0xFFFFFF)
wire.broken = board.D5
try:
    pixels.deinit()
except OSError:
    wire.report("failed")
assert not switch.on and supply.current == 0
SK68xx(board.D6, 1, switch=switch, supply=supply).fill(0xFFFFFF)
assert supply.current == 16
"""
    assert story(python, source) == "off on settle lit latch off latch failed on settle lit"


@pytest.mark.parametrize("python", interpreters.BOARDS, indirect=True)
def test_a_short_dark_frame_leaves_it_on(python):
    source = "p = SK68xx(board.D5, 2, switch=switch)\np.fill(1)\np._transmit(bytearray(3))"
    assert "off" not in story(python, source)[3:]


@pytest.mark.parametrize("invert", [False, True])
def test_it_takes_a_pin_or_a_digitalinout(virtual_leds, board, invert):
    import digitalio

    mine = digitalio.DigitalInOut(board.EXTERNAL_POWER)
    with Switch(mine, invert=invert, settle=0) as switch:
        pixels = SK68xx(board.D5, 2, switch=switch)
        assert mine.value is invert
        pixels.fill(1)
        assert mine.value is not invert and virtual_leds["D5"].current > 2
    assert mine.value is invert and not switch.on
    assert (virtual_leds["D5"].pixels, virtual_leds["D5"].current) == ([(0, 0, 0)] * 2, 0)
    with pytest.raises(ValueError, match="switch is deinitialized"):
        pixels.fill(1)
    pixels.deinit()
    with Switch(board.NEOPIXEL_POWER_INVERTED, invert=True) as switch:
        with SK68xx(board.NEOPIXEL, 1, switch=switch):
            assert not switch.on
    digitalio.DigitalInOut(board.NEOPIXEL_POWER_INVERTED)


def test_bad_arguments(board):
    for settle in (-1, float("nan"), "5"):
        with pytest.raises(ValueError, match="settle"):
            Switch(board.D6, settle=settle)
    with pytest.raises(TypeError, match="power.Switch"):
        SK68xx(board.D5, 1, switch=board.D6)
    with pytest.raises(AttributeError):
        Switch(board.D6).on = True


class Rig:
    """Two buses behind one switch. Nothing may be sent while it is off."""

    def __init__(self, shared):
        self.value, supply = None, Supply(20) if shared else None
        self.switch, self.buses = Switch(self, settle=0), [Bus(), Bus()]
        for bus in self.buses:
            bus.write = lambda data, write=bus.write: (self.require_on(), write(data))
        self.strips = [
            SK68xx_SPI(bus, 1, switch=self.switch, supply=each)
            for bus, each in zip(self.buses, (supply, None))
        ]

    def switch_to_output(self, value):
        self.value = value

    def require_on(self):
        assert self.value


@pytest.mark.parametrize("shared", [False, True])
def test_threads_never_send_to_unpowered_leds(shared):
    rig, before = Rig(shared), sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        errors = together(*[lambda rng: rng.choice(rig.strips).fill(rng.choice([0, 0, 255]))] * 4)
    finally:
        sys.setswitchinterval(before)
    assert errors == [] and rig.value == any(any(bus.frames(-1)[0]) for bus in rig.buses)


@pytest.mark.parametrize("shared", [False, True])
@pytest.mark.parametrize("color", [0, 255])
@pytest.mark.parametrize("handler", ["ctrl_c", "deinit"])
def test_an_interruption_at_any_line_ends_with_the_supply_off(shared, color, handler):
    for step in range(1, 2000):
        rig = Rig(shared)
        pixels = rig.strips[0]
        pixels.fill(255 - color)
        action = ctrl_c if handler == "ctrl_c" else pixels.deinit
        with suppress(KeyboardInterrupt, ValueError), pixels:
            if not at_step(step, action, lambda pixels=pixels: pixels.fill(color)):
                break
        assert rig.value is rig.switch.on is False, step
    assert 80 < step < 1999


@everywhere
def test_a_refused_faint_frame_does_not_block_the_supplys_other_strips(python):
    source = """
supply = power.Supply(90)
faint = SK68xx(board.D5, 1, supply=supply, switch=switch, dither=True, brightness=0.3)
other = SK68xx(board.D6, 1, supply=supply)
other.fill(200)
switch.deinit()
try:
    faint.fill((30, 20, 11))
except ValueError:
    other.deinit()
"""
    assert story(python, source).startswith("off lit dark")
