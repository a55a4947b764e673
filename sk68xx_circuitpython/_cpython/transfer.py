# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""How much Blinka sends over SPI without a pause. A pause would latch the chain mid-frame."""

from pathlib import Path
from typing import Any, Optional

DEFAULT_SIZE = 4096
KERNEL_SIZE_FILE = Path("/sys/module/spidev/parameters/bufsiz")

# Where the USB bridges keep their packet size: FTDI, Binho Nova, GreatFET.
_PACKET_SIZES = ("PAYLOAD_MAX_LENGTH", "WHR_PAYLOAD_MAX_LENGTH", "buffer_size")
_U2IF_PACKET = 61


def kernel_size() -> Optional[int]:
    """Return ``spidev.bufsiz``, or None where it cannot be read."""
    try:
        return int(KERNEL_SIZE_FILE.read_text())
    except (OSError, ValueError):
        return None


def linux_settings(size: int) -> str:
    """Say how to make Linux send ``size`` bytes in one transfer."""
    size += -size % DEFAULT_SIZE
    return (
        f"add spidev.bufsiz={size} to the kernel command line (/boot/firmware/cmdline.txt on a "
        f"Pi) and reboot, then run the program with SPI_BUFSIZE={size} in its environment"
    )


def require_one_transfer(spi: Any, n: int, size: int, pixel_size: int) -> None:
    """Refuse a frame of ``size`` bytes if this bus would split it."""
    # Blinka has no public way to ask, so look down through its layers.
    for _ in range(3):
        most, cure = _limit(spi, size)
        if most is not None and size > most:
            fitting = n + (most - size) // pixel_size
            raise ValueError(
                f"{n} pixels need one SPI transfer of {size} bytes, but this bus splits at "
                + (f"{most}. Use at most {fitting} pixels, or " if fitting > 0 else f"{most}: ")
                + cure
            )
        spi = getattr(spi, "_spi", None)


def _limit(layer: Any, size: int) -> tuple[Optional[int], str]:
    chunk = getattr(layer, "chunk_size", None)  # Adafruit_PureIO's copy of SPI_BUFSIZE.
    if isinstance(chunk, int):
        return min(chunk, kernel_size() or chunk), linux_settings(size)
    if "u2if" in type(layer).__module__:
        return _U2IF_PACKET, "use SK68xx on this bridge"
    packets = (getattr(layer, name, None) for name in _PACKET_SIZES)
    return next((p for p in packets if isinstance(p, int)), None), "use another SPI host"
