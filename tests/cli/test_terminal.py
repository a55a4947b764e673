# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""What people type, and where the output goes."""

import os
import subprocess
import sys

import pytest
from waveforms import frames, sample, write_sr


@pytest.mark.parametrize(
    "typed, expected",
    [
        ("16x16 --max-current 0.5A", {"n": 256, "max_current": 500}),
        ("1,024 --max-current 1500mA", {"n": 1024, "max_current": 1500}),
        ("8 --vdd 5V --logic 3,3", {"vdd": 5, "logic": 3.3}),
        ("8 --vdd 4200mV --logic 3v3 --max-current 1e2", {"vdd": 4.2, "logic": 3.3}),
    ],
)
def test_units_and_sizes(cli, typed, expected):
    assert expected.items() <= cli("plan", "SK6805-EC15", *typed.split(), "--json").json.items()


def test_what_cannot_be_meant_is_refused(cli):
    cli("plan", "SK6805-EC15", 8, "--max-current", "1,500").refused("1500 or 1.500")
    cli("plan", "SK6805-EC15", 8, "--vdd", "5mA").refused("5mA")
    cli("plan", "SK6805-EC15", "300x300").refused("65535")


@pytest.fixture
def failing(tmp_path):
    path = write_sr(tmp_path / "bad.sr", sample(frames(b"\1\2\3", t0h=520, period=1400)))
    return ["check", str(path), "--part", "SK6805-EC15", "--rate", "24MHz"]


def run(args, stdout=subprocess.PIPE, **env):
    command = [sys.executable, "-m", "sk68xx_tools", *args]
    return subprocess.run(command, stdout=stdout, stderr=subprocess.PIPE, env={**os.environ, **env})


@pytest.mark.parametrize("flags", [[], ["--json"]])
def test_a_closed_pipe_keeps_the_exit_status(failing, flags):
    reader, writer = os.pipe()
    os.close(reader)
    done = run(failing + flags, writer)
    os.close(writer)
    assert (done.returncode, done.stderr) == (1, b"")


def test_an_ascii_terminal_gets_signs_spelled_out_and_tidy_lines(failing):
    for args in (failing, ["parts", "SK6805-EC15"], ["parts"], ["plan", "SK6805-EC15", "1024"]):
        text = run(args, PYTHONIOENCODING="ascii", COLUMNS="80").stdout.decode("ascii")
        assert "?" not in text and "\\" not in text
        assert ">= 80 us" in text or args[0] == "plan" or "2.4 x 2.7" in text
        assert [line for line in text.splitlines() if len(line) > 80 or line.endswith(" ")] == []
