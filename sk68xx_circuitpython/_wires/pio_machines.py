# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Claims state machines so that each strip runs its own program, and every strip can send."""

import sys
from array import array

from .._platform import ON_BOARD, PinWire

try:
    from typing import Any, Optional
except ImportError:
    pass

# rp2pio knows a program by its address. Keeping one copy of each for good lets equal programs
# share the PIO's 32 instructions, and stops a new program from landing on an old one's address.
_programs: dict[bytes, array] = {}
# These releases give a shared program a machine that is in use, or one that does not exist.
_CAN_SHARE = not (ON_BOARD and (9, 2, 2) <= sys.implementation.version[:3] <= (9, 2, 6))
_NOP = 0xA042
_NEOPIXEL_WRITE, _WHOLE_BLOCK = 4, 32  # Instructions.
_CURE = "Put several chains on one SK68xx_PIO with strands=, or deinit a strip"


def claim(program: array, **settings: Any) -> Any:
    """Return a running state machine, or raise and claim nothing. Keep ``program`` meanwhile."""
    from rp2pio import StateMachine

    if _CAN_SHARE:
        program = _programs.setdefault(bytes(program), program)
    try:
        machine = StateMachine(program, **settings)
    except NotImplementedError:
        raise
    except RuntimeError:
        raise RuntimeError(f"The PIO has no state machine or no room left. {_CURE}")
    try:
        for pin in PinWire.pins if ON_BOARD else ():
            _require_spare(pin)
    except RuntimeError:
        machine.deinit()
        raise
    return machine


def _require_spare(pin: Any) -> None:
    """``neopixel_write`` borrows a machine for each frame, and sends nothing if there is none."""
    neighbours = _neighbours(pin)
    if neighbours:
        # An empty block can reach any pin. Failing that, a free pin stands in for the claimed one.
        found = _has_room(_WHOLE_BLOCK) or any(_has_room(_NEOPIXEL_WRITE, p) for p in neighbours)
    else:
        found = _has_room(_NEOPIXEL_WRITE)
    if not found:
        raise RuntimeError(f"A plain SK68xx needs a spare state machine, and has none. {_CURE}")


def _neighbours(pin: Any) -> Optional[list[Any]]:
    """Return the pins that the same blocks reach, or None if all do.

    Each block of an RP2350B reaches either GP0 to GP31, or GP16 to GP47.
    """
    if sys.platform == "RP2350":
        import microcontroller

        pins = [getattr(microcontroller.pin, f"GPIO{number}", None) for number in range(48)]
        for side in (pins[:16], pins[32:]):
            if pins[32] and pin in side:
                return side
    return None


def _has_room(instructions: int, pin: Any = None) -> bool:
    """Try a program that does nothing. The pin is only an input, and only for a moment."""
    try:
        from rp2pio import StateMachine

        program = array("H", [_NOP] * instructions)
        StateMachine(program, frequency=12800000, first_in_pin=pin).deinit()
    except ImportError:
        pass  # Not an RP2.
    except (RuntimeError, ValueError):
        return False
    return True


if ON_BOARD:
    PinWire.check = _require_spare
