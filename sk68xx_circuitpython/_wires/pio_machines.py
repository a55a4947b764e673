# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Claims state machines so that each strip runs its own program, and every strip can send."""

from array import array

from .._platform import ON_BOARD
from . import PinWire

try:
    from typing import Any
except ImportError:
    pass

# rp2pio knows a program by its address. Keeping one copy of each for good lets equal programs
# share the PIO's 32 instructions, and stops a new program from landing on an old one's address.
_programs: dict[bytes, array] = {}
_AS_LONG_AS_NEOPIXEL_WRITE = array("H", [0xA042] * 4)  # Of nops.
_CURE = "Put several chains on one SK68xx_PIO with strands=, or deinit a strip"


def claim(program: array, **settings: Any) -> Any:
    """Return a running state machine, or raise and claim nothing."""
    from rp2pio import StateMachine

    try:
        machine = StateMachine(_programs.setdefault(bytes(program), program), **settings)
    except NotImplementedError:
        raise
    except RuntimeError:
        raise RuntimeError(f"The PIO has no state machine or no room left. {_CURE}")
    try:
        if ON_BOARD and PinWire.count:
            _require_spare()
    except RuntimeError:
        machine.deinit()
        raise
    return machine


def _require_spare() -> None:
    """``neopixel_write`` borrows a machine for each frame, and sends nothing if there is none."""
    try:
        from rp2pio import StateMachine

        StateMachine(_AS_LONG_AS_NEOPIXEL_WRITE, frequency=12800000).deinit()
    except ImportError:
        pass  # Not an RP2.
    except RuntimeError:
        raise RuntimeError(f"A plain SK68xx needs a spare state machine, and has none. {_CURE}")


if ON_BOARD:
    PinWire.checks = (_require_spare,)
