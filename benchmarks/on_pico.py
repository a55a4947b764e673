# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Measure CPU time, heap and frame rate on an emulated Pico, beside Adafruit's drivers.

Name CircuitPython's image in PICO_FIRMWARE and its mpy-cross in MPY_CROSS.
"""

import os
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from importlib.metadata import distribution
from pathlib import Path
from typing import Optional

from measure import against, compile_into, report

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "scripts/pico"))
import pico

PEERS = {
    "neopixel": "neopixel",
    "neopixel-spi": "neopixel_spi",
    "neopxl8": "adafruit_neopxl8",
    "pioasm": "adafruit_pioasm",
}
PRELUDE = """import gc, board, busio, digitalio, neopixel_write, adafruit_pixelbuf
from rainbowio import colorwheel
from stopwatch import lap
bus = busio.SPI(board.GP2, MOSI=board.GP3)
"""
OURS = "import sk68xx_circuitpython as sk\nmake = lambda: sk."
PIN, LIMIT = "board.GP5, n, auto_write=False", "max_current=4 * n"
ALL_FOUR = "gamma=2.6, white_balance=(1, 0.9, 0.8), max_current=2 * n, dither=True"
NEOPIXEL = f"import neopixel\nmake = lambda: neopixel.NeoPixel({PIN})"

# How to make each strip, then the targets: ms for 300 pixels, and kB for 100.
STRIPS: dict[str, tuple[str, Optional[float], Optional[float]]] = {
    "neopixel": (NEOPIXEL, None, None),
    "plain": (f"{OURS}SK68xx({PIN})", 0.2, 7.9),
    "part by name": (f"{OURS}SK68xx({PIN}, part='SK6805-EC10')", None, 8.4),
    "limit, dimming": (f"{OURS}SK68xx({PIN}, {LIMIT})", 3, 11.4),
    "the same at brightness 0.5": (f"{OURS}SK68xx({PIN}, {LIMIT}, brightness=0.5)", 3, None),
    "gamma": (f"{OURS}SK68xx({PIN}, gamma=2.6)", 6, 24.1),
    "gamma at brightness 0.5": (f"{OURS}SK68xx({PIN}, gamma=2.6, brightness=0.5)", 6, 24.3),
    "gamma and limit": (f"{OURS}SK68xx({PIN}, gamma=2.6, max_current=2 * n)", 7.5, 24.1),
    "switch": (f"{OURS}SK68xx({PIN}, switch=switch)", 0.6, 14.6),
    "switch and limit": (f"{OURS}SK68xx({PIN}, {LIMIT}, switch=switch)", 2.9, None),
    "supply, dimming": (f"{OURS}SK68xx({PIN}, supply=sk.power.Supply(4 * n))", 5, 26.4),
    "dither and gamma": (f"{OURS}SK68xx({PIN}, gamma=2.6, dither=True)", None, 25.5),
    "all four": (f"{OURS}SK68xx({PIN}, {ALL_FOUR})", 10, 27.3),
    "neopixel_spi": (
        "import neopixel_spi\nmake = lambda: neopixel_spi.NeoPixel_SPI(bus, n, auto_write=False)",
        None, None,
    ),
    "SPI": (f"from sk68xx_circuitpython import spi\n{OURS}spi.SK68xx_SPI(bus, n, auto_write=False)",
            7, 19.6),
    "PIO": (f"from sk68xx_circuitpython import pio\n{OURS}pio.SK68xx_PIO({PIN})", None, 16.7),
}  # fmt: skip

PAINT = "for i in range(n): p[i] = colorwheel(i + frame)"
FILL = "p.fill(colorwheel(frame))"
# Pixels, strands, our features, how to draw, and the target in frames a second or beside neopixel.
SCENES = {
    "300 painted one by one, limit": (300, 1, LIMIT, PAINT, "1.3×"),
    "1024 filled, limit": (1024, 1, LIMIT, FILL, "30"),
    "1024 filled, limit, 8 strands": (1024, 8, LIMIT, FILL, "80"),
    "1024 filled, all four": (1024, 1, ALL_FOUR, FILL, "30"),
    "100 filled, all four": (100, 1, ALL_FOUR, FILL, "250"),
}
FRAMES = 10
DITHER_RATES = (400, 200)


class Bench:
    def __init__(self, lib: Path) -> None:
        self.lib = lib
        peers = (
            distribution(f"adafruit-circuitpython-{package}").locate_file(f"{module}.py")
            for package, module in PEERS.items()
        )
        compile_into(lib, [Path(str(peer)) for peer in peers])

    def run(self, source: str) -> dict[str, list[int]]:
        done = pico.run(PRELUDE + source, list(self.lib.iterdir()), seconds=20)
        assert done.returncode == 0, done.stdout + done.stderr
        lines = [line.split() for line in done.stdout.splitlines()]
        return {name: list(map(int, figures)) for name, *figures in lines}

    def strip(self, name: str) -> tuple[str, ...]:
        make, most_ms, most_kb = STRIPS[name]
        make += "\nswitch = sk.power.Switch(board.GP6)" if "switch" in make else ""
        found = self.run(f"""
