# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Put the driver on a CIRCUITPY drive."""

import argparse
import errno
import sys
from pathlib import Path
from typing import Optional

from .. import InputError
from ..facts import boards, examples
from ..installer import compiler, example, pins, ram, staging, target
from ..installer.plan import Plan
from . import arguments, status, terminal

EXAMPLE = "sk68xx install --example simpletest --pin GP16 --pixels 7"

_CURES = {
    errno.EROFS: "is read-only. Reset the board, and check that boot.py does not remount it",
    errno.EACCES: "is read-only for you. Reset the board, or mount the drive as your own user",
}
_CURES[errno.EPERM] = _CURES[errno.EACCES]
# Compiled files take well under this share of the source's space.
_COMPILED_SHARE = 0.45


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("drive", nargs="?", metavar="DRIVE", help="the drive's path (default: look for it)")
    add("--example", type=_example, metavar="NAME", help="also copy this example to code.py")
    add("--pin", action="append", metavar="NAME", help="its data pin. Repeat for its other pins")
    add("--pixels", type=arguments.count(65535), metavar="N", help="the example's length")
    add("--part", type=arguments.part, metavar="P", help="the example's LED")
    add("--force", action="store_true", help="replace code.py without asking, and keep a copy")
    add("--mpy", action="store_true", help="install compiled files (the default on a SAMD21)")
    add("--mpy-cross", metavar="PATH", help="compile with this (default: MPY_CROSS, or download)")


def run(args: argparse.Namespace) -> int:
    try:
        return _install(args)
    except OSError as error:
        if error.errno != errno.EIO:
            raise
        raise InputError(
            "The drive is damaged or was unplugged. Plug it in again. If this repeats, save your "
            "files and run storage.erase_filesystem() in the REPL"
        ) from error


def _install(args: argparse.Namespace) -> int:
    if not args.example and (args.pin is not None or args.pixels or args.part):
        raise InputError("--pin, --pixels and --part fill in an example. Add --example simpletest")
    found = target.locate(args.drive)
    plan, source = Plan(found), None
    if args.example:
        source = example.fill_in(args.example, args.pixels, args.part)
        source, moved = pins.assign(source, list(filter(None, args.pin or ())), found.board)
        plan.notes += moved
        if not args.force:
            _ask_before_replacing(plan.program, source)
    if not found.board:
        named = found.boot_out.board_id
        plan.notes.append(
            (f"The board {named} is not known here" if named else "No boot_out.txt names the board")
            + ", so its pins and modules were not checked."
        )
    if found.is_too_old:
        plan.notes.append(
            f"Warning: the driver needs CircuitPython {boards.OLDEST_SUPPORTED} or later, and this "
            f"board has {found.boot_out.version}. Update it from circuitpython.org."
        )
    chosen, unusable = _compiler(args, plan)
    plan.add_driver(chosen, source or "")
    if source:
        plan.add_program(source)
    _apply(plan, compiled=bool(chosen))

    if unusable:
        terminal.say(unusable)
    for path in plan.placed:
        terminal.say(f"{'Copied' if plan.changes.touches(path) else 'Up to date:'} {path}")
    for note in plan.notes + (example.warnings(source, found) if source else ram.of_drive(found)):
        terminal.say(note)
    return status.FAILED if unusable else status.FINE


def _example(name: str) -> Path:
    if path := examples.find(name):
        return path
    known = ", ".join(examples.catalogue())
    raise argparse.ArgumentTypeError(f"no example {name!r}. Choose from: {known}")


def _ask_before_replacing(code: Path, source: str) -> None:
    if code.is_file() and code.read_bytes() == source.encode():
        return
    # A new code.py would also take over from a main.py.
    for program in (code, code.with_name("main.py")):
        if program.exists():
            question = terminal.printable(f"Run the example in place of {program}? [y/N] ")
            try:
                if sys.stdin.isatty() and input(question).strip().lower() in ("y", "yes"):
                    return
            except EOFError:
                pass
            raise InputError(
                f"{program} exists, so nothing was changed. Add --force, which keeps it too"
            )


def _compiler(args: argparse.Namespace, plan: Plan) -> tuple[Optional[compiler.Compiler], str]:
    """Return the compiler, if one is wanted. If one is needed and not to be had, also say so."""
    asked = args.mpy or args.mpy_cross
    if not (asked or plan.is_compiled or plan.target.is_samd21):
        return None, ""
    version = plan.target.boot_out.version
    try:
        with terminal.progress_bar() as bar:

            def progress(url: str, done: int, size: Optional[int]) -> None:
                if not done:
                    terminal.say(f"Downloading Adafruit's compiler from {url}")
                if not bar.task_ids:
                    bar.add_task("mpy-cross")
                bar.update(bar.task_ids[0], completed=done, total=size)

            return compiler.obtain(args.mpy_cross, version, progress), ""
    except compiler.Unavailable as reason:
        cure = compiler.cure(version)
        if asked or plan.is_compiled:
            why = "Cannot compile" if asked else "Cannot compile, as the installed copy was"
            raise InputError(f"{why}: {reason}. {cure}. Nothing was changed") from None
        return None, (
            "The board will not run this install. Warning: this is source, which a SAMD21 lacks "
            f"the RAM to import, and {reason}. {cure}."
        )


def _apply(plan: Plan, compiled: bool) -> None:
    drive, space = plan.target.drive, plan.changes.space()
    if space.needed > space.free:
        raise InputError(_too_full(plan, space, compiled))
    try:
        plan.changes.apply()
    except staging.NotRestored as error:
        raise InputError(
            f"{drive} stopped taking writes ({error}). Plug it in again, and repeat this command"
        ) from None
    except OSError as error:
        if error.errno == errno.ENOSPC:
            raise InputError(_too_full(plan, space, compiled)) from None
        cure = _CURES.get(error.errno or 0, f"cannot be written ({error}). Plug it in again")
        raise InputError(f"{drive} {cure}. Nothing was changed") from None


def _too_full(plan: Plan, space: staging.Space, compiled: bool) -> str:
    cures, short = [], space.needed - space.free
    if not compiled and (space.needed * _COMPILED_SHARE < space.free or space.needed > space.size):
        cures.append(
            compiler.cure(plan.target.boot_out.version)
            if plan.target.is_samd21
            else "Add --mpy, which takes under half the space"
        )
    if space.needed <= space.size or not cures:
        amount = f"{short} bytes of" if short > 0 else "some"
        cures.append(f"{'Or delete' if cures else 'Delete'} {amount} files, and empty its trash")
    return (
        f"{plan.target.drive} is too full: the install needs {space.needed} bytes, and "
        f"{space.free} are free. {'. '.join(cures)}. Nothing was changed"
    )
