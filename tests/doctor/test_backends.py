# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The real Blinka, told which board it is on, over stand-ins for the libraries under it."""

import pytest

GPIOD = "import enum\nclass line:\n    Value = enum.Enum('Value', 'INACTIVE ACTIVE')\n"


@pytest.fixture
def backend(cli, tmp_path, monkeypatch):
    """Return doctor's check of the backend. ``gpiod`` is a version, and None is none at all."""
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    monkeypatch.delenv("BLINKA_SKIP_DEPENDENCY_CHECK", raising=False)

    def run(board, chip, gpiod=None, body=GPIOD):
        monkeypatch.setenv("BLINKA_FORCEBOARD", board)
        monkeypatch.setenv("BLINKA_FORCECHIP", chip)
        if "RASPBERRY" in board:  # PlatformDetect asks /proc whether it is on a Pi, even if told.
            (tmp_path / "sitecustomize.py").write_text(
                "from adafruit_platformdetect.board import Board\nBoard.any_raspberry_pi = True"
            )
        if gpiod:
            (info := tmp_path / f"gpiod-{gpiod}.dist-info").mkdir()
            (info / "METADATA").write_text(f"Name: gpiod\nVersion: {gpiod}\n")
        absent = "raise ModuleNotFoundError(\"No module named 'gpiod'\", name='gpiod')"
        (tmp_path / "gpiod.py").write_text(f"__version__ = {gpiod!r}\n{body}" if gpiod else absent)
        return next(c for c in cli("doctor", "--json").json["checks"] if c["name"] == "backend")

    return run


@pytest.mark.parametrize(
    "board, chip",
    [("ORANGE_PI_PC", "SUN8I"), ("ROCK_PI_4", "RK3399"), ("RASPBERRY_PI_4B", "BCM2XXX")],
)
def test_without_gpiod(backend, board, chip):
    check = backend(board, chip)
    assert not check["ok"] and "pip install" in check["fix"] and "gpiod" in check["fix"]


@pytest.mark.parametrize("version", ["1.5.4", "2.1.3"])
def test_blinka_says_which_gpiod_it_wants(backend, version):
    check = backend("RASPBERRY_PI_4B", "BCM2XXX", version)
    assert not check["ok"] and "gpiod>=2.2.2" in check["fix"]


def test_a_pi_4_with_what_it_needs(backend):
    assert backend("RASPBERRY_PI_4B", "BCM2XXX", "2.3.0")["ok"]


def test_a_pi_5_also_needs_its_sender(backend):
    check = backend("RASPBERRY_PI_5", "BCM2XXX", "2.3.0")
    assert not check["ok"] and ("Pi5-Neopixel" in check["fix"] or "3.11" in check["detail"])


def test_a_backend_that_crashes_is_reported(backend):
    check = backend("ORANGE_PI_PC", "SUN8I", "2.3.0", "import os; os._exit(139)")
    assert not check["ok"] and "status 139" in check["detail"] and "import board" in check["fix"]
