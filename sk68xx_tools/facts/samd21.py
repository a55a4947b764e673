# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""What a program can ask of the driver that is too much for a SAMD21's RAM."""

import ast
from collections.abc import Iterator
from typing import NamedTuple

RAM = "18 kB of RAM"

# By the name that a program calls: the feature, and what to do instead.
_NEVER_FITS = {
    "SK68xx_SPI": ("SPI", "use SK68xx"),
    "NeoPixel_SPI": ("SPI", "use SK68xx"),
    "Supply": ("a Supply", "give each strip a max_current"),
    "calibrated": ("calibrated()", "run it on a computer, and use its currents to set max_current"),
}


class Excess(NamedTuple):
    line: int
    feature: str
    cure: str


def never_fits(tree: ast.Module) -> Iterator[Excess]:
    for name, call in _calls(tree):
        if name in _NEVER_FITS:
            yield Excess(call.lineno, *_NEVER_FITS[name])


def may_not_fit(tree: ast.Module) -> Iterator[str]:
    """Yield the features that are in doubt where ``PixelBuf`` is not built in, and takes RAM."""
    for name, call in _calls(tree):
        options = {keyword.arg: keyword.value for keyword in call.keywords}
        if name == "Switch":
            yield "a Switch"
        if name in ("SK68xx", "NeoPixel"):
            if "skip" in options or isinstance(options.get("part"), (ast.List, ast.Tuple)):
                yield "a mixed chain"
            if "gamma" in options and "white_balance" in options:
                yield "white balance with gamma"


def _calls(tree: ast.Module) -> Iterator[tuple[str, ast.Call]]:
    """Yield each call with its function's last name, if the program imports the driver."""
    nodes = list(ast.walk(tree))
    imports = (node for node in nodes if isinstance(node, (ast.Import, ast.ImportFrom)))
    if any("sk68xx_circuitpython" in ast.unparse(node) for node in imports):
        for node in nodes:
            if isinstance(node, ast.Call):
                yield ast.unparse(node.func).rpartition(".")[2], node
