# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Whole frames on a model of CircuitPython's releases. test_on_pico.py has the real thing."""

import pytest
from datasheet import NAMES

pytestmark = pytest.mark.parametrize("python", ["native-model"], indirect=True)


def run(python, source, version=(10, 2, 1), first="", chip="RP2040"):
    return python.run(
        f"import rp2_model\nrp2_model.install({version}, {chip!r})\n{first}\n"
        "from sk68xx_circuitpython import SK68xx\n"
        f"from sk68xx_circuitpython.pio import SK68xx_PIO\n{source}\nrp2_model.end_program()"
    )


@pytest.mark.parametrize("names", [NAMES[:1] * 8, (NAMES * 2)[:8], (NAMES * 2)[::-1][:8]])
def test_eight_strips_fit_and_the_ninth_is_told_of_strands(python, names):
    events = run(
        python,
        f"""
strips = [SK68xx_PIO(str(i), 1, part=name) for i, name in enumerate({names})]
for strip in strips:
    strip.fill(0x010101)
    strip.wait()
try:
    SK68xx_PIO("8", 1)
except RuntimeError as error:
    wire.report("strands=" in str(error))
""",
    )
    assert events == [*(("write", str(i), b"\1\1\1") for i in range(8)), (True,)]


@pytest.mark.parametrize("plain_at", [0, 4, 7, 8])
def test_the_strip_that_would_silence_a_plain_one_is_refused(python, plain_at):
    events = run(
        python,
        f"""
strips = []
try:
    for i in range(9):
        strips.append((SK68xx if i == {plain_at} else SK68xx_PIO)(str(i), 1))
except RuntimeError as error:
    wire.report(len(strips), "strands=" in str(error))
wire.quiet = True
strips.pop(1).deinit()
wire.quiet = False
SK68xx("later", 1).fill(1)
""",
    )
    assert events == [(8, True), ("write", "later", b"\0\0\1")]


def test_closing_the_plain_strip_frees_its_machine(python):
    source = "SK68xx('P', 1).deinit()\nwire.report(len([SK68xx_PIO(i, 1) for i in '01234567']))"
    assert run(python, source)[-1] == (8,)


@pytest.mark.parametrize("early", [False, True])
@pytest.mark.parametrize("action", ["pixels.fill(2)", "SK68xx_PIO('A', 1).fill(2)"])
def test_an_exit_handlers_frame_is_whole(python, early, action):
    register = f"import atexit\natexit.register(lambda: {action})\n"
    source = "" if early else register
    events = run(
        python, f"{source}pixels = SK68xx_PIO('A', 1)\npixels.fill(1)", first=register * early
    )
    assert sorted(events) == [("write", "A", b"\0\0\1"), ("write", "A", b"\0\0\2")]


@pytest.mark.parametrize("version", [(8, 2, 10), (9, 1, 4), (9, 2, 0)])
def test_the_first_frames_are_whole_on_every_release(python, version):
    source = "pixels = SK68xx_PIO('A', 1)\nfor i in (1, 2, 3): pixels.fill(i)"
    assert run(python, source, version) == [("write", "A", bytes([0, 0, i])) for i in (1, 2, 3)]


@pytest.mark.parametrize("options", ["", "max_current=9", "gamma=1.0"])
def test_wait_returns_once_the_frame_is_out(python, options):
    events = run(
        python,
        f"""
pixels = SK68xx_PIO("A", 1, strands=1.0, {options})
pixels.wait()
pixels.fill(1)
wire.report("shown")
pixels.wait()
wire.report("latched")
pixels.deinit()
pixels.wait()
""",
    )
    assert events[:3] == [("shown",), ("write", "A", b"\0\0\1"), ("latched",)]


@pytest.mark.parametrize("patch, fitting", [(1, 8), (2, 4), (4, 4), (5, 4), (6, 4), (7, 8)])
def test_each_strip_has_a_machine_of_its_own_on_every_9_2(python, patch, fitting):
    source = """
import gc
try:
    for i in range(9):
        strip = SK68xx_PIO(str(i), 1)
        gc.collect()
        strip.fill(1)
        strip.wait()
except RuntimeError as error:
    wire.report("strands=" in str(error))
"""
    sent = [("write", str(i), b"\0\0\1") for i in range(fitting)]
    assert run(python, source, (9, 2, patch)) == [*sent, (True,)]


@pytest.mark.parametrize("plain_first", [False, True])
@pytest.mark.parametrize(
    "plain, others, fitting",
    [
        (40, range(12), 8),  # The ninth would take the last block that could reach GP40.
        (5, range(32, 44), 8),
        (40, [33, *range(8), 34, 35, 36], 11),  # GP33's block has room, until it is full.
        (20, range(12), 11),
    ],
)
def test_a_plain_strip_on_an_rp2350b_sends_or_is_refused(
    python, plain_first, plain, others, fitting
):
    source = f"""
strips, plain = [], SK68xx("GP{plain}", 1) if {plain_first} else None
try:
    for number in {others}:
        strips.append(SK68xx_PIO(f"GP{{number}}", 1))
except RuntimeError:
    pass
wire.quiet = True
while not plain:
    try:
        plain = SK68xx("GP{plain}", 1)
    except RuntimeError:
        strips.pop().deinit()
wire.quiet = False
plain.fill(len(strips))
"""
    assert run(python, source, chip="RP2350") == [("write", f"GP{plain}", bytes([0, 0, fitting]))]
