# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Each kernel against the formula, at lengths where a board with ulab uses it."""

import random
from itertools import dropwhile

import interpreters
import kernel_cases
import pytest

everywhere = pytest.mark.parametrize("python", interpreters.ALL, indirect=True)
ulab = pytest.mark.parametrize("python", ["ulab-model"], indirect=True)


def play(python, cases):
    events = python.run(kernel_cases.program(cases, "board.D5"))
    kernel_cases.judge(cases, [event[2] for event in events])


@everywhere
def test_ramps_follow_the_formula(python):
    play(python, kernel_cases.ramps())


@everywhere
def test_random_pictures_follow_the_formula_within_their_budgets(python):
    rng, cases = random.Random(6), []
    for _ in range(24):
        n = rng.choice([30, 85, 86, 257, 300])
        colors = [tuple(rng.choice([0, 255, rng.randrange(256)]) for _ in "rgb") for _ in range(n)]
        options = {
            "gamma": round(rng.uniform(1, 3.2), 2),
            "white_balance": (rng.random(), 1, rng.uniform(0.5, 1)),
            "brightness": rng.choice([1, rng.random()]),
            "max_current": n * rng.uniform(1.01, 5),
            "dither": rng.random() < 0.7,
        }
        cases.append((colors, options))
    play(python, cases)


@ulab
def test_the_usual_gammas_need_no_loop_over_the_bytes(python):
    events = python.run(
        """
import native_model
from sk68xx_circuitpython import SK68xx, spi
wire.quiet = True
for gamma in (None, 1.9, 2, 2.2, 2.4, 2.5, 2.6, 2.8, 3, 3.2, 3.5, 3.9, 0.5):
    for dither in (False, True):
        strip = spi.SK68xx_SPI(board.SPI(), 300, gamma=gamma, dither=dither, max_current=400)
        lines = []
        sys.settrace(lambda frame, *_: "_kernels" in frame.f_code.co_filename and count or None)
        def count(*_):
            lines.append(1)
            return count
        strip.fill(0xFFFFFF)
        sys.settrace(None)
        wire.report(len(lines) < 900)
"""
    )
    assert events == [(True,)] * 24 + [(False,)] * 2


@ulab
@pytest.mark.parametrize(
    "fault",
    [
        "def frombuffer(*args, **options): raise MemoryError\nnumpy.frombuffer = frombuffer",
        "import numpy as real\nreal.shares_memory = lambda a, b: False",  # Overlaps are copied.
    ],
)
def test_loops_take_over_where_ulab_will_not_do(python, fault):
    cases = kernel_cases.ramps([2.6])
    source = f"from ulab import numpy\n{fault}\n{kernel_cases.program(cases, 'board.D5')}"
    kernel_cases.judge(cases, [event[2] for event in python.run(source)])


@everywhere
def test_every_spi_pattern_encodes_every_byte(python):
    clocks = [3_300_000, 4_000_000, 5_000_000, 6_500_000, 8_000_000, 14_000_000]
    events = python.run(
        f"""
from sk68xx_circuitpython.spi import SK68xx_SPI
for hz in {clocks}:
    strip = SK68xx_SPI(board.SPI(), 256, pixel_order="RGB", frequency=hz)
    strip.fill(0xFFFFFF)
    strip[:] = {kernel_cases.RAMP}
"""
    )
    assert [event[2] for event in events[1::2]] == [bytes(sum(kernel_cases.RAMP, ()))] * 6


@everywhere
def test_unequal_runs_leave_only_the_stated_part_of_the_budget_unspent(python):
    events = python.run(
        """
from sk68xx_circuitpython import SK68xx
for n in (1, 5):
    runs = [("SK6803-EC15", n), ("SK6805-EC15", n)]
    strip = SK68xx(board.D5, 2 * n, part=runs, dither=True, max_current=4 * n, auto_write=False)
    strip.fill(0xFFFFFF)
    for _ in range(8):
        strip.show()
"""
    )
    # 2 mA over 3 + 5 mA a channel is 21.25 counts. The manual: 1 + 3 × (1 - 3/5) counts are spare.
    for n, frames in ((1, events[:8]), (5, events[8:])):
        exact = 21.25 - 2.2 / (4.8 * n)
        means = [sum(column) / 8 for column in zip(*(frame[2] for frame in frames))]
        assert means == pytest.approx([exact] * 6 * n, abs=0.15)
        assert all(3 * sum(f[: 3 * n]) + 5 * sum(f[3 * n :]) <= 510 * n for _, _, f in frames)
    assert means == pytest.approx([21.25] * 30, abs=0.25)


@ulab
@pytest.mark.parametrize("kind", ["SK68xx(board.D5", "spi.SK68xx_SPI(board.SPI()"])
def test_more_memory_never_fails_where_less_works(python, kind):
    """Counts the buffers that are alive. A show() needs 3 kB more, as it does on a Pico."""
    events = python.run(
        f"""
import array, builtins, gc, weakref
alive, room = weakref.WeakValueDictionary(), 10**9
def used():
    return sum(len(made) * getattr(made, "itemsize", 1) for made in list(alive.values()))
def counted(kind):
    class Counted(kind):
        def __init__(self, *values):
            if not hasattr(self, "typecode"):  # An array is filled by __new__.
                super().__init__(*values)
            alive[id(self)] = self
            if used() > room:
                del alive[id(self)]
                raise MemoryError
    return Counted
builtins.bytearray, array.array = counted(bytearray), counted(array.array)
from sk68xx_circuitpython import spi, SK68xx
wire.quiet = True
for room in range(4000, 44000, 1000):
    pixels = None
    gc.collect()
    try:
        pixels = {kind}, 400, gamma=2.6, dither=True, max_current=900)
        pixels.fill(0xFFFFFF)
        bytearray(3000)
        wire.report(used())
    except MemoryError:
        wire.report(0)
"""
    )
    working = list(dropwhile(lambda used: not used, (event[0] for event in events)))
    assert all(working) and len(working) < len(events)
    assert working[-1] > working[0] + 12 * 400  # The kernels came in once there was room.
