# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Fill in an example's pin, length and part, and say what on this board would stop it."""

import re
from pathlib import Path
from typing import Optional

from sk68xx_circuitpython import parts

from .. import InputError
from .target import Target

# A strip's constructor, up to its pin or bus, and its length.
_STRIP = re.compile(r"(SK68xx\w*\(\s*([\w.]+(?:\(\))?), )([^,)]+)")
_SPI_BUS = "busio.SPI(board.SCK, MOSI=board.MOSI)"


def fill_in(
    path: Path, target: Target, pin: Optional[str], n: Optional[int], part: Optional[parts.Part]
) -> str:
    """Return the example's source with those of these that are given."""
    source = path.read_text(encoding="utf-8")
    if "import signal" in source:
        raise InputError("That example is for Linux, not for a board. Try --example simpletest")
    if (n or part) and "part=[" in source:
        raise InputError("That example has runs of several parts. Edit them in code.py instead")
    if pin:
        source = _with_pin(source, _pin_name(pin, target), target)
    if part:
        source = _with_part(source, part)
    if n:
        source = _with_length(source, n)
        _require_budget(source, n)
    return source


def _pin_name(pin: str, target: Target) -> str:
    pin = re.sub(r"(?i)^board\.", "", pin.strip())
    if not target.board:
        if not (pin.isascii() and pin.isidentifier()):
            raise InputError(f"{pin!r} is not a pin's name. Give one such as D5 or GP16")
        return pin.upper()
    for name in (pin, pin.upper()):
        if name in target.board.pins:
            return name
    raise InputError(target.board.lacks(pin))


def _with_pin(source: str, pin: str, target: Target) -> str:
    board, first = target.board, _STRIP.findall(source)[0][1]
    if "SK68xx_SPI" not in source:
        old = first.removeprefix("board.")
        same = board.pins if board else {}
        others = set(re.findall(r"board\.(\w+)", source)) - {old}
        if same.get(pin, pin) in {same.get(other, other) for other in others}:
            raise InputError(f"That example already uses {pin}. Choose another pin")
        return re.sub(rf"\b{old}\b", pin, source)
    if pin == "MOSI" or (board and board.pins.get("MOSI") == board.pins[pin]):
        return source
    # An RP2 has MOSI on every fourth pin, with a clock on the one below.
    numbers = board.numbers if board else {}
    pairs = {numbers[k]: numbers[k - 1] for k in numbers if k % 4 == 3 and k - 1 in numbers}
    if board and _SPI_BUS in source and board.pins[pin] in pairs:
        clock = pairs[board.pins[pin]]
        return source.replace(_SPI_BUS, f"busio.SPI(board.{clock}, MOSI=board.{pin})")
    choices = ", ".join(pairs) if pairs and _SPI_BUS in source else "MOSI"
    raise InputError(f"That example sends over SPI, so its pin must be one of: {choices}")


def _with_part(source: str, part: parts.Part) -> str:
    source = re.sub(r'part="[^"]+"', f'part="{part.name}"', source)
    source = re.sub(r"parts\.SK\w+", f"parts.{_constant(part)}", source)
    return source if "part=" in source else _STRIP.sub(rf'\g<0>, part="{part.name}"', source)


def _constant(part: parts.Part) -> str:
    return next(name for name, value in vars(parts).items() if value is part)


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
    found, board = [], target.board
    code = re.sub(r"(?s)\"\"\".*?\"\"\"|#[^\n]*", "", source)
    for name in dict.fromkeys(re.findall(r"\bboard\.(\w+)", code)):
        if board and name == "SPI" and name not in board.buses:
            found.append(f"{board.id} has no board.SPI(). Use --example spi with --pin.")
        elif board and name != "SPI" and name not in board.pins:
            found.append(f"{board.lacks(name)}. Choose with --pin, or edit code.py.")
    needs = "rp2pio" if "_PIO" in code else "busio.SPI" if "_SPI" in code else "neopixel_write"
    if target.lacks(needs):
        found.append(f"This board has no {needs}, which the example needs.")
    for library in sorted(set(re.findall(r"^(?:from|import) (adafruit_\w+)", code, re.M))):
        if not any((target.drive / "lib").glob(f"{library}*")):
            found.append(f"The example also needs {library}. Run: circup install {library}")
    if (target.drive / "code.txt").exists():
        found.append("The board runs code.txt before code.py. Rename it to see the example.")
    return found
