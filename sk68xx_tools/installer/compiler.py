# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""CircuitPython's ``mpy-cross``: finding one, fetching Adafruit's build, and running it."""

import os
import shutil
import subprocess
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Optional

import platformdirs

from .. import InputError
from . import downloads

DOWNLOADS = "https://adafruit-circuit-python.s3.amazonaws.com/bin/mpy-cross"
_INDEX = "https://adafruit-circuit-python.s3.amazonaws.com/index.html?prefix=bin/mpy-cross/"
_FORMAT_OF_MAJOR = {7: 5, 8: 5, 9: 6, 10: 6}
# Any compiler of the board's format will do. These have a build for every computer.
_STAND_INS = {5: ("8.2.10",), 6: ("10.0.3", "9.2.9")}
_SILENCE, _PATIENCE = 15, 180  # Seconds: with no answer, and in all.


class Unavailable(Exception):
    """There is no compiler to be had. The message says why."""


def cure(version: str) -> str:
    """Say how to supply a compiler."""
    which = f"CircuitPython {version}" if version else "your version of CircuitPython"
    paths = _paths(version) if version else []
    # A release of its own may have no such file, but a stand-in has.
    where = f"{DOWNLOADS}/{paths[-1]}" if paths else _INDEX
    return f"From {where} get mpy-cross for {which}, and name it with --mpy-cross PATH"


def _paths(version: str) -> list[str]:
    """Return the builds for this computer that suit a version, its own first."""
    major = min(int(version.partition(".")[0]), max(_FORMAT_OF_MAJOR))
    versions = dict.fromkeys([version, *_STAND_INS.get(_FORMAT_OF_MAJOR.get(major, 0), ())])
    return list(filter(None, map(downloads.path_of, versions)))


def loads(compiled: bytes, version: str) -> bool:
    """Say whether this CircuitPython can import a file. MicroPython's start with M, not C."""
    if len(compiled) < 4 or compiled[:1] != b"C":
        return False
    major = int(version.partition(".")[0] or 0)
    newest = max(_FORMAT_OF_MAJOR)
    if major > newest:
        return compiled[1] >= _FORMAT_OF_MAJOR[newest]
    return not version or compiled[1] == _FORMAT_OF_MAJOR.get(major)


class Compiler:
    """One whose output the board can load."""

    def __init__(self, program: str, version: str) -> None:
        found = shutil.which(os.path.expanduser(program))
        if not found:
            raise InputError(
                f"{program} is not a program that can be run. Check the path, and chmod +x it"
            )
        self._program = os.path.abspath(found)
        probe = self.compile("probe.py", b"x = 1\n")
        if not loads(probe, version):
            whose = "MicroPython's mpy-cross" if probe[:1] == b"M" else "for another version"
            raise InputError(f"{program} is {whose}: the board cannot load it. {cure(version)}")

    def compile(self, name: str, source: bytes) -> bytes:
        """Return the ``.mpy`` for a file that tracebacks will call ``name``."""
        with tempfile.TemporaryDirectory() as folder:
            given, made = Path(folder, "in.py"), Path(folder, "out.mpy")
            given.write_bytes(source)
            command = [self._program, "-s", name, "-o", str(made), str(given)]
            try:
                done = subprocess.run(
                    command, stdin=subprocess.DEVNULL, capture_output=True, timeout=30
                )
                if not done.returncode and made.is_file():
                    return made.read_bytes()
                reason = done.stderr.decode(errors="replace").strip()[-200:] or "no output"
            except (OSError, subprocess.TimeoutExpired) as error:
                reason = str(error)
        raise InputError(f"{self._program} could not compile {name} ({reason}). {cure('')}")


def obtain(given: Optional[str], version: str, progress: downloads.Progress) -> Compiler:
    """Return the compiler that the user names, or else Adafruit's for this version."""
    if given := given or os.environ.get("MPY_CROSS"):
        return Compiler(given, version)
    if not version:
        raise Unavailable("there is no boot_out.txt to give the CircuitPython version")
    paths, reason = _paths(version), "Adafruit builds no mpy-cross for this computer"
    for path in paths:
        with suppress(InputError):  # It is not there, or has been damaged since.
            return Compiler(str(_cache() / Path(path).name), version)
    for path in paths:
        try:
            return _download(path, version, progress)
        except InputError:
            reason = "the downloaded mpy-cross does not work here"
        except OSError as error:
            reason = f"mpy-cross could not be downloaded ({error})"
            if isinstance(error, downloads.Unreachable):
                break
    raise Unavailable(reason)


def _cache() -> Path:
    return platformdirs.user_cache_path("sk68xx")


def _download(path: str, version: str, progress: downloads.Progress) -> Compiler:
    cached = _cache() / Path(path).name
    cached.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=cached.parent) as folder:
        fresh = Path(folder, cached.name)
        downloads.fetch(f"{DOWNLOADS}/{path}", fresh, progress, _SILENCE, _PATIENCE)
        fresh.chmod(0o755)
        Compiler(str(fresh), version)
        fresh.replace(cached)
    return Compiler(str(cached), version)