n = 100
gc.collect()
before = gc.mem_alloc()
{make}
p = make()
p.fill(0xFFFFFF)
p.show()
gc.collect()
print("heap", gc.mem_alloc() - before)
for n in (100, 300):
    p.deinit()
    p = lap("make", make)
    p.fill(1)
    p.show()
    for i in range(n):
        p[i] = colorwheel(i)
    lap(f"show{{n}}", p.show)
""")
        (short, short_wire, small), (long, long_wire, large) = found["show100"], found["show300"]
        ms, kb = (long - long_wire) / 1000, found["heap"][0] / 1000
        targets = [against(ms, "≤", most_ms, " ms")] if most_ms else []
        targets += [against(kb, "≤", most_kb, " kB")] if most_kb else []
        short_ms, make_ms = (short - short_wire) / 1000, found["make"][0] / 1000
        if name == "SPI":
            targets.append(against(make_ms, "≤", 25, " ms to make"))
        figures = (f"{short_ms:.2f}", f"{ms:.2f}", f"{make_ms:.0f}", f"{kb:.2f}")
        return (name, *figures, f"{small} / {large}", "; ".join(targets))

    def rate(self, make: str, n: int, draw: str) -> float:
        found = self.run(f"""
n = {n}
{make}
p = make()
def play(p=p, n=n):
    for frame in range({FRAMES}):
        {draw}
        p.show()
def timed():
    for _ in range(3):  # Fills any queue, so that the lap ends as it began.
        p.show()
    mark.value = True
    play()
    mark.value = False
from stopwatch import _mark as mark
timed()
print("frames {{lap}}")
""")
        return FRAMES * 1e6 / found["frames"][0]

    def dither_lengths(self, strip: str) -> tuple[str, ...]:
        """Return the most pixels, in fives, that are filled and dithered at each rate."""
        lengths = []
        for features in ("gamma=2.6, dither=True", ALL_FOUR):
            make = f"{OURS}{strip}({PIN}, brightness=0.5, {features})"
            for wanted in DITHER_RATES:
                fits, too_long = 0, 40
                while too_long - fits > 1:
                    middle = (fits + too_long) // 2
                    fast = self.rate(make, 5 * middle, FILL) >= wanted
                    fits, too_long = (middle, too_long) if fast else (fits, middle)
                lengths.append(str(5 * fits))
        return strip.removeprefix("pio."), *lengths

    def breathe(self) -> float:
        example = (pico.DRIVER.parent / "examples/sk68xx_breathe.py").read_text()
        loop = f"from stopwatch import _mark\n_mark.value = True\nfor _ in range({10 * FRAMES}):"
        source = example.replace("board.D5", "board.GP5").replace("while True:", loop)
        lap = self.run(source + "_mark.value = False\nprint('frames {lap}')")["frames"][0]
        return 10 * FRAMES * 1e6 / lap

    def scene(self, name: str) -> tuple[str, ...]:
        n, strands, features, draw, target = SCENES[name]
        ours = self.rate(f"{OURS}pio.SK68xx_PIO({PIN}, {features}, strands={strands})", n, draw)
        plain = self.rate(NEOPIXEL, n, draw)
        make = (
            f"import adafruit_neopxl8 as a\nmake = lambda: a.NeoPxl8({PIN}, num_strands={strands})"
        )
        peer = self.rate(make, n, draw)
        value, unit = (ours / plain, "×") if "×" in target else (ours, "")
        verdict = against(value, "≥", float(target.rstrip("×")), unit)
        return name, f"{ours:.1f}", f"{plain:.1f}", f"{peer:.1f}", verdict


def main(lib: Path) -> None:
    bench = Bench(lib)
    print("Emulated RP2040 cycles at 125 MHz, with no flash waits. Wire time is left out.\n")
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        titles = ("ms, 100", "ms, 300", "ms to make", "Heap kB, 100", "Allocates B", "Targets")
        report(("show()", *titles), list(pool.map(bench.strip, STRIPS)))
        drivers = ("SK68xx_PIO", "neopixel", "NeoPxl8", "Target")
        report(("Frames a second", *drivers), list(pool.map(bench.scene, SCENES)))
        columns = [f"{kind} at {rate}" for kind in ("Gamma", "All four") for rate in DITHER_RATES]
        strips = ("SK68xx", "pio.SK68xx_PIO")
        report(("Pixels with dither", *columns), list(pool.map(bench.dither_lengths, strips)))
    rate = bench.breathe()
    print(f"The breathe example: {rate:.0f} frames a second, {against(rate, '≥', 400, '')}")


if __name__ == "__main__":
    if not (os.environ.get("PICO_FIRMWARE") and os.environ.get("MPY_CROSS")):
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
