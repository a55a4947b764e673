# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Change a drive's files one at a time, and put them back if a step fails.

A small drive has no room for a second copy of the driver, so the old contents are held in memory.
Each file is written under one temporary name and then renamed, so none is ever half written. If
the install is killed, the next run finds the rest still to do.
"""

import errno
import os
import shutil
import sys
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple, Optional

_TEMPORARY = ".sk68xx.tmp"


class Space(NamedTuple):
    """In bytes. ``needed`` is the most, at any step, beyond what the drive now uses."""

    needed: int
    free: int
    size: int


class NotRestored(OSError):
    """A step failed, and so did putting the drive back."""


class Changes:
    def __init__(self, drive: Path) -> None:
        self._drive = drive
        self._temporary = drive / _TEMPORARY
        # In order of doing: making room, saving the user's files, writing ours, clearing up.
        self._phases: list[dict[Path, Optional[bytes]]] = [{}, {}, {}, {}]
        self.prune: list[Path] = []  # Folders of ours to remove once they hold no file.

    def content(self, path: Path) -> Optional[bytes]:
        """Return what a file will hold."""
        for phase in reversed(self._phases):
            if path in phase:
                return phase[path]
        return _read(path)

    def write(self, path: Path, data: bytes, early: bool = False) -> None:
        if self.content(path) != data:
            self._phases[1 if early else 2][path] = data

    def remove_first(self, path: Path) -> None:
        self._phases[0][path] = None

    def remove_last(self, path: Path) -> None:
        self._phases[3][path] = None

    @property
    def steps(self) -> list[tuple[Path, Optional[bytes]]]:
        return [step for phase in self._phases for step in phase.items()]

    def touches(self, path: Path) -> bool:
        return any(path in (changed, *changed.parents) for changed, _ in self.steps)

    def space(self) -> Space:
        usage = shutil.disk_usage(self._drive)
        cluster = os.statvfs(self._drive).f_frsize if hasattr(os, "statvfs") else 512

        def taken(size: int) -> int:
            return -(-size // cluster) * cluster

        used = most = -taken(len(_read(self._temporary) or b""))
        for path, data in self.steps:
            used += taken(len(data or b""))
            most = max(most, used)
            used -= taken(len(_read(path) or b""))
        # FAT lists a file in up to three 32-byte entries, and each folder takes a cluster.
        added = [path for path, data in self.steps if data is not None and not path.exists()]
        folders = {parent for path in added for parent in path.parents if not parent.exists()}
        reused = sum(  # A file that makes way for its compiled form leaves its entries.
            path.with_suffix(".py") in self._phases[0] for path in added if path.suffix == ".mpy"
        )
        listing = taken(96 * (len(added) - reused)) + cluster * len(folders)
        return Space(max(0, most + listing), usage.free, usage.total)

    def apply(self) -> None:
        undo: list[tuple[Path, Optional[bytes]]] = []
        made: list[Path] = []
        try:
            self._clear_temporary()
            for path, data in self.steps:
                for folder in reversed(path.parents):
                    if data is not None and not folder.exists():
                        folder.mkdir()
                        made.append(folder)
                undo.append((path, _read(path)))
                self._put(path, data)
            self._flush()
        except (OSError, KeyboardInterrupt) as error:
            self._restore(undo, made, error)
            raise
        for folder in self.prune:
            for path in sorted([folder, *folder.rglob("*")], reverse=True):
                with suppress(OSError):  # It is absent, or holds something of the user's.
                    path.rmdir()
                    _flush(path.parent)

    def _flush(self) -> None:
        """A rename or a removal changes a folder, which the system may hold back for a while."""
        paths = [path for path, _ in self.steps]
        folders = {f for path in paths for f in path.parents if f not in self._drive.parents}
        # Windows cannot open a folder. There, flushing a file also writes its folder's entry.
        for path in sorted(paths if sys.platform == "win32" else folders, reverse=True):
            if path.exists():
                _flush(path)

    def _restore(
        self, undo: list[tuple[Path, Optional[bytes]]], made: list[Path], cause: BaseException
    ) -> None:
        try:
            self._clear_temporary()
            for path, data in reversed(undo):
                if _read(path) != data:
                    self._put(path, data)
            for folder in reversed(made):
                folder.rmdir()
            if undo:
                self._flush()
        except OSError:
            raise NotRestored(str(cause)) from None

    def _clear_temporary(self) -> None:
        if self._temporary.exists():  # A read-only drive refuses even to remove what is not there.
            self._temporary.unlink()

    def _put(self, path: Path, data: Optional[bytes]) -> None:
        if data is None:
            path.unlink()
            return
        with self._temporary.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())  # A full drive may only say so now.
        self._temporary.replace(path)


def _flush(path: Path) -> None:
    descriptor = os.open(path, os.O_RDONLY if path.is_dir() else os.O_RDWR)
    try:
        os.fsync(descriptor)
        if sys.platform == "darwin":  # Its fsync does not reach the device's own cache.
            import fcntl

            with suppress(OSError):
                fcntl.fcntl(descriptor, fcntl.F_FULLFSYNC)
    except OSError as error:
        if error.errno not in (errno.EINVAL, errno.ENOTSUP):  # Some file systems cannot.
            raise
    finally:
        os.close(descriptor)


def _read(path: Path) -> Optional[bytes]:
    return path.read_bytes() if path.is_file() else None
