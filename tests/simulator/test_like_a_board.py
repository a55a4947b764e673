# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The simulator beside a Pico: each difference is gone, is warned of, or is in the manual.

Each case has what CircuitPython 10.2.1 prints on the emulated Pico, which PICO_FIRMWARE checks.
"""

import os
import subprocess
import sys
from pathlib import Path

import neopixel_spi
import pico
import pytest
from interpreters import ROOT

from sk68xx_tools.simulator.refusals import BoardWarning

HEAD = "import board, neopixel\nfrom sk68xx_circuitpython import SK68xx\n"
OURS, THEIRS = "p = SK68xx(board.GP5, 2)\n", "p = neopixel.NeoPixel(board.GP5, 2)\n"

SAME = {
    f"{THEIRS}p[0] = (255, 0, 0, 9)\nprint(p[0], p[0] == (255, 0, 0))": "(255, 0, 0) True",
    f"{THEIRS}p.brightness = 0.5\np[0] = (255 / 2, 300, -1)\nprint(p[0])": "(127, 44, 255)",
    f"{THEIRS}p[:] = bytes(range(6))\nprint(p[:], '%d%d%d' % p[1])": "((0, 1, 2), (3, 4, 5)) 345",
    f"{OURS}p[0] = 7\np[:] = p[1:] + (p[0],)\nprint(p[:])": "((0, 0, 0), (0, 0, 7))",
    f"{OURS}a = b = []\na += p[:]\nprint(b, list(p[1:]) + [1])": (
        "[(0, 0, 0), (0, 0, 0)] [(0, 0, 0), 1]"
    ),
    "import Helper\nprint(Helper.X)": "1",
    "print(open('/LIB/helper.PY').read())": "X = 1",
    "import ulab.numpy as np\nprint(np.array([1, 2])[0] / 2, np.sum(np.ones(3)))": "0.5 3.0",
    "from ulab import numpy as np\nprint(np.fft.fft(np.ones(4))[0][0])": "4.0",
    "import atexit\natexit.register(print, 'last')\nprint('first')": "first last",
    "try:\n    import typing\nexcept ImportError:\n    pass\nprint('ok')": "ok",
    "import random\nif hasattr(random, 'shuffle'):\n    random.shuffle([])\nprint('ok')": "ok",
    "try:\n    open('log', 'w')\nexcept OSError:\n    pass\nprint('ok')": "ok",
    "import analogio, busio\nanalogio.AnalogIn(board.A0)\nbusio.SPI(board.GP18, board.GP3)\n"
    "print('ok')": "ok",
    "import alarm.time, time\nwake = alarm.time.TimeAlarm(monotonic_time=time.monotonic() + 0.2)\n"
    "print(wake.monotonic_time > 0, alarm.wake_alarm)": "True None",
}
# The last line raises this on a Pico. The simulator runs it, and its warning has these words.
WARNED = {
    "import random\nrandom.shuffle([1])": ("AttributeError", "randrange"),
    "import itertools": ("ImportError", "adafruit_itertools"),
    "from math import hypot": ("ImportError", "math.sqrt"),
    "import math as m\nm.hypot(3, 4)": ("AttributeError", "math.sqrt"),
    "import os.path": ("ImportError", "os.stat"),
    "import audioio": ("ImportError", "audioio"),
    "str(5).zfill(2)": ("AttributeError", "str.zfill"),
    "FileNotFoundError": ("NameError", "OSError"),
    f"{OURS}p[:] = p[1:] + [p[0]]": ("TypeError", "list()"),
    f"{OURS}p[:] = [p[1]] + p[:1]": ("TypeError", "list()"),
    f"{OURS}p[:].reverse()": ("AttributeError", "list()"),
    f"{THEIRS}color = p[0]\ncolor[0] = 5": ("TypeError", "list()"),
    f"{OURS}p[:] = 0xFF0000": ("TypeError", "[color] * count"),
    f"{THEIRS}p[:] = (1, 2, 3)": ("ValueError", "[color] * count"),
    "open('/log.txt', 'w')": ("OSError", "storage.remount"),
    "import os\nos.rename('lib', 'lib')": ("OSError", "storage.remount"),
    "import busio\nbusio.SPI(board.GP4, MOSI=board.GP5)": ("ValueError", "GP2 and GP3"),
    "import busio\nbusio.SPI(board.GP2, MOSI=board.GP11)": ("ValueError", "GP2 and GP3"),
    "import analogio\nanalogio.AnalogIn(board.GP5)": ("ValueError", "GP26"),
}
# What a Pico prints, what the simulator does, and the manual's words for the difference.
LISTED = {
    "print(16777217.0 == 16777216.0)": ("True", "False", "Floats"),
    "print(list({'b': 1, 'c': 1, 'a': 1}) == ['b', 'c', 'a'])": ("False", "True", "`dict`"),
    "try:\n    bytearray(10**6)\nexcept MemoryError:\n    print('full')": ("full", "", "Memory"),
    "text = 'a'\nprint(hasattr(text, 'title'))": ("False", "True", "methods"),
}


@pytest.fixture
def drive(tmp_path):
    (tmp_path / "lib").mkdir()
    (tmp_path / "lib/helper.py").write_text("X = 1")
    return tmp_path


@pytest.fixture
def simulate(cli, drive):
    def run(source, board=("--board", "raspberry_pi_pico")):
        (drive / "code.py").write_text(HEAD + source)
        result = cli("simulate", drive, "--json", *board)
        assert result.status == 0, result.err
        lines = result.err.splitlines()
        printed = " ".join(line for line in lines if not line.startswith("sk68xx: "))
        return printed, [line for line in lines if "would raise" in line]

    return run


@pytest.mark.parametrize("source", SAME)
def test_what_runs_there_runs_here_in_silence(simulate, source):
    assert simulate(source) == (SAME[source], [])


@pytest.mark.parametrize("source", WARNED)
def test_what_would_crash_there_is_warned_of_once(simulate, source):
    [warning] = simulate(source)[1]
    line = (HEAD + source).count("\n") + 1
    assert f"code.py, line {line}:" in warning and all(w in warning for w in WARNED[source])
    assert simulate(source, board=())[1] == []


@pytest.mark.parametrize("source", LISTED)
def test_the_other_differences_are_in_the_manual(simulate, source):
    manual = (ROOT / "docs/simulator.md").read_text(encoding="utf-8")
    assert simulate(source) == (LISTED[source][1], [])
    assert LISTED[source][2] in manual.split("## Where it differs")[1].split("\n## ")[0]


@pytest.mark.skipif(not os.environ.get("PICO_FIRMWARE"), reason="no PICO_FIRMWARE")
@pytest.mark.parametrize("source", [*SAME, *WARNED, *LISTED])
def test_on_a_pico(drive, source):
    neopixel = Path(neopixel_spi.__file__).with_name("neopixel.py")
    done = pico.run(HEAD + source, [pico.DRIVER, neopixel, drive / "lib/helper.py"])
    if source in WARNED:
        assert done.stdout.splitlines()[-1].startswith(WARNED[source][0])
    else:
        assert " ".join(done.stdout.splitlines()) == (SAME.get(source) or LISTED[source][0])


def test_only_the_users_own_files_are_judged_and_each_fault_once(simulate, drive):
    for name in ("lib/theirs.py", "mine.py"):
        (drive / name).write_text("import random\nfor _ in 'ab':\n    random.shuffle([])")
    [warning] = simulate("import theirs, mine")[1]
    assert "mine.py, line 3" in warning
    (drive / "boot.py").write_text("import storage\nstorage.remount('/')")
    assert simulate("open('log', 'w').close()")[1] == []


def test_the_fixture_passes_warnings_on(virtual_leds, drive):
    (drive / "boot_out.txt").write_text("Board ID:raspberry_pi_pico")
    (drive / "code.py").write_text("import itertools")
    with pytest.warns(BoardWarning, match="line 1.*itertools"):
        virtual_leds.run(drive)


@pytest.mark.parametrize("package", ["", "mine."])
def test_each_test_and_each_run_starts_afresh(tmp_path, package):
    (tmp_path / "mine").mkdir()
    (tmp_path / f"{package.replace('.', '/')}lights.py").write_text(
        "import board\nfrom sk68xx_circuitpython import SK68xx\npixels = SK68xx(board.D5, 100)"
    )
    get = f"from {package[:-1]} import lights" if package else "import lights"
    (tmp_path / "main.py").write_text(f"{get}\nlights.pixels.fill(0xFFFFFF)")
    (tmp_path / "test_mine.py").write_text(
        f"""
