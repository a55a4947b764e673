# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Time ``sk68xx check`` on 24 MHz recordings of a 24-pixel ring, beside sigrok's decoder."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path

from measure import machine, report

FRAMES = 860  # 1.5 seconds: 36 million samples and a million edges.
ZERO, ONE = b"\1" * 8 + b"\0" * 22, b"\1" * 19 + b"\0" * 11
METADATA = (
    "[device 1]\ncapturefile=logic-1\ntotal probes=1\nsamplerate=24 MHz\nprobe1=D\nunitsize=1\n"
)


def record(path: Path, frames: int) -> None:
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("version", "2")
        archive.writestr("metadata", METADATA)
        with archive.open("logic-1-1", "w") as samples:
            for frame in range(frames):
                bits = b"".join(ONE if (frame + i) % 7 == 0 else ZERO for i in range(24 * 24))
                samples.write(bytes(12_000) + bits + bytes(12_000))


def cost(*command: object) -> tuple[str, str]:
    start = time.perf_counter()
    child = subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    assert status == 0, command
    megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return f"{time.perf_counter() - start:.1f} s", f"{megabytes:.0f} MB"


def main(path: Path) -> None:
    rows = []
    for frames in (FRAMES, 2 * FRAMES, 4 * FRAMES):
        record(path, frames)
        check = (sys.executable, "-m", "sk68xx_tools", "check", path, "--part", "SK6805-EC15")
        rows.append(("sk68xx check", str(frames), *cost(*check)))
        if frames == FRAMES and shutil.which("sigrok-cli"):
            peer = ("sigrok-cli", "-i", path, "-P", "rgb_led_ws281x", "-A", "rgb_led_ws281x=rgb")
            rows.append(("sigrok-cli", str(frames), *cost(*peer)))
    print(machine(), end="\n\n")
    report(("Program", "Frames", "Time", "Memory"), rows)
    print(f"Target: {FRAMES} frames in under 5 s and 200 MB, and linear growth")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder) / "ring.sr")
