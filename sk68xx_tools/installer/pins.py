# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Move an example onto the pins that the user names, or that the board has."""

import re
from collections.abc import Sequence
from typing import Optional

from .. import InputError
from ..facts.boards import Board

_OWN_BUS, _BOARDS_BUS = "busio.SPI(board.SCK, MOSI=board.MOSI)", "board.SPI()"
_WIRING = re.compile(r"(?m)^# Wire DIN.*\n(?:# [a-z].*\n)*")


def code_of(source: str) -> str:
    """Return a program without its docstrings and comments."""
    return re.sub(r"(?s)\"\"\".*?\"\"\"|#[^\n]*", "", source)


def named(source: str) -> list[str]:
    """Return the pins in the order that a program names them."""
    return list(dict.fromkeys(re.findall(r"\bboard\.([A-Z]\w*)\b(?!\()", code_of(source))))


def assign(source: str, given: Sequence[str], board: Optional[Board]) -> tuple[str, list[str]]:
    """Return the example with its pins changed, and a note for each that was not asked for."""
    pins = [_name(pin, board) for each in given for pin in each.split(",")]
    is_spi = "SK68xx_SPI" in source
    old = ["MOSI"] if is_spi else named(source)
    if len(pins) > len(old):
        raise InputError(
            f"{len(pins)} pins are too many for that example. It has: {', '.join(old)}"
        )
    if is_spi:
        return _assign_bus(source, next(iter(pins), None), board)
    moves, notes = dict(zip(old, pins)), []
    for name in old[len(pins) :]:
        if board and name not in board.pins and (new := _stand_in(name, moves, board)):
            moves[name] = new
            notes.append(_moved(board, f"pin {name}", new))
    same = board.pins if board else {}
    used = [same.get(pin, pin) for pin in (moves.get(name, name) for name in old)]
    for pin in pins:
        if used.count(same.get(pin, pin)) > 1:
            raise InputError(f"That example already uses {pin}. Choose another pin")
    return re.sub(r"\w+", lambda word: moves.get(word[0], word[0]), source), notes


def _name(pin: str, board: Optional[Board]) -> str:
    pin = re.sub(r"(?i)^board\.", "", pin.strip())
    if not board:
        if not (pin.isascii() and pin.isidentifier()):
            raise InputError(f"{pin!r} is not a pin's name. Give one such as D5 or GP16")
        return pin.upper()
    for name in (pin, pin.upper()):
        if name in board.pins:
            return name
    raise InputError(board.lacks(pin))


def _moved(board: Board, missing: str, pin: str) -> str:
    return f"{board.id} has no {missing}, so the example uses {pin}. To choose, add --pin."


def _stand_in(name: str, moves: dict[str, str], board: Board) -> Optional[str]:
    """On a board that numbers its pins as a Pico does, return GP5 for D5, or the next one free."""
    if not re.fullmatch(r"D\d+", name) or f"GP{name[1:]}" not in board.pins:
        return None
    taken = {board.pins[pin] for pin in moves.values()}
    later = (f"GP{number}" for number in range(int(name[1:]), 23))  # A Pico uses GP23 itself.
    return next((pin for pin in later if pin in board.pins and board.pins[pin] not in taken), None)


def _assign_bus(source: str, pin: Optional[str], board: Optional[Board]) -> tuple[str, list[str]]:
    bus = _OWN_BUS if _OWN_BUS in source else _BOARDS_BUS
    notes: list[str] = []
    if not board:
        if pin in (None, "MOSI"):
            return source, notes
        raise InputError("That example sends over SPI, so its pin must be one of: MOSI")
    works = "SPI" in board.buses if bus == _BOARDS_BUS else {"SCK", "MOSI"} <= board.pins.keys()
    is_mosi = pin is None or board.pins[pin] == board.pins.get("MOSI")
    # An RP2 has MOSI on every fourth pin, with a clock on the one below.
    numbers = board.numbers
    clocks = {numbers[k]: numbers[k - 1] for k in numbers if k % 4 == 3 and k - 1 in numbers}
    if is_mosi and (works or not clocks):
        return source, notes
    if pin is None:
        pin = next(iter(clocks))
        notes.append(_moved(board, bus if bus == _BOARDS_BUS else "pins SCK and MOSI", pin))
    if not (clock := clocks.get(board.pins[pin])):
        choices = ", ".join(clocks) or "MOSI"
        raise InputError(f"That example sends over SPI, so its pin must be one of: {choices}")
    if bus == _BOARDS_BUS:
        source = source.replace("import board\n", "import board\nimport busio\n")
    source = _WIRING.sub(f"# Wire DIN to {pin}, and leave {clock} unconnected.\n", source)
    return source.replace(bus, f"busio.SPI(board.{clock}, MOSI=board.{pin})"), notes
