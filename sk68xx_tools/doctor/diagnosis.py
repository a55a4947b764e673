# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Which strip suits this computer, and whether it has what that strip needs. Only reads."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple, Optional

from adafruit_platformdetect import Detector

from sk68xx_circuitpython._cpython import transfer
from sk68xx_circuitpython.parts import Part

from ..facts.hosts import HOSTS
from . import blinka, pi_config


class Check(NamedTuple):
    name: str
    ok: bool
    detail: str
    fix: str


class Diagnosis(NamedTuple):
    """``strip`` is the class to use, or None where neither can work."""

    board: Optional[str]
    strip: Optional[str]
    why: str
    checks: list[Check]


def diagnose(part: Part, root: Path = Path("/")) -> Diagnosis:
    """Examine the computer whose file system starts at ``root``."""
    detector = Detector()
    try:
        board = detector.board
        name = board.id or ""
    except (ImportError, OSError, RuntimeError, ValueError) as error:
        fix = "plug in the USB bridge and install its library, or unset its BLINKA_ variable"
        check = Check("bridge", False, str(error), fix)
        return Diagnosis(None, None, "A USB bridge was asked for but cannot be reached.", [check])

    key = _host_key(board, name)
    if key:
        host = HOSTS[key].for_part(part)
        problems = "; ".join(host.problems(part))
        why = f"{host.why} ({problems}.)" if problems else host.why
        return Diagnosis(name, host.strip, why, list(_checks(key, host.strip, detector, root)))
    why = (
        "This computer has no pin that can drive the LEDs. Try a program with 'sk68xx simulate', "
        "and put it on a CircuitPython board with 'sk68xx install'."
    )
    return Diagnosis(name or None, None, why, [])


def _host_key(board: Any, name: str) -> Optional[str]:
    if name.endswith("U2IF"):
        return "radxa_x4" if name.startswith("RADXA_X4") else "u2if"
    if name.startswith("RASPBERRY_PI"):
        five, four = board.any_raspberry_pi_5_board, board.any_raspberry_pi_4_board
        return "pi5" if five else "pi4" if four else "pi3"
    if name.startswith("FTDI"):
        return "ft232h"
    return "linux" if board.any_embedded_linux and not board.generic_linux else None


def _checks(key: str, strip: Optional[str], detector: Any, root: Path) -> Iterator[Check]:
    if key == "radxa_x4":
        fix = "put CircuitPython on the RP2040, then run 'sk68xx install'"
        yield Check("backend", False, "Blinka cannot drive these LEDs here", fix)
        return
    yield _backend("neopixel_write" if strip == "SK68xx" else "busio")
    if key == "linux":
        yield from _linux_spi(root, "enable spidev in the board's device-tree settings and reboot")
    elif key == "pi5" and strip == "SK68xx":
        yield from _device(root, "PIO", "pio0", "update the system and its firmware, then reboot")
    elif key.startswith("pi"):
        enable = "run 'sudo raspi-config nonint do_spi 0' and reboot"
        yield from _linux_spi(root, enable, "spidev0.0")
    if key in ("pi3", "pi4"):
        config = pi_config.locate(root)
        pinned, lines = pi_config.core_clock(config, detector.board.id)
        detail = "pinned" if pinned else "not pinned, so the SPI clock changes with the load"
        yield Check("core clock", pinned, detail, f"add {lines} under [all] in {config} and reboot")


def _backend(sender: str) -> Check:
    if failure := blinka.try_imports("board", sender):
        return Check("backend", False, *failure)
    return Check("backend", True, f"board and {sender} can be imported", "")


def _device(root: Path, name: str, pattern: str, enable: str) -> Iterator[Check]:
    nodes = sorted((root / "dev").glob(pattern))
    yield Check(
        f"{name} enabled", bool(nodes), ", ".join(map(str, nodes)) or f"no {pattern}", enable
    )
    if nodes:
        allowed = any(os.access(node, os.R_OK | os.W_OK) for node in nodes)
        detail = f"you {'may' if allowed else 'may not'} write to {name}"
        yield Check("permissions", allowed, detail, _permission_fix(nodes[0]))


def _permission_fix(node: Path) -> str:
    try:
        group = node.group()
    except (KeyError, NotImplementedError):
        group = "root"
    if group == "root":
        return f"add a udev rule that gives {node} to a group you are in, with MODE=0660"
    return f"run 'sudo usermod -aG {group} $USER', then log out and in"


def _linux_spi(root: Path, enable: str, pattern: str = "spidev*") -> Iterator[Check]:
    yield from _device(root, "SPI", pattern, enable)
    setting = os.environ.get("SPI_BUFSIZE", str(transfer.DEFAULT_SIZE)).strip()
    if not setting.isdecimal() or not int(setting):
        fix = "set SPI_BUFSIZE to a number of bytes, or unset it"
        yield Check("transfer size", False, f"SPI_BUFSIZE is {setting!r}", fix)
        return
    asked, known = int(setting), transfer.kernel_size()
    kernel = known or transfer.DEFAULT_SIZE
    detail = f"{min(asked, kernel)} bytes (SPI_BUFSIZE {asked}, spidev.bufsiz {known or 'unknown'})"
    yield Check("transfer size", asked <= kernel, detail, transfer.linux_settings(asked))
