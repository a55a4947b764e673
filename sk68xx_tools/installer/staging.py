# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Change a drive's files one at a time, and put them back if a step fails.

A small drive has no room for a second copy of the driver, so the old contents are held in memory.
Each step reaches the device before the next begins. A cut leaves at most one file empty or
missing, and the next run finds the rest still to do.

Nothing is renamed. On FAT that is two writes, and a cut between them either loses the file or
gives it two names, so that removing one frees the other's data.
"""

import errno
import os
import shutil
import sys
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple, Optional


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
        # In order of doing: making room, saving the user's files, writing ours, clearing up.
        self._phases: list[dict[Path, Optional[bytes]]] = [{}, {}, {}, {}]
        self._already_right: list[Path] = []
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
        else:
            self._already_right.append(path)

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

        used = most = 0
        for path, data in self.steps:
            used += taken(len(data or b"")) - taken(len(_read(path) or b""))
            most = max(most, used)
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
            # A run that was killed may have left these in the system's cache only.
            for path in filter(Path.exists, self._already_right):
                _flush(path.parent)
                _flush(path)
            for path, data in self.steps:
                for folder in reversed(path.parents):
                    if data is not None and not folder.exists():
                        folder.mkdir()
                        made.append(folder)
                        _flush(folder)
                        _flush(folder.parent)
                undo.append((path, _read(path)))
                _put(path, data)
        except (OSError, KeyboardInterrupt) as error:
            _restore(undo, made, error)
            raise
        for folder in self.prune:
            for path in sorted([folder, *folder.rglob("*")], reverse=True):
                with suppress(OSError):  # It is absent, or holds something of the user's.
                    _remove_folder(path)


def _restore(
    undo: list[tuple[Path, Optional[bytes]]], made: list[Path], cause: BaseException
) -> None:
    try:
        for path, data in reversed(undo):
            if _read(path) != data:
                _put(path, data)
        for folder in reversed(made):
            _remove_folder(folder)
    except OSError:
        raise NotRestored(str(cause)) from None


def _put(path: Path, data: Optional[bytes]) -> None:
    if os.path.lexists(path):  # A read-only drive refuses even to remove what is not there.
        path.unlink()
        _flush(path.parent)
    if data is not None:
        with path.open("xb") as file:
            file.write(data)
            file.flush()
            # The folder goes first, since Linux writes FAT's table of clusters with it. Otherwise
            # the file would for a moment own clusters that the device still has as free.
            _flush(path.parent)
            _sync(file.fileno())


def _remove_folder(folder: Path) -> None:
    folder.rmdir()
    _flush(folder.parent)


def _flush(path: Path) -> None:
    try:
        descriptor = os.open(path, os.O_RDWR if sys.platform == "win32" else os.O_RDONLY)
    except PermissionError:
        return  # Windows opens no folder. There, flushing a file also writes its folder's entry.
    try:
        _sync(descriptor)
    finally:
        os.close(descriptor)


def _sync(descriptor: int) -> None:
    try:
        os.fsync(descriptor)
    except OSError as error:
        if error.errno not in (errno.EINVAL, errno.ENOTSUP):  # Some file systems cannot.
            raise
    if sys.platform == "darwin":  # Its fsync does not reach the device's own cache.
        import fcntl

        with suppress(OSError):
            fcntl.fcntl(descriptor, fcntl.F_FULLFSYNC)


def _read(path: Path) -> Optional[bytes]:
    return path.read_bytes() if path.is_file() else None
