# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Names for the annotations of `SK68xx`, gathered here because each import costs a board RAM."""

# ruff: noqa: F401

from types import ModuleType
from typing import Any, Callable, TypeVar

from ._part import Part
from ._stages.color import Color
from ._stages.limit import Limit
from ._stages.runs import Arranger
from ._stages.subclass_frames import SubclassFrames
from ._stages.switch import Switched
from ._types import Balance, Order, Parts, Pin, Result, Sink, Stage, Wire
from .power import Supply, Switch

Self = TypeVar("Self")
