# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""CircuitPython's boards, and what a drive's ``boot_out.txt`` says of one."""

import difflib
import re
from functools import cache
from pathlib import Path
from typing import NamedTuple, Optional

from .. import InputError
from . import text

TABLE = Path(__file__).with_name("boards.tsv")
OLDEST_SUPPORTED = "8.2"


class Board(NamedTuple):
    id: str
    host: str  # A key of hosts.HOSTS.
    modules: list[str]  # Built in, at the newest release in the table.
    pixelbuf_since: str  # The release since which it has had the native PixelBuf, if it has.
    buses: list[str]
    pins: dict[str, str]  # Each name, and the first name of the same pin.
    numbers: dict[int, str]  # On an RP2, each GPIO's first name.
    frozen: list[str]  # The libraries that its firmware holds.

    def number(self, pin: str) -> Optional[int]:
        """Return an RP2's number for a pin."""
        return next((n for n, name in self.numbers.items() if name == self.pins.get(pin)), None)

    def lacks(self, pin: str) -> str:
        """Say that there is no such pin, and which there are."""
        return f"{self.id} has no pin {pin}. Its pins: {', '.join(self.pins) or 'none'}"


class BootOut(NamedTuple):
    """Each field is empty where the file does not give it."""

    version: str = ""
    chip: str = ""
    board_id: str = ""


def release(version: str) -> tuple[int, ...]:
    """Return a version's numbers, without any "-beta.1"."""
    return tuple(map(int, re.findall(r"\d+", version.partition("-")[0])))


@cache
def _table() -> dict[str, str]:
    lines = TABLE.read_text(encoding="utf-8").splitlines()
    return dict(line.split("\t", 1) for line in lines if "\t" in line)


@cache
def _rows() -> dict[str, str]:
    return {key: row for key, row in _table().items() if key[0] != "#"}


def newest_release() -> tuple[int, ...]:
    """Return the release that the table describes."""
    return release(_table()["#releases"].split()[-1])


def every_module() -> list[str]:
    """Return the modules that are built into any board."""
    return _table()["#modules"].split()


def find(board_id: str) -> Optional[Board]:
    """Return the board with this id, in any case and with any separators."""
    if board_id not in _rows():
        alike = [known for known in _rows() if text.squash(known) == text.squash(board_id)]
        if len(alike) != 1:
            return None
        board_id = alike[0]
    host, mask, since, buses, groups, frozen = _rows()[board_id].split("\t")
    modules = [name for place, name in enumerate(every_module()) if int(mask, 16) >> place & 1]
    pins, numbers = {}, {}
    for group in groups.split():
        number, _, aliases = group.rpartition(":")
        names = aliases.split("=")
        pins.update(dict.fromkeys(names, names[0]))
        if number:
            numbers[int(number)] = names[0]
    return Board(board_id, host, modules, since, buses.split(), pins, numbers, frozen.split())


def require(board_id: str) -> Board:
    """Like `find`, but an unknown id is an error that names the nearest."""
    if board := find(board_id):
        return board
    containing = sorted((k for k in _rows() if text.squash(board_id) in text.squash(k)), key=len)
    near = dict.fromkeys(containing + difflib.get_close_matches(board_id.lower(), _rows()))
    hint = f", such as {', '.join(list(near)[:5])}" if near else ""
    raise InputError(f"unknown board {board_id!r}. Use the Board ID in its boot_out.txt{hint}")


def read_boot_out(drive: Path) -> BootOut:
    """Return what the board wrote when it started."""
    try:
        with (drive / "boot_out.txt").open("rb") as file:
            written = text.decode(file.read(4096))
    except OSError:
        return BootOut()
    patterns = (
        r"CircuitPython (\d+\.\d+\.\d+(?:-(?:alpha|beta|rc)\.\d+)?)",
        r"CircuitPython .* with (\S+)",
        r"Board ID:\s*(\S+)",
    )
    return BootOut(*((re.findall(pattern, written) or [""])[0] for pattern in patterns))
