# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Work out the supply, frame rate and logic level for a design."""

import argparse
from typing import Any, Optional

from sk68xx_circuitpython._cpython.transfer import DEFAULT_SIZE, linux_settings
from sk68xx_circuitpython._stages.estimate import draw
from sk68xx_circuitpython._stages.limit import Limit
from sk68xx_circuitpython._wires import pattern, pio_program
from sk68xx_circuitpython.parts import Part

from ..facts import hosts
from ..facts.sheets import REVISION_ADVICE, REVISIONS, SHEETS, Limits
from . import arguments, status, terminal

EXAMPLE = "sk68xx plan SK6805-EC15 16x16 --max-current 1.5A --host pico"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    volts = arguments.number(0.1, 100, arguments.VOLTS)
    milliamps = arguments.number(0, 10**7, arguments.MILLIAMPS)
    add("part", type=arguments.part, metavar="PART", help="the LED")
    add("n", type=arguments.count(65535), metavar="N", help="the number of pixels, or 16x16")
    add("--max-current", type=milliamps, metavar="MA", help="the budget, such as 500mA")
    capacity = arguments.number(1, 10**7, arguments.MILLIAMP_HOURS)
    add("--battery", type=capacity, metavar="MAH", help="a capacity, such as 500mAh or 2.2Ah")
    arguments.add_vdd(parser)
    add("--logic", type=volts, default=3.3, metavar="V", help="the data pin's high (3.3)")
    add = parser.add_mutually_exclusive_group().add_argument
    add("--host", type=_host, metavar="NAME", help=f"one of: {', '.join(hosts.HOSTS)}")
    add("--board", type=arguments.board, metavar="ID", help="a CircuitPython board's id")
    arguments.add_json(parser)


def run(args: argparse.Namespace) -> int:
    report = _report(args)
    if args.json:
        terminal.print_json(report)
    else:
        terminal.show(terminal.table(_in_words(report).items()))
    works = report["vdd_ok"] and report["budget_ok"] and not report["host_problems"]
    return status.FINE if works else status.FAILED


def _host(name: str) -> hosts.Host:
    if host := hosts.find(name):
        return host
    raise argparse.ArgumentTypeError(
        f"unknown host {name!r}. Choose from: {', '.join(hosts.HOSTS)}"
    )


def _pio_ns(part: Part, n: int) -> float:
    timing = pio_program.aim_for(part.timing)
    found = pio_program.fit(timing)
    assert found, "every catalogue part has a PIO pattern"
    hz, (slots, _, _) = found
    return (24 * n * slots + 1024 * pio_program.reset_turn(timing, hz)) * 1e9 / hz


def _battery(capacity: float, idle: float, white: float, budget: Optional[float]) -> dict[str, Any]:
    """Return how long the LEDs alone would run, and what a switch saves in a day of darkness."""
    return {
        "mah": capacity,
        "hours_dark": round(capacity / idle, 2),
        "hours_at_budget": budget and round(capacity / min(budget, white), 2),
        "hours_white": round(capacity / white, 2),
        "switch_saves_mah_a_day": round(24 * idle, 1),
    }


def _report(args: argparse.Namespace) -> dict[str, Any]:
    part, n, vdd = args.part, args.n, args.vdd
    limit = Limit([(part, n)])
    idle, white = limit.idle, draw(limit, n * 765)
    level = 255
    budget_ok = args.max_current is None or args.max_current >= idle
    if budget_ok:
        limit.limit_to(args.max_current)
        level = level if limit.budget is None else limit.budget // (3 * n)
    else:
        level = 0
    least_volts, most_volts = SHEETS[part].supply_volts
    clock = pattern.CLOCKS[0]
    found = pattern.choose(part.timing, clock)
    assert found, "every catalogue part has a pattern at the default clock"
    spi_bytes = pattern.frame_bytes(part.timing, clock, found[0], n)
    host = (
        hosts.of_board(args.board, part) if args.board else args.host and args.host.for_part(part)
    )
    frame_ns = {
        "SK68xx": host.frame_ns(3 * n) if host else hosts.frame_ns(3 * n),
        "SK68xx_SPI": spi_bytes * 8e9 / clock,
        "SK68xx_PIO": _pio_ns(part, n),
    }
    rates = {strip: round(1e9 / ns, 1) for strip, ns in frame_ns.items()}
    _, least_high, most_high = Limits.at(vdd, part)
    return {
        "part": part.name,
        "revision": REVISIONS.get(part),
        "second_hand": SHEETS[part].second_hand,
        "n": n,
        "idle_ma": round(idle, 3),
        "idle_watts": round(idle * vdd / 1000, 4),
        "white_ma": round(white, 3),
        "white_watts": round(white * vdd / 1000, 4),
        "max_current": args.max_current,
        "budget_ok": budget_ok,
        "white_level": level,
        "sheet_white_level": SHEETS[part].white_level,
        "battery": args.battery and _battery(args.battery, idle, white, limit.max_current),
        "frames_per_second": rates["SK68xx"],
        "spi_bytes": spi_bytes,
        "vdd": vdd,
        "vdd_ok": least_volts <= vdd <= most_volts,
        "supply_volts": [least_volts, most_volts],
        "logic": args.logic,
        "logic_high_volts": least_high,
        "level_shifter": not least_high <= args.logic <= most_high,
        "host": host and host.title,
        "host_problems": host and host.problems(part),
        "host_at_limit": host and host.at_limit(part),
        "host_timing_known": host and bool(host.bits),
        "board": args.board and args.board.id,
        "strip": host and host.strip,
        "why": host and host.why,
        "strip_frames_per_second": host and rates.get(str(host.strip)),
    }


