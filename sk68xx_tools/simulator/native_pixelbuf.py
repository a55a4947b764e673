# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Makes ``adafruit_pixelbuf`` take and return colours as a board's native class does.

What only the pure-Python class allows still works, with a warning.
"""

import dis
import sys
from collections.abc import Iterator, Sized
from contextlib import contextmanager
from math import trunc
from numbers import Real
from types import SimpleNamespace
from typing import Any, Callable

from adafruit_pixelbuf import PixelBuf

from sk68xx_circuitpython._cpython.pixelbuf import PixelBuf as OurPixelBuf

from .bench import Bench, active_or_none
from .patching import replaced

_IN_PLACE_ADD = ("BINARY_OP", 13)  # From Python 3.11.
_LIST_METHODS = "append clear copy extend insert pop remove reverse sort __setitem__ __delitem__"


class BoardTuple(tuple):
    """A board's tuple, where a computer gives a list. It acts as either."""

    def __init__(self, items: Any) -> None:
        self._items = list(items)

    @property  # type: ignore[misc]
    def __class__(self) -> type:
        return list

    def _used_as_list(self, error: str) -> None:
        problem = "pixels and slices are read as tuples there"
        if bench := active_or_none():
            bench.refusals.warn(error, problem, "wrap what you read in list()")

    def __getitem__(self, index: Any) -> Any:
        return BoardTuple(self._items[index]) if isinstance(index, slice) else self._items[index]

    def __iter__(self) -> Iterator[Any]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __contains__(self, item: object) -> bool:
        return item in self._items

    def __eq__(self, other: object) -> bool:
        return isinstance(other, (list, tuple)) and self._items == list(other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(tuple(self._items))

    def __repr__(self) -> str:
        return repr(tuple(self._items))

    def __reduce_ex__(self, protocol: Any) -> tuple:
        return BoardTuple, (self._items,)

    def __add__(self, other: Any) -> Any:
        if isinstance(other, tuple):
            return BoardTuple([*self, *other])
        self._used_as_list("TypeError")
        return self._items + other

    def __radd__(self, other: Any) -> Any:
        if isinstance(other, tuple):
            return BoardTuple([*other, *self])
        if _is_extending():
            return NotImplemented  # A board's list can be extended by a tuple too.
        self._used_as_list("TypeError")
        return other + self._items

    def __mul__(self, times: Any) -> Any:
        return BoardTuple(self._items * times)

    __rmul__ = __mul__


def _is_extending() -> bool:
    """Say whether the addition that called ``__radd__`` is a ``+=``."""
    frame = sys._getframe(2)
    opcode, argument = frame.f_code.co_code[frame.f_lasti : frame.f_lasti + 2]
    return dis.opname[opcode] == "INPLACE_ADD" or (dis.opname[opcode], argument) == _IN_PLACE_ADD


def _as_list_method(name: str) -> Callable[..., Any]:
    def method(self: BoardTuple, *args: Any, **options: Any) -> Any:
        self._used_as_list("TypeError" if name[0] == "_" else "AttributeError")
        return getattr(self._items, name)(*args, **options)

    return method


for _name in _LIST_METHODS.split():
    setattr(BoardTuple, _name, _as_list_method(_name))


def _native_color(strip: Any, color: Any) -> Any:
    """Floats are truncated, channels wrap, and a white that the strip lacks is dropped."""
    if isinstance(color, (int, float)):
        return int(color) & 0xFFFFFF
    if not isinstance(color, (tuple, list)) or not 3 <= len(color) <= 4:
        return color
    rgb = [int(trunc(level)) & 255 if isinstance(level, Real) else level for level in color[:3]]
    white = list(color[3:]) if strip.bpp == 4 else []
    if white and isinstance(white[0], float) and "W" in strip.byteorder:
        white = [int(255 * white[0]) & 255]
    return (*rgb, *white)


def _is_one_color(value: Any) -> bool:
    channels = isinstance(value, tuple) and len(value) in (3, 4)
    return isinstance(value, Real) or (channels and all(isinstance(v, Real) for v in value))


@contextmanager
def installed(bench: Bench) -> Iterator[None]:
    """Change the class in place, because libraries may hold it already."""
    pure: Any = SimpleNamespace(**vars(PixelBuf))
    ours = SimpleNamespace(**vars(OurPixelBuf))

    def is_native() -> bool:
        return not bench.pins.board or "adafruit_pixelbuf" in bench.pins.board.modules

    def construct(strip: Any, *args: Any, **options: Any) -> None:
        pure.__init__(strip, *args, **options)
        bench.notice(strip)

    def parse_color(strip: Any, color: Any) -> Any:
        return pure._parse_color(strip, _native_color(strip, color) if is_native() else color)

    def get(strip: Any, index: Any) -> Any:
        found = pure.__getitem__(strip, index)
        if not is_native():
            return found
        return BoardTuple(list(map(BoardTuple, found)) if isinstance(index, slice) else found)

    def get_ours(strip: Any, index: Any) -> Any:
        found = ours.__getitem__(strip, index)
        return BoardTuple(found) if type(found) is list and bench.folder and is_native() else found

    def judge(strip: Any, index: Any, value: Any) -> bool:
        """Warn of a slice that a board refuses. Say whether the value is a row of channels."""
        if not isinstance(index, slice) or not is_native():
            return False
        count = len(range(len(strip))[index])
        size = len(value) if isinstance(value, Sized) else None
        if size not in (count, count * strip.bpp):
            error = "TypeError" if size is None else "ValueError"
            cure = "give a list, such as [color] * count"
            bench.refusals.warn(error, "a slice takes one colour for each pixel", cure)
        return count > 0 and size == count * strip.bpp and not _is_one_color(value)

    def put(strip: Any, index: Any, value: Any) -> None:
        if judge(strip, index, value) and all(isinstance(channel, Real) for channel in value):
            value = list(zip(*[iter(value)] * strip.bpp))
        pure.__setitem__(strip, index, value)

    def put_ours(strip: Any, index: Any, value: Any) -> None:
        if type(index) is slice:
            judge(strip, index, value)
        ours.__setitem__(strip, index, value)

    changes = {"_parse_color": parse_color, "__getitem__": get, "__setitem__": put}
    with replaced(PixelBuf, __init__=construct, **changes):
        with replaced(OurPixelBuf, __getitem__=get_ours, __setitem__=put_ours):
            yield
