# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Import Blinka's modules as a program will, and say what to do if that fails."""

import re
import subprocess
import sys
from typing import NamedTuple, Optional

_PATIENCE = 60  # Seconds. A Pi Zero takes several.
# Blinka's own messages mostly hold the command to run, with the versions that it wants.
_COMMAND = re.compile(r"(?m)(?:run|typing|Try): (.*pip3? install .*)$")


class Failure(NamedTuple):
    detail: str
    fix: str


def try_imports(*modules: str) -> Optional[Failure]:
    """Return the first failure. A process of its own survives a crash, and holds no pin after."""
    statement = f"import {', '.join(modules)}"
    # Blinka offers to install things only on a terminal, and this gives it none.
    program = (
        f"import sys\nsys.path[:] = filter(None, sys.path)\ntry:\n {statement}\n"
        "except Exception as error:\n sys.exit(f'\\0{type(error).__name__}: {error}')"
    )
    by_hand = f"run python -c '{statement}' to see where"
    try:
        done = subprocess.run(
            [sys.executable, "-c", program],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=_PATIENCE,
        )
    except subprocess.TimeoutExpired:
        return Failure(f"'{statement}' did not finish in {_PATIENCE} s", by_hand)
    if not done.returncode:
        return None
    _, raised, error = done.stderr.decode(errors="replace").rpartition("\0")
    if not raised:
        return Failure(f"'{statement}' ended Python with status {done.returncode}", by_hand)
    return Failure(f"'{statement}' fails. {' '.join(error.split())}", _fix(error) or by_hand)


def _fix(error: str) -> Optional[str]:
    if command := _COMMAND.search(error):
        return command[1].strip()
    if "gpiod" in error and "not found" in error:
        return "pip install gpiod"
    if missing := re.search(r"No module named '(\w+)", error):
        packages = {"board": "adafruit-blinka", "hid": "hidapi"}
        return f"pip install {packages.get(missing[1], missing[1])}"
    if "Permission" in error:
        return "join the group that owns that device, such as gpio, then log out and in"
    if "requires Python" in error:
        return "use a newer Python"
    if error.startswith("NotImplementedError"):
        return "pip install --upgrade adafruit-blinka adafruit-platformdetect"
    return None
