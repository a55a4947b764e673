# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Dither, as properties of the wire, on every interpreter."""

import random

import interpreters
import pytest
from datasheet import NAMES, SHEETS, current, wire_bytes

pytestmark = pytest.mark.parametrize("python", interpreters.ALL, indirect=True)

PLAY = """
from sk68xx_circuitpython import SK68xx, power
for part, colors, options, shared in CASES:
    if shared:
        options["supply"] = power.Supply(options.pop("max_current"))
    strip = SK68xx(board.D5, len(colors), part=part, auto_write=False, dither=True, **options)
    strip[:] = colors
    for _ in range(11):
        wire.report(strip.current)
        strip.show()
"""


def play(python, cases):
    """Return each case's frames."""
    events = python.run(f"CASES = {cases!r}\n{PLAY}")
    for number, (predicted, sent) in enumerate(zip(events[::2], events[1::2])):
        assert predicted[0] == pytest.approx(current(cases[number // 11][0], sent[2]), rel=1e-5)
    return [[e[2] for e in events[22 * i + 1 : 22 * i + 22 : 2]] for i in range(len(cases))]


def means(frames):
    return [sum(column) / 8 for column in zip(*frames[:8])]


def random_case(rng):
    part, n = rng.choice(NAMES), rng.randint(1, 20)
    palette = [(0, 0, 0), *(tuple(rng.randint(0, 255) for _ in "rgb") for _ in range(2))]
    colors = [rng.choice(palette) for _ in range(n)]
    options = {
        "gamma": rng.choice([None, 2.6]),
        "white_balance": rng.choice([None, (1, 0.7, rng.random())]),
        "brightness": rng.choice([1, 0.1, rng.random()]),
        "max_current": rng.choice([None, n * SHEETS[part].idle + rng.uniform(0.01, n)]),
    }
    return part, colors, options, rng.random() < 0.4


def test_any_eight_frames_average_to_the_exact_value_and_none_is_over(python):
    rng = random.Random(3)
    cases, dimmed = [random_case(rng) for _ in range(80)], 0
    for case, frames in zip(cases, play(python, cases)):
        part, colors, options, _ = case
        balance, limit = options["white_balance"] or (1, 1, 1), options["max_current"] or 1e9
        exact = [
            255 * (color[i] / 255) ** (options["gamma"] or 1) * balance[i] * options["brightness"]
            for color in colors
            for i in map("RGB".index, SHEETS[part].order)
        ]
        # No frame may be over, and a frame has only whole counts.
        counts = int((limit - len(colors) * SHEETS[part].idle) / SHEETS[part].channel * 255)
        if sum(exact) > counts:
            exact, dimmed = [value * counts / sum(exact) for value in exact], dimmed + 1
        for start in range(4):
            assert means(frames[start:]) == pytest.approx(exact, abs=0.25), case
        for frame in frames:
            assert current(part, frame) <= limit, case
            assert not any(v for v, given in zip(frame, wire_bytes(part, colors)) if not given)
    assert dimmed > 10


def test_a_dim_ramp_has_120_levels(python):
    ramp = [(level, 0, 0) for level in range(256)]
    [frames] = play(python, [("SK6805-EC15", ramp, {"gamma": 2.6, "brightness": 0.1}, False)])
    assert len(set(means(frames))) >= 120


@pytest.mark.parametrize("limit", [262, 300, 450])
@pytest.mark.parametrize("shared", [False, True])
def test_a_uniform_strip_uses_its_budget_in_every_frame_and_does_not_pulse(python, limit, shared):
    [frames] = play(python, [("SK6805-EC15", [0xFFFFFF] * 256, {"max_current": limit}, shared)])
    for frame in frames:
        assert 0.95 * (limit - 256) <= current("SK6805-EC15", frame) - 256 <= limit - 256
    for channel in range(3):
        totals = [sum(frame[channel::3]) for frame in frames]
        assert max(totals) - min(totals) <= 1


def test_it_can_be_switched_off_and_on(python):
    events = python.run(
        """
from sk68xx_circuitpython import SK68xx
strip = SK68xx(board.D5, 2, brightness=0.5)
strip.fill(1)
wire.report(strip.dither)
strip.dither = 1
wire.report(strip.dither)
strip.dither = False
"""
    )
    assert [e[0] if len(e) == 1 else sum(e[2]) for e in events] == [0, False, 1, True, 0]


def test_dither_goes_on_while_a_setting_changes_on_every_frame(python):
    source = """
from sk68xx_circuitpython import SK68xx
pixels = SK68xx(board.D5, 1, gamma=2.0, dither=True, auto_write=False)
pixels.fill((0, 11, 0))
for step in range(8):
    pixels.white_balance = (1, 1, 1 - step / 100)
    pixels.show()
"""
    greens = [event[2][0] for event in python.run(source)]
    assert sum(greens) / 8 == pytest.approx(11**2 / 255, abs=0.25)