def _in_words(report: dict[str, Any]) -> dict[str, str]:
    def say(template: str) -> str:
        return template.format(*report["supply_volts"], **report, **report["battery"] or {})

    lines = {"Design": say("{n} × {part} at {vdd:g} V. Currents are datasheet estimates.")}
    if report["second_hand"]:
        lines["Design"] += " This part's figures are second-hand."
    if report["revision"]:
        lines["Revision"] = REVISION_ADVICE.format(report["revision"])
    lines["Idle"] = say("{idle_ma:g} mA, {idle_watts:.2f} W")
    lines["Full white"] = say("{white_ma:g} mA, {white_watts:.2f} W")
    if report["sheet_white_level"] < 255:
        lines["Full white"] += say(
            ", but its sheet allows white only at {sheet_white_level} of 255"
        )
    if not report["budget_ok"]:
        lines["Budget"] = say(
            "{max_current:g} mA is NOT ENOUGH: the LEDs draw {idle_ma:g} mA when dark. "
            "Raise it, or use fewer pixels or a part that idles lower"
        )
    elif report["max_current"] is not None:
        lines["Budget"] = say("{max_current:g} mA allows white at {white_level} of 255")
    if battery := report["battery"]:
        at_budget = "{hours_at_budget:g} h at the budget, " if battery["hours_at_budget"] else ""
        lines["Battery"] = say(
            f"{{mah:g}} mAh lasts {{hours_dark:g}} h dark, {at_budget}and {{hours_white:g}} h at "
            "white, without the board's own draw. Expect less: a lithium cell falls below the "
            "sheet's {0} V before it is empty"
        )
        lines["With a switch"] = say(
            "dark LEDs draw nothing, which saves {idle_ma:g} mA, or {switch_saves_mah_a_day:g} mAh "
            "for each day of darkness"
        )
    if not report["host"]:
        rate = "at most {frames_per_second:g} a second. Add --host for its pause between frames"
    elif report["strip"] in ("SK68xx", None):
        rate = "at most {frames_per_second:g} a second"
    else:
        rate = "at most {strip_frames_per_second:g} a second with {strip}"
        rate += ", or {frames_per_second:g} with SK68xx" if report["host_timing_known"] else ""
    lines["Frame rate"] = say(f"{rate}. That counts the wire only, not drawing")
    size = report["spi_bytes"]
    lines["Linux SPI"] = f"{size} bytes a frame" + (
        f", within the default {DEFAULT_SIZE}"
        if size <= DEFAULT_SIZE
        else f": {linux_settings(size)}"
    )
    lines["Supply"] = say(
        "{vdd:g} V is " + ("within" if report["vdd_ok"] else "OUTSIDE") + " {}–{} V"
    )
    if not report["level_shifter"]:
        level = "no level shifter needed: {logic:g} V reaches the {logic_high_volts:g} V high"
    elif report["logic"] > report["vdd"]:
        level = "needs a level shifter: {logic:g} V is too far above the supply"
    else:
        level = "needs a level shifter: {logic:g} V is under the {logic_high_volts:g} V high"
    lines["Data line"] = say(level)
    if report["host_problems"]:
        lines["Timing"] = f"{report['host']} misses it: {'; '.join(report['host_problems'])}"
    elif report["host_at_limit"]:
        close = "; ".join(report["host_at_limit"])
        lines["Timing"] = f"{report['host']} only just meets it: {close}"
    elif report["host_timing_known"]:
        lines["Timing"] = f"{report['host']} meets it, by its driver's nominal figures"
    if report["host"]:
        lines["Use"] = say("{strip}. {why}" if report["strip"] else "{why}")
    return lines
