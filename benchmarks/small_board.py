# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Find the least heap in which each strip of 30 pixels runs, as an estimate for a SAMD21.

Name a 32-bit desktop build of CircuitPython, without ulab or the native PixelBuf, in
SMALL_CIRCUITPYTHON, and its mpy-cross in MPY_CROSS.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import adafruit_pixelbuf
from measure import ROOT, compile_into, report

PIN = "import sk68xx_circuitpython as sk\np = sk.SK68xx(board.D5, 30, {})"
STRIPS = {
    "plain": PIN.format(""),
    "part by name": PIN.format("part='SK6805-EC10'"),
    "limit": PIN.format("max_current=100"),
    "gamma": PIN.format("gamma=2.6"),
    "gamma and limit": PIN.format("gamma=2.6, max_current=100"),
    "SPI": "from sk68xx_circuitpython import spi\np = spi.SK68xx_SPI(board.SPI(), 30)",
    "dither and gamma": PIN.format("gamma=2.6, dither=True"),
}


def least_heap(lib: Path, strip: str) -> str:
    source = f"import board, wire\nwire.quiet = True\n{strip}\np.fill(0xFFFFFF)"
    for size in range(10_000, 40_000, 500):
        command = [os.environ["SMALL_CIRCUITPYTHON"], "-X", f"heapsize={size}", "-c", source]
        if not subprocess.run(command, cwd=lib, capture_output=True).returncode:
            return f"{size / 1000:g}"
    return "does not run"


if __name__ == "__main__":
    if not (os.environ.get("SMALL_CIRCUITPYTHON") and os.environ.get("MPY_CROSS")):
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        stand_ins = ROOT.glob("tests/support/board/*.py")
        compile_into(Path(folder), [Path(adafruit_pixelbuf.__file__), *stand_ins])
        rows = [(name, least_heap(Path(folder), strip)) for name, strip in STRIPS.items()]
    report(("Strip", "Least heap, kB"), rows)
