# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The drive, and the board behind it."""

from pathlib import Path
from typing import NamedTuple, Optional

from .. import InputError
from ..facts import boards
from . import drives


class Target(NamedTuple):
    drive: Path
    boot_out: boards.BootOut
    board: Optional[boards.Board]

    @property
    def is_samd21(self) -> bool:
        if self.boot_out.chip:
            return self.boot_out.chip.lower().startswith("samd21")
        return bool(self.board and self.board.host == "samd21")

    @property
    def is_too_old(self) -> bool:
        version = self.boot_out.version
        return bool(version) and boards.release(version) < boards.release(boards.OLDEST_SUPPORTED)

    @property
    def surely_has_pixelbuf(self) -> bool:
        """A board can gain or lose it at any release, so only those that the table covers count."""
        if not (self.board and self.board.pixelbuf_since and self.boot_out.version):
            return False
        running = boards.release(self.boot_out.version)
        since, until = boards.release(self.board.pixelbuf_since), boards.newest_release()
        return since <= running and running[:2] <= until[:2]

    def lacks(self, module: str) -> bool:
        if self.board:
            return module not in self.board.modules
        return module == "rp2pio" and self.is_samd21


def locate(name: Optional[str]) -> Target:
    """Return the drive at a path, or else the only one that is plugged in."""
    if name is None:
        drive = _only_drive()
    elif name and Path(name).is_dir():
        drive = Path(name)
    else:
        raise InputError(f"No drive at {name!r}. Plug the board in and check the path")
    whole = drive.resolve()
    above_is_drive = (whole.parent / "boot_out.txt").exists() or "CIRCUITPY" in whole.parent.name
    if whole.name.lower() == "lib" and above_is_drive:
        drive = whole.parent
    if any(path.name.upper() == "INFO_UF2.TXT" for path in drive.iterdir()):
        raise InputError(
            f"{drive} is a bootloader's drive. Copy CircuitPython's .uf2 file to it, or reset the "
            "board, then wait for CIRCUITPY"
        )
    boot_out = boards.read_boot_out(drive)
    return Target(drive, boot_out, boards.find(boot_out.board_id))


def _only_drive() -> Path:
    found = drives.find()
    if not found:
        raise InputError(
            "No CIRCUITPY drive found. Plug the board in with a data cable, or give its path. "
            "For a board with no drive, such as many an ESP32, give an empty folder, and send "
            "that with circup's wwshell: see 'A board with no drive' in the manual"
        )
    if len(found) > 1:
        raise InputError(f"Several drives found. Name one of: {', '.join(map(str, found))}")
    return found[0]
