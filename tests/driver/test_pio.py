# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The real PIO program, run by rp2040-pio-emulator and judged against the datasheets."""

import sys
from collections import deque
from fractions import Fraction
from itertools import groupby
from types import SimpleNamespace

import pytest
from datasheet import NAMES, SHEETS, bit_fits, wire_bytes
from pioemu import State, emulate

from sk68xx_circuitpython import SK68xx, parts
from sk68xx_circuitpython.pio import SK68xx_PIO
from sk68xx_circuitpython.power import Supply

COLORS = [(0, 255, 0xA5), (1, 128, 0x5A)]


class Machine:
    """DMA that reads its buffer only when it finishes, which is when somebody waits for it."""

    log = []

    def __init__(self, program, frequency, first_out_pin, out_pin_count, **settings):
        assert settings.pop("out_shift_right") is False and len(program) <= 32
        self.program, self.hz, self.pin = list(program), frequency, first_out_pin
        self.rest, self.pins = settings.pop("initial_out_pin_state"), out_pin_count
        self.words, self.pending = [], None
        assert not settings
        self.log.append(self)

    def background_write(self, once, swap):
        assert self.pending is None and swap and once.itemsize == 4
        self.pending = once
        self.log.append(("start", self.pin))

    @property
    def writing(self):
        if self.pending:
            data, self.pending = bytes(self.pending), None
            self.words += [int.from_bytes(data[i : i + 4], "big") for i in range(0, len(data), 4)]
            return True
        return False

    def clear_txstall(self):
        assert self.pending is None

    @property
    def txstall(self):
        self.log.append(("latched", self.pin))
        return True

    def deinit(self):
        assert self.log[-1] == ("latched", self.pin)

    def runs(self, strand, invert):
        """Return the ns of each low and high in turn that the LEDs get, until the PIO stalls."""
        if sys.version_info < (3, 10, 18):
            pytest.skip("rp2040-pio-emulator 0.88 needs Python 3.10.18")
        state = State(pin_values=self.rest, transmit_fifo=deque(self.words))
        steps = emulate(
            self.program,
            stop_when=lambda opcode, now: opcode == 0x80A0 and not now.transmit_fifo,
            initial_state=state,
            shift_osr_right=False,
            out_count=self.pins,
        )
        levels = [((b.pin_values >> strand & 1) ^ invert, b.clock - a.clock) for a, b in steps]
        assert levels[0][0] == levels[-1][0] == 0
        tick = Fraction(10**9, self.hz)
        return [sum(s[1] for s in run) * tick for _, run in groupby(levels, lambda s: s[0])]


