# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""What the benchmarks share."""

import os
import platform
import subprocess
import timeit
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, Callable

from sk68xx_tools.cli import terminal

ROOT = Path(__file__).resolve().parent.parent


def compile_into(lib: Path, modules: Iterable[Path]) -> None:
    """Put the driver and these modules in a folder, compiled by MPY_CROSS."""
    driver = ROOT.glob("sk68xx_circuitpython/**/*.py")
    sources = {path.relative_to(ROOT).as_posix(): path for path in driver}
    sources.update({path.name: path for path in modules})
    for name, path in sources.items():
        target = (lib / name).with_suffix(".mpy")
        target.parent.mkdir(parents=True, exist_ok=True)
        subprocess.run([os.environ["MPY_CROSS"], "-s", name, "-o", target, path], check=True)


def seconds(*jobs: Callable[[], Any]) -> list[float]:
    """Return each job's best time. They take turns, so that a busy spell hits them alike."""
    timers = [timeit.Timer(job) for job in jobs]
    calls = [max(1, int(0.02 / timer.timeit(1))) for timer in timers]
    rounds = [[t.timeit(n) / n for t, n in zip(timers, calls)] for _ in range(15)]
    return [min(times) for times in zip(*rounds)]


def report(header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    """Print a table of results."""
    terminal.console(width=160).print(terminal.table(rows, header), "")


def against(value: float, sign: str, target: float, unit: str = "×") -> str:
    """Say whether a figure meets its target."""
    met = value >= target if sign == "≥" else value <= target
    return f"{sign} {target:g}{unit}: {'met' if met else 'MISSED'}"


def machine() -> str:
    """Describe this computer."""
    return f"CPython {platform.python_version()}, {platform.system()} {platform.machine()}"
