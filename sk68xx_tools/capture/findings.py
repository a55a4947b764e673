# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""What can stand between a recording and a pass."""

from typing import NamedTuple, Optional

from ..wire.windows import Window


class Evidence(NamedTuple):
    """Where to see a fault: a duration from ``start`` in ns, with its window or its level."""

    start: float
    ns: float
    window: Optional[Window] = None
    volts: Optional[float] = None


class Finding(NamedTuple):
    certain: bool
    reason: str
    cause: Optional[str] = None
    evidence: Optional[Evidence] = None
