# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Argument types that the commands share. They take what people type."""

import argparse
import os
import re
from math import prod
from pathlib import Path
from typing import Callable, TypeVar

from sk68xx_circuitpython import parts

from .. import InputError
from ..facts import boards

_Value = TypeVar("_Value")

# Each unit, in the one that a bare number has.
VOLTS = {"V": 1, "mV": 1e-3}
MILLIAMPS = {"mA": 1, "A": 1e3}
MILLIAMP_HOURS = {"mAh": 1, "Ah": 1e3}
MEGAHERTZ = {"MHz": 1, "GHz": 1e3, "kHz": 1e-3, "Hz": 1e-6, "M": 1, "MS/s": 1, "GS/s": 1e3}
SECONDS = {"s": 1, "ms": 1e-3, "min": 60}


def checked(read: Callable[[str], _Value]) -> Callable[[str], _Value]:
    """Return a type that reports ``read``'s own error."""

    def parse(text: str) -> _Value:
        try:
            return read(text)
        except (InputError, ValueError) as error:
            raise argparse.ArgumentTypeError(str(error)) from None

    return parse


part = checked(parts.find)
board = checked(boards.require)


def number(low: float, high: float, units: dict[str, float]) -> Callable[[str], float]:
    """Return a type for numbers from ``low`` to ``high``, such as ``5V``, ``3,3`` or ``0.5 A``."""

    def parse(text: str) -> float:
        figure, scale = re.sub(r"(?i)^(\d)v(\d+)$", r"\1.\2", text.strip()), 1.0
        for unit in sorted(units, key=len, reverse=True):
            if figure.lower().endswith(unit.lower()):
                figure, scale = figure[: -len(unit)].strip(), units[unit]
                break
        if re.fullmatch(r"[1-9]\d{0,2},\d{3}", figure):
            ways = figure.replace(",", ""), figure.replace(",", ".")
            raise argparse.ArgumentTypeError(f"{text!r} is ambiguous. Write {' or '.join(ways)}")
        try:
            value = round(float(figure.replace(",", ".")) * scale, 12)
            if low <= value <= high:
                return value
        except ValueError:
            pass
        span = f"{low} to {high} {next(iter(units))}"
        raise argparse.ArgumentTypeError(f"must be a number from {span}, not {text!r}")

    return parse


def count(high: int, low: int = 1) -> Callable[[str], int]:
    """Return a type for whole numbers, such as ``256``, ``1,024`` or ``16x16``."""

    def parse(text: str) -> int:
        try:
            factors = [int(f) for f in re.split("[xX×*]", re.sub(r"(?<=\d),(?=\d{3}\b)", "", text))]
            if min(factors) >= low and prod(factors) <= high:
                return prod(factors)
        except ValueError:
            pass
        span = f"{low} to {high}"
        raise argparse.ArgumentTypeError(f"must be a whole number from {span}, not {text!r}")

    return parse


def output_file(name: str) -> Path:
    """A file that can be written."""
    path = Path(name).resolve()
    if path.is_dir() or not os.access(path if path.exists() else path.parent, os.W_OK):
        raise argparse.ArgumentTypeError(f"cannot write {name}. Name a file in a writable folder")
    return path


def add_json(parser: argparse.ArgumentParser) -> None:
    """Add the flag that every reporting command has."""
    parser.add_argument("--json", action="store_true", help="print the report as JSON")


def add_vdd(parser: argparse.ArgumentParser) -> None:
    """Add the LEDs' supply voltage."""
    kind = number(0.1, 100, VOLTS)
    parser.add_argument("--vdd", type=kind, default=5.0, metavar="V", help="the LEDs' supply (5)")
