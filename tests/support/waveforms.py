# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Make and read data-line waveforms, without the code under test."""

import zipfile
from fractions import Fraction
from itertools import groupby
from math import ceil


def spi_runs(data, hz):
    """Return the exact ns of each low and high in turn, starting with a low."""
    bits = "".join(f"{byte:08b}" for byte in data)
    assert bits[0] == bits[-1] == "0"
    return [Fraction(len(list(run)) * 10**9, hz) for _, run in groupby(bits)]


def spi_to_bytes(data, hz):
    bits = "".join("1" if high > 450 else "0" for high in spi_runs(data, hz)[1::2])
    return int(bits, 2).to_bytes(len(bits) // 8, "big")


def frames(*payloads, t0h=310, t1h=770, period=1270, reset=300_000, lead=300_000):
    """Return the ns of each low and high in turn."""
    runs = [lead]
    for payload in payloads:
        for bit in "".join(f"{byte:08b}" for byte in payload):
            high = t1h if bit == "1" else t0h
            runs += [high, period - high]
        runs[-1] = reset
    return runs


def sample(runs, mhz=24):
    """Return the level at each sample."""
    levels, time = bytearray(), 0
    for index, run in enumerate(runs):
        time += run
        levels += bytes([index % 2]) * (ceil(Fraction(time) * Fraction(mhz) / 1000) - len(levels))
    return bytes(levels)


def changes(levels):
    """Return (sample, levels) at the start, at each change and at the end."""
    rows = [(i, v) for i, v in enumerate(levels) if i == 0 or v != levels[i - 1]]
    return [*rows, (len(levels), levels[-1])]


def write_sr(path, samples, mhz=24, names=("DATA",), unit=1, chunk=5000):
    probes = "".join(f"probe{i + 1}={name}\n" for i, name in enumerate(names) if name)
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("version", "2")
        archive.writestr(
            "metadata",
            f"[global]\nsigrok version=0.5.2\n\n[device 1]\ncapturefile=logic-1\n"
            f"total probes={len(names)}\nsamplerate={mhz} MHz\n{probes}unitsize={unit}\n",
        )
        for number, start in enumerate(range(0, len(samples), chunk), 1):
            archive.writestr(f"logic-1-{number}", samples[start : start + chunk])
    return path


def saleae_csv(levels, mhz=24, unit="s", per_second=1, digits=9):
    rows = (f"{i / mhz / 1e6 * per_second:.{digits}f},{v},1" for i, v in changes(levels))
    return "\n".join([f"Time [{unit}],Channel 0,Channel 1", *rows, ""])


def vcd(levels, mhz=24, timescale="1ns", ns=1, name="DATA"):
    rows = (f"#{round(i * 1000 / mhz / ns)}\n{v}!" for i, v in changes(levels))
    head = f"$timescale {timescale} $end\n$scope module top $end\n$var wire 1 ! {name} $end"
    return "\n".join([head, "$upscope $end\n$enddefinitions $end", *rows, ""])


def mutate(rng, data):
    """Return a file with a few random cuts and splices."""
    splices = [
        b"",
        b"\0",
        b"\n",
        b",",
        b";",
        b'"',
        b"-",
        b"e99",
        b"9" * 30,
        b"nan",
        b" $end ",
        b"#",
    ]
    data = bytearray(data)
    for _ in range(rng.randint(1, 4)):
        at = rng.randrange(min(len(data) + 1, rng.choice([150, 10**6])))
        data[at : at + rng.choice([0, 1, 1, 8, 10**6])] = rng.choice([*splices, rng.randbytes(1)])
    return bytes(data)
