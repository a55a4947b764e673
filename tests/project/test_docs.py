# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The manual says what the code does."""

import argparse
import inspect
import re
import runpy
import shlex
import subprocess
import sys

import pytest
from interpreters import ROOT

import sk68xx_circuitpython
from sk68xx_circuitpython import SK68xx, parts, pio, power, spi
from sk68xx_tools.cli import build_parser
from sk68xx_tools.facts.examples import catalogue
from sk68xx_tools.installer import drives

GENERATOR = runpy.run_path(str(ROOT / "scripts/update_docs.py"))
PAGES = {page.name: page.read_text(encoding="utf-8") for page in GENERATOR["PAGES"]}


def blocks(text, language):
    return re.findall(rf"```{language}\n(.*?)```", text, re.S)


PROGRAMS = [
    *(b for name, text in PAGES.items() if name != "testing.md" for b in blocks(text, "python")),
    *(
        inspect.cleandoc(re.search(r"python\n(\n(?: {4}.*\n?|\n)+)", inspect.getdoc(kind))[1])
        for kind in (SK68xx, spi.SK68xx_SPI, pio.SK68xx_PIO, power.Supply, power.Switch)
    ),
]


@pytest.mark.parametrize("name", PAGES)
def test_tables_are_fresh_and_links_lead_somewhere(name):
    assert GENERATOR["updated"](PAGES[name]) == PAGES[name], "run scripts/update_docs.py"
    folder = ROOT if name == "README.md" else ROOT / "docs"
    assert [p for p in re.findall(r"\]\(([^#)]+)", PAGES[name]) if not (folder / p).exists()] == []


@pytest.mark.parametrize("source", PROGRAMS, ids=range(len(PROGRAMS)))
def test_each_program_lights_something(virtual_leds, tmp_path, source):
    (tmp_path / "code.py").write_text(source)
    assert any(map(any, virtual_leds.run(tmp_path / "code.py", seconds=1)[-1].pixels))


def test_the_fixtures_page_passes(tmp_path):
    (tmp_path / "test_mine.py").write_text(*blocks(PAGES["testing.md"], "python"))
    command = [sys.executable, "-m", "pytest", "-p", "no:cacheprovider", tmp_path / "test_mine.py"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout


@pytest.mark.parametrize("name", ["guide.md", "troubleshooting.md", "command.md", "simulator.md"])
def test_each_command_runs(cli, tmp_path, monkeypatch, name):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(drives, "find", lambda: [tmp_path])
    monkeypatch.setenv("BLINKA_FORCEBOARD", "GENERIC_LINUX_PC")
    lines = re.findall(r"^sk68xx (.*)", "".join(blocks(PAGES[name], "sh")), re.M)
    assert lines
    for line in lines:
        line = line.replace("--web", "--web --frames 2")
        assert cli(*shlex.split(re.sub(r"--seconds \d+", "--seconds 0.3", line))).status == 0, line


def test_every_flag_and_example_is_documented():
    [commands] = (a for a in build_parser()._actions if isinstance(a, argparse._SubParsersAction))
    for command, parser in commands.choices.items():
        section = PAGES["command.md"].split(f"\n## {command}\n")[1].split("\n## ")[0]
        flags = set(re.findall(r"--[\w-]+", parser.format_usage())) - {"--json"}
        assert [flag for flag in flags if flag not in section] == []
    assert set(re.findall(r"\| \[(\w+)\]", PAGES["guide.md"])) == set(catalogue())


def test_every_public_name_is_documented(board):
    things = (SK68xx(board.D5, 1), parts.SK6805_EC15, power.Supply(1), power.Switch(board.D6))
    names = {name for thing in things for name in dir(thing) if name[0] != "_"}
    names |= set(sk68xx_circuitpython.__all__)
    for kind in (SK68xx, spi.SK68xx_SPI, spi.NeoPixel_SPI, pio.SK68xx_PIO):
        names |= {kind.__name__, *inspect.signature(kind).parameters} - {"options"}
    names |= {name for name in dir(parts) if name[:2] == "SK"}
    names -= {"parse_byteorder"}  # The pure-Python base's own.
    assert [name for name in names if not re.search(rf"[`(]{name}\b", PAGES["api.md"])] == []


def test_the_published_readings_table(board):
    pixels = SK68xx(board.D5, 147)
    for red, label in ((0, "off | 86"), (128, "red 128 | 417"), (255, "red 255 | 751")):
        pixels.fill((red, 0, 0))
        assert f"| {label} | {pixels.current:.0f} |" in PAGES["power.md"]


def test_a_subclass_is_told_every_name_that_neopixel_does_not_have(board):
    import neopixel

    added = set(dir(SK68xx(board.D5, 1))) - set(dir(neopixel.NeoPixel(board.D6, 1)))
    warning = PAGES["neopixel.md"].partition("must not use these names")[2].partition(". ")[0]
    assert set(re.findall(r"`(\w+)`", warning)) == {name for name in added if name[0] != "_"}
