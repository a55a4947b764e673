# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""What each host puts on the wire, and which strip to use on it.

``doctor``, ``plan`` and the manual all answer from this table. Its figures are nominal, from the
drivers' source. None was measured by this project.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple, Optional

from sk68xx_circuitpython.parts import SK6805_EC15, Part

from ..wire.windows import duration, excess, outside, windows
from . import boards, samd21
from .text import squash

# The datasheets' 800 kbit/s, and the least that each neopixel_write waits between frames.
BIT_NS = 1250
PAUSE_NS = 300_000
_TICK_NS = 1e9 / 1024
# A wire and a level shifter can move an edge this far, so a nearer reading has nothing to spare.
MARGIN_NS = 10

SAMD21_RAM = f"SPI and a Supply do not fit its {samd21.RAM}."
_MEETS = "Its neopixel_write meets the timing."


def frame_ns(size: int) -> int:
    """Return the least that ``neopixel_write`` takes over ``size`` bytes."""
    return size * 8 * BIT_NS + PAUSE_NS


class Host(NamedTuple):
    title: str
    strip: Optional[str]  # The class to use, or None where none can work.
    why: str
    # For its neopixel_write: (T0H, T1H, period) in ns, twice where the source gives two sets.
    bits: tuple[tuple[int, int, int], ...] = ()
    source: str = ""
    ticks: int = 0  # CircuitPython starts the next frame so many ticks of 1/1024 s after the last.
    sleeps: bool = False  # Blinka sleeps 1 ms for each 100 bytes, and one more.
    reset: int = PAUSE_NS
    # The strip and the advice for a part that its neopixel_write does not suit.
    instead: str = "SK68xx_SPI"
    cure: str = "SPI meets the timing."

    def _readings(self) -> Iterator[tuple[str, int]]:
        for zero, one, period in self.bits:
            yield from {"T0H": zero, "T0L": period - zero, "T1H": one, "T1L": period - one}.items()
            yield from {"period": period, "reset": self.reset}.items()

    def problems(self, part: Part) -> list[str]:
        """Describe each reading of its ``neopixel_write`` that is outside the part's windows."""
        allowed = windows(part.timing)
        missed = {name: ns for name, ns in self._readings() if excess(ns, allowed[name])}
        return [outside(name, ns, allowed[name]) for name, ns in missed.items()]

    def at_limit(self, part: Part) -> list[str]:
        """If it meets the part's timing, describe each reading that only just does."""
        allowed = windows(part.timing)
        return [
            f"{name} is {duration(ns)}, and the limit is {duration(limit)}"
            for name, ns in ([] if self.problems(part) else self._readings())
            for limit in allowed[name]
            if abs(ns - limit) < MARGIN_NS
        ]

    def for_part(self, part: Part) -> "Host":
        """Return this host with advice for a part. The table's own is for the default part."""

        def miss(part: Part) -> float:
            return max((abs(excess(one, part.timing.t1h)) for _, one, _ in self.bits), default=0)

        if self.reset < PAUSE_NS:  # Adafruit's SPI library, which is here only to be compared.
            return self
        if miss(part) > miss(SK6805_EC15):
            why = f"Its neopixel_write's 1 does not suit {part.name}. {self.cure}"
            return self._replace(strip=self.instead, why=why)
        if self.at_limit(part):
            why = f"Its neopixel_write is at the limit for {part.name}. {self.cure}"
            return self._replace(strip=self.instead, why=why)
        if self.problems(SK6805_EC15) and not self.problems(part):
            why = f"{_MEETS} {SAMD21_RAM}" if SAMD21_RAM in self.why else _MEETS
            return self._replace(strip="SK68xx", why=why)
        return self

    def frame_ns(self, size: int) -> float:
        """Return the time from one ``neopixel_write`` of ``size`` bytes to the next."""
        wire = size * 8 * (self.bits[-1][2] if self.bits else BIT_NS)
        if self.ticks:
            return (wire // _TICK_NS + self.ticks) * _TICK_NS
        return max(wire + self.reset, self.sleeps * (size // 100 + 1) * 1e6)


_CODE = "CircuitPython's neopixel_write"
_COMMENTS = "comments in CircuitPython's neopixel_write"
_PINNED = "SPI meets the timing once the core clock is pinned."
_PI = f"Its neopixel_write holds a 0 too long. {_PINNED}"
_ONLY_SPI = "Blinka has no neopixel_write for it, and SPI meets the timing."

HOSTS = {
    "rp2040": Host(
        "RP2040, RP2350", "SK68xx_PIO",
        "It sends in the background. SK68xx and SK68xx_SPI meet the timing too, but hold the CPU.",
        ((312, 703, 1250),), _CODE, ticks=2,
        instead="SK68xx_PIO", cure="PIO meets the timing, and sends in the background.",
    ),
    "esp32": Host(
        "ESP32 family", "SK68xx", f"{_MEETS} SPI is split from about 330 pixels.",
        ((316, 700, 1264),), _CODE, ticks=2, cure="SPI meets the timing, up to about 320 pixels.",
    ),
    "nrf52": Host(
        "nRF52", "SK68xx", f"{_MEETS} SPI is split from about 540 pixels.",
        ((312, 750, 1250),), _CODE, ticks=4,
        cure="SPI meets the timing with frequency=8000000, up to about 260 pixels.",
    ),
    "samd51": Host("SAMD51", "SK68xx", _MEETS, ((300, 688, 1236),), _COMMENTS, ticks=4),
    "samd21": Host(
        "SAMD21", "SK68xx", f"Its 1 is at or just over the limit, so check it. {SAMD21_RAM}",
        ((248, 1020, 1516),), _COMMENTS + ", marked approximate", ticks=4,
        instead="SK68xx", cure=f"Check it, or use another board. {SAMD21_RAM}",
    ),
    "stm32": Host(
        "STM32", "SK68xx_SPI", "Its neopixel_write is slightly too fast. SPI meets the timing.",
        ((300, 768, 1180),), _COMMENTS, ticks=4,
    ),
    "imxrt": Host(
        "i.MX RT", "SK68xx",
        "Its timing is marginal, so check it. SK68xx_SPI meets the timing only on the RT1011: the "
        "others misreport their SPI clock.",
        ((360, 740, 1110), (440, 840, 1200)), _COMMENTS, ticks=4,
        cure="SPI meets the timing only on the RT1011.",
    ),
    "circuitpython": Host(
        "Other CircuitPython boards", "SK68xx", "Their timing is not known here, so check it."
    ),
    "pi3": Host(
        "Raspberry Pi 0–3", "SK68xx_SPI", _PI, ((417, 833, 1250),), "rpi_ws281x, 19.2 MHz / 8",
        sleeps=True, cure=_PINNED,
    ),
    "pi4": Host(
        "Raspberry Pi 4", "SK68xx_SPI", _PI, ((407, 815, 1222),), "rpi_ws281x, 54 MHz / 22",
        sleeps=True, cure=_PINNED,
    ),
    "pi5": Host(
        "Raspberry Pi 5", "SK68xx",
        f"{_MEETS} It needs no SPI: wire GPIO 18, as in the raspberry_pi_5 example.",
        ((375, 875, 1250),), "Adafruit's Pi 5 PIO program",
    ),
    "linux": Host("Jetson, BeagleBone, Orange Pi, other Linux boards", "SK68xx_SPI", _ONLY_SPI),
    "ft232h": Host("FT232H", "SK68xx_SPI", _ONLY_SPI),
    "u2if": Host(
        "u2if bridges", "SK68xx",
        "Their SPI is split every 61 bytes. The timing of their neopixel_write is not known here.",
    ),
    "radxa_x4": Host(
        "Radxa X4", None,
        "Blinka has no neopixel_write for it, and its SPI is split every 61 bytes. Run "
        "CircuitPython on its RP2040 instead.",
    ),
    "neopixel_spi": Host(
        "neopixel_spi, defaults", "SK68xx_SPI", "Its pulses are the same for every part.",
        ((312, 625, 1250),), "its source", reset=80_000,
    ),
}  # fmt: skip

# What people call them, once squashed and with "raspberry" gone.
_SPELLINGS = {
    "rp2040": r"(pi)?pico2?w?h?|rp2(040|350\w?|354\w?)?",
    "pi5": r"pi5(00|b|modelb)?|(pi)?(cm|computemodule)5",
    "pi4": r"pi4(00|b|modelb)?|(pi)?(cm|computemodule)4s?",
    "pi3": r"pi[0-3]w?(model)?[ab]?(plus)?|(pi)?(zero|0)2?w?h?|(pi)?(cm|computemodule)[13](plus)?",
    "imxrt": r"m?imxrt.*|teensy4[01]?",
    "linux": r"(jetson|beaglebone|orangepi).*",
    **{family: f"{family}.*" for family in ("esp32", "nrf52", "stm32", "samd21", "samd51")},
}


def find(name: str) -> Optional[Host]:
    """Return the host called ``pi4``, ``Raspberry Pi 4B``, ``pico``, ``ESP32-S3`` and so on."""

    def plain(text: str) -> str:
        return re.sub("^(raspberry|r(?=pi))", "", squash(text))

    for key, host in HOSTS.items():
        if plain(name) in (plain(key), plain(host.title)):
            return host
        if key in _SPELLINGS and re.fullmatch(_SPELLINGS[key], plain(name)):
            return host
    board = boards.find(name)
    return board and of_board(board)


def of_board(board: boards.Board, part: Part = SK6805_EC15) -> Host:
    """Return a board's host, allowing for a build that leaves a module out."""
    host = HOSTS[board.host].for_part(part)
    needs = {"SK68xx_PIO": "rp2pio", "SK68xx": "neopixel_write", "SK68xx_SPI": "busio.SPI"}
    wanted = needs[str(host.strip)]
    if wanted in board.modules:
        return host
    why = f"Its CircuitPython build has no {wanted}."
    if board.host == "samd21":
        return host._replace(strip=None, why=f"{why} {SAMD21_RAM}")
    strip = next((name for name, module in needs.items() if module in board.modules), None)
    return host._replace(strip=strip, why=why)
