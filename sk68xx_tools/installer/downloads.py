# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Where Adafruit publishes ``mpy-cross``, and fetching it from there."""

import platform
import time
from pathlib import Path
from typing import Callable, Optional

from ..facts.boards import release

# By system and machine: the folder, and how the file's name ends. From each release's build.yml.
_BUILDS = {
    ("Linux", "x86_64"): ("linux-amd64", ".static"),
    ("Linux", "aarch64"): ("linux-aarch64", ".static-aarch64"),
    ("Linux", "armv7l"): ("linux-raspbian", ".static-raspbian"),
    ("Windows", "AMD64"): ("windows", ".static.exe"),
}
_LARGEST = 64 * 2**20

# Told the address, the bytes so far, and the bytes in all if the server says.
Progress = Callable[[str, int, Optional[int]], None]


class Unreachable(OSError):
    """The server does not answer, so asking it for another file is no use."""


def path_of(version: str) -> Optional[str]:
    """Return the folder and the name of a release's build for this computer, if it has one."""
    system, machine = platform.system(), platform.machine()
    build = _mac_build(version, machine) if system == "Darwin" else _BUILDS.get((system, machine))
    return f"{build[0]}/mpy-cross-{build[0]}-{version}{build[1]}" if build else None


def _mac_build(version: str, machine: str) -> Optional[tuple[str, str]]:
    if release(version) < (9, 1):
        return "macos-11", "-universal"
    if release(version) < (10, 1):
        return "macos", "-universal"
    return ("macos", "-arm64") if machine == "arm64" else None


def fetch(url: str, path: Path, progress: Progress, silence: float, patience: float) -> None:
    """Save a file, waiting so many seconds for each answer, and in all."""
    # Slow to import, and every command loads this module.
    from http.client import HTTPException
    from urllib.error import HTTPError
    from urllib.request import urlopen

    progress(url, 0, None)
    deadline, done = time.monotonic() + patience, 0
    try:
        with urlopen(url, timeout=silence) as reply, path.open("wb") as file:
            size = reply.length
            while block := reply.read1(2**16):
                done += file.write(block)
                progress(url, done, size)
                if done > _LARGEST or time.monotonic() > deadline:
                    raise OSError("it did not end")
    except HTTPError:
        raise
    except (HTTPException, OSError) as error:
        raise Unreachable(str(error)) from None
    if size is not None and done != size:
        raise OSError("it was cut short")