import sys, pytest
@pytest.mark.parametrize("again", range(2))
def test_it(virtual_leds, again):
    {get}
    lights.pixels.fill(0xFF0000)
    for _ in range(2):
        assert [frame.current for frame in virtual_leds.run("main.py")] == [1600]
    lights.pixels.fill(0)
    assert virtual_leds["D5"].current == 100 and sys.modules[__name__].test_it is test_it
"""
    )
    command = [sys.executable, "-m", "pytest", "-p", "no:cacheprovider"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert "2 passed" in done.stdout, done.stdout


@pytest.mark.parametrize(
    "source, words",
    [
        ("from adafruit_circuitplayground import cp", "SK68xx(board.NEOPIXEL"),
        ("import aesio", "not simulated"),
        ("import sys\nsys.modules['numpy'] = None\nimport ulab", "pip install numpy"),
        ("import os, sys\nsys.stdin = open(os.devnull)\ninput()", "no keyboard"),
    ],
)
def test_advice_leads_somewhere(process, program, source, words):
    result = process("simulate", program(source), "--json")
    assert result.status == 1 and words in result.err and "pip install adafruit" not in result.err


def test_rgbw_data_gets_a_hint(cli, program):
    source = "import neopixel\nneopixel.NeoPixel(board.D5, 6, pixel_order='GRBW').fill(255)"
    assert "RGBW" in cli("simulate", program(source), "--json").err


def test_alarms_wake_a_program_in_simulated_time(cli, program):
    source = """import alarm
alarm.sleep_memory[0] += 1
print(alarm.sleep_memory[0], type(alarm.wake_alarm).__name__, round(time.monotonic()))
woken = alarm.light_sleep_until_alarms(alarm.time.TimeAlarm(monotonic_time=time.monotonic() + 600))
alarm.exit_and_deep_sleep_until_alarms(alarm.pin.PinAlarm(board.D2, value=False, pull=True))"""
    result = cli(
        "simulate", program(source), "--json", *"--input D2=0@900 --input D2=1@901".split()
    )
    assert result.err.splitlines()[:2] == ["1 NoneType 0", "2 PinAlarm 900"]
    assert result.status == 0 and "none is to come" in result.err
