# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Fill in an example's length and part, and say what on this board would stop it."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Optional

from sk68xx_circuitpython import parts

from .. import InputError
from ..facts import hosts
from ..facts.boards import Board
from . import pins, ram
from .target import Target

# A strip's constructor, up to its pin or bus, and its length.
_STRIP = re.compile(r"(SK68xx\w*\(\s*([\w.]+(?:\(\))?), )([^,)]+)")


def fill_in(path: Path, n: Optional[int], part: Optional[parts.Part]) -> str:
    """Return the example's source with those of these that are given."""
    source = path.read_text(encoding="utf-8")
    if "import signal" in source:
        raise InputError("That example is for Linux, not for a board. Try --example simpletest")
    if (n or part) and "part=[" in source:
        raise InputError("That example has runs of several parts. Edit them in code.py instead")
    if part:
        source = _with_part(source, part)
    if n:
        source = _with_length(source, n)
        _require_budget(source, n)
    return source


def _with_part(source: str, part: parts.Part) -> str:
    source = re.sub(r'part="[^"]+"', f'part="{part.name}"', source)
    source = re.sub(r"parts\.SK\w+", f"parts.{parts._attribute(part.name)}", source)
    return source if "part=" in source else _STRIP.sub(rf'\g<0>, part="{part.name}"', source)


def _with_length(source: str, n: int) -> str:
    for _, _, length in _STRIP.findall(source):
        if length.isidentifier():
            source = re.sub(rf"(?m)^{length} = \d+", f"{length} = {n}", source)
        elif not length.isdecimal():
            raise InputError(f"That example's length is {length}. Edit that in code.py instead")
    return _STRIP.sub(lambda m: f"{m[1]}{n if m[3].isdecimal() else m[3]}", source)


def _require_budget(source: str, n: int) -> None:
    idle = n * sum(parts.find(name).idle_current for name in re.findall(r'part="([^"]+)"', source))
    for budget in re.findall(r"(?:max_current=|Supply\()(\d+)", source):
        if idle >= int(budget):
            raise InputError(
                f"That example's budget is {budget} mA, and so many pixels draw {idle:g} mA when "
                "dark. Use fewer, or another example"
            )


def warnings(source: str, target: Target) -> list[str]:
    """Return what would stop the program on this drive."""
    found, board = ram.warnings(source, "that example", target), target.board
    code = pins.code_of(source)
    if board:
        if "board.SPI()" in code and "SPI" not in board.buses and not target.is_samd21:
            found.append(f"{board.id} has no board.SPI(). Use --example spi with --pin.")
        for name in pins.named(source):
            if name not in board.pins:
                found.append(f"{board.lacks(name)}. Choose with --pin, once for each pin.")
        if "SK68xx(" in code:
            found += _better_strips(code, board)
    needs = "rp2pio" if "_PIO" in code else "busio.SPI" if "_SPI" in code else "neopixel_write"
    for module in (needs, *re.findall(r"(?m)^(?:from|import) (analogio|rainbowio)\b", code)):
        if target.lacks(module):
            found.append(f"This board has no {module}, which the example needs.")
    for library in sorted(set(re.findall(r"^(?:from|import) (adafruit_\w+)", code, re.M))):
        if not any((target.drive / "lib").glob(f"{library}*")):
            found.append(f"The example also needs {library}. Run: circup install {library}")
    if (target.drive / "code.txt").exists():
        found.append("The board runs code.txt before code.py. Rename it to see the example.")
    return found


def _better_strips(code: str, board: Board) -> Iterator[str]:
    """Name the strip to use where ``neopixel_write`` misses a part's timing, or nearly does."""
    for name in dict.fromkeys(re.findall(r'part="([^"]+)"', code)):
        part = parts.find(name)
        host = hosts.of_board(board, part)
        if host.strip not in ("SK68xx", None) and (host.problems(part) or host.at_limit(part)):
            yield f"The example uses SK68xx, but {host.strip} suits this board. {host.why}"