def bit_transpose(source, output, width):
    stride = len(source) // width
    for i in range(8 * stride):
        output[i] = sum((source[s * stride + i // 8] >> 7 - i % 8 & 1) << s for s in range(width))


@pytest.fixture
def log(board, monkeypatch):
    monkeypatch.setattr(Machine, "log", [])
    monkeypatch.setitem(sys.modules, "rp2pio", SimpleNamespace(StateMachine=Machine))
    monkeypatch.setitem(sys.modules, "bitops", SimpleNamespace(bit_transpose=bit_transpose))
    return Machine.log


def frames(runs, names, margin=30):
    """Check the pulses against each part, with room on both sides, and return the frames."""
    reset = max(SHEETS[name].reset_us for name in names) * 1000
    assert runs[0] > reset
    found, bits = [], ""
    for high, low in zip(runs[1::2], runs[2::2]):
        bits += "01"[high > 500]
        if low > reset:
            found.append(int(bits, 2).to_bytes(len(bits) // 8, "big"))
            bits = ""
            continue
        for name in names:
            for more, less in ((margin, 0), (-margin, 0), (0, margin), (0, -margin)):
                assert bit_fits(name, high > 500, high + more, low + less), (name, high, low)
    assert not bits
    return found


@pytest.mark.parametrize("invert", [False, True])
@pytest.mark.parametrize("name", NAMES)
def test_each_part_gets_whole_frames_inside_its_windows(log, name, invert):
    with SK68xx_PIO("GP2", 2, part=name, auto_write=False, invert=invert) as pixels:
        for colors in (COLORS, COLORS[::-1]):
            pixels[:] = colors
            pixels.show()
        assert log[0].pending  # show() did not wait.
    expected = [wire_bytes(name, colors) for colors in (COLORS, COLORS[::-1], [(0, 0, 0)] * 2)]
    assert frames(log[0].runs(0, invert), [name]) == expected


@pytest.mark.parametrize("strands", [2, 3, 8])
def test_strands_are_one_strip_with_one_budget(log, strands):
    colors = [(i + 1, 255, 16 * i) for i in range(strands)]
    with SK68xx_PIO("GP2", strands, strands=strands, auto_write=False, invert=True) as pixels:
        pixels[:] = colors
        pixels.show()
        pixels.max_current = strands + 5
        pixels.show()
    sent = [frames(log[0].runs(strand, True), ["SK6805-EC15"]) for strand in range(strands)]
    assert [each[0] for each in sent] == [wire_bytes("SK6805-EC15", [color]) for color in colors]
    assert 230 < sum(sum(each[1]) for each in sent) <= 255


def test_a_mixed_chain_suits_all_its_parts(log):
    names = ["SK6805-EC10", "SK6803-RG-EC14"]
    with SK68xx_PIO("GP2", 2, part=[(name, 1) for name in names], skip=1) as pixels:
        pixels.fill((1, 2, 3))
    assert frames(log[0].runs(0, False), names)[0] == bytes([0, 0, 0, 2, 1, 3, 1, 2, 3])


@pytest.mark.parametrize(
    "timing",
    [
        parts.Timing((350, 650), (1850, 2150), (1050, 1350), (1150, 1450), 2400, 3_000_000),
        parts.Timing((290, 340), (900, 960), (700, 750), (490, 550), 1200, 50_000),
    ],
)
def test_a_custom_part_gets_its_own_pulses(log, timing):
    with SK68xx_PIO("GP2", 1, part=parts.SK6805_EC15.replace(timing=timing)) as pixels:
        pixels.fill((0, 0x80, 0))
    runs = log[0].runs(0, False)
    windows = (timing.t1h, timing.t1l, timing.t0h, timing.t0l)
    assert all(least < ns < most for ns, (least, most) in zip(runs[1:5], windows))
    assert min(runs[0], runs[48]) > timing.reset


def test_a_strip_that_gives_way_has_latched_before_another_brightens(log):
    supply = Supply(20)
    left, right = (SK68xx_PIO(pin, 1, supply=supply) for pin in "LR")
    left.fill(0xFFFFFF)
    right.fill(0xFFFFFF)
    right.fill(0)
    starts = [("start", "L"), ("start", "L"), ("latched", "L"), ("start", "R"), ("start", "R")]
    assert log[2:] == [*starts, ("latched", "R"), ("start", "L")]


@pytest.mark.parametrize(
    "bad, words",
    [
        ({"strands": 9}, "1 to 8"),
        ({"strands": 3}, r"n \(8\) must be a multiple of strands \(3\)"),
        ({"strands": 2, "skip": 1}, "one part and no skip"),
        ({"part": parts.SK6805_EC15.replace(timing=parts.Timing(*[(5, 6)] * 4, 9, 9))}, "margin"),
    ],
)
def test_bad_arguments_claim_no_machine(log, bad, words):
    with pytest.raises(ValueError, match=words):
        SK68xx_PIO("GP2", 8, **bad)
    assert log == []


def test_elsewhere_it_names_the_strip_to_use(monkeypatch):
    monkeypatch.setitem(sys.modules, "rp2pio", None)
    with pytest.raises(NotImplementedError, match="Use SK68xx_SPI"):
        SK68xx_PIO("GP2", 8)


@pytest.mark.parametrize("kind", [SK68xx, SK68xx_PIO])
def test_no_pin_is_a_clear_error(log, kind):
    with pytest.raises(TypeError, match="pin must be a pin such as"):
        kind(None, 8)
