# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""What Blinka's SPI hosts really do. It has no public way to ask, so this looks at its layers."""

from pathlib import Path
from typing import Any, Optional

from .._wires import refusals, spi_host

DEFAULT_SIZE = 4096
KERNEL_SIZE_FILE = Path("/sys/module/spidev/parameters/bufsiz")

# Where the USB bridges keep their packet size: FTDI, Binho Nova, GreatFET.
_PACKET_SIZES = ("PAYLOAD_MAX_LENGTH", "WHR_PAYLOAD_MAX_LENGTH", "buffer_size")
_U2IF_PACKET = 61
_FTDI_CLOCK = 30_000_000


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


class Host(spi_host.Host):
    """The traps of a bus under Blinka."""

    phase = 0  # An FT232H has no other.

    def __init__(self, spi: Any) -> None:
        self.layers = [spi]
        for _ in range(2):
            self.layers.append(getattr(self.layers[-1], "_spi", None))
        self.ftdi = next((x.ftdi for x in self.layers if hasattr(x, "PAYLOAD_MAX_LENGTH")
                          and hasattr(x, "ftdi")), None)  # fmt: skip

    def require_clock(self, vouched: bool) -> None:
        if any("bitbang" in repr(kind).lower() for kind in type(self.layers[0]).__mro__):
            raise refusals.bitbanged()

    def clocks(self, asked: int, reported: int) -> tuple[int, bool]:
        if self.ftdi is None:
            return reported, False
        # pyftdi reports the request, but takes the nearest divider, even if that is faster.
        return _FTDI_CLOCK // max(1, (_FTDI_CLOCK + asked // 2) // asked), True

    def require_one_transfer(self, n: int, size: int, pixel_size: int) -> None:
        for layer in self.layers:
            most, cure = _limit(layer, size)
            if most is not None and size > most:
                raise refusals.split(most, cure, n, size, pixel_size)
        # pyftdi hands USB 1 KiB at a time, and the chip runs dry if Python is late with the next.
        if self.ftdi is not None and self.ftdi.write_data_get_chunksize() < size + 64:
            self.ftdi.write_data_set_chunksize(size + 64)  # With room for its commands.


def _limit(layer: Any, size: int) -> tuple[Optional[int], str]:
    chunk = getattr(layer, "chunk_size", None)  # Adafruit_PureIO's copy of SPI_BUFSIZE.
    if isinstance(chunk, int):
        return min(chunk, kernel_size() or chunk), linux_settings(size)
    if "u2if" in type(layer).__module__:
        if "Radxa" in type(layer).__name__:  # Blinka has no neopixel_write for it either.
            return _U2IF_PACKET, "run CircuitPython on its RP2040, with SK68xx_PIO"
        return _U2IF_PACKET, "use SK68xx on this bridge"
    packets = (getattr(layer, name, None) for name in _PACKET_SIZES)
    return next((p for p in packets if isinstance(p, int)), None), "use another SPI host"
