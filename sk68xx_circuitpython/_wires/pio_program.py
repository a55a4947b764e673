# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Assembles the PIO program whose pulses fit a chain's parts.

        set x, 31
outer:  set y, 31
inner:  jmp y-- inner [...]     ; 1024 turns make the reset, at the start and after each frame
        jmp x-- outer
        pull                    ; rests here between frames, and drops any padding
        out y, 32               ; the bit times in this frame, less one
bit:    pull ifempty
        out x, 1                ; or 8: one bit for each strand
        mov pins, ~null [...]   ; every bit starts high
        mov pins, x [...]       ; a 0 ends here
        mov pins, null [...]    ; and a 1 here
        jmp y-- bit
"""

from array import array

from .._timings import Timing
from .pattern import choose, timing_of

try:
    from typing import Optional

    from .._part import Part
except ImportError:
    pass

# Each clock, with the ns that every pulse keeps from its limits. 25 MHz divides evenly from 125,
# 150 and 200 MHz. The faster one is for narrow windows, and its margin covers a divider's jitter.
_CLOCKS = ((25000000, 40), (62500000, 10))
_LOOP = 3  # The instructions between one bit's last level and the next one's first.

# Inside the windows of every part but the 2427. A PIO block holds two programs, so parts share one.
_COMMON = Timing((250, 400), (800, 1000), (700, 1000), (200, 600), 1200, 200000)

_SET_X, _SET_Y, _JMP_X, _JMP_Y = 0xE020, 0xE040, 0x0040, 0x0080
_PULL, _PULL_IF_EMPTY, _OUT_X, _OUT_Y = 0x80A0, 0x80E0, 0x6020, 0x6040
_PINS_FROM_NULL, _PINS_FROM_X, _NOT, _NOP = 0xA003, 0xA001, 0x0008, 0xA042


def assemble(parts: list[Part], strands: int, invert: bool) -> tuple[array, int]:
    """Return the program and its clock in Hz."""
    timing = aim_for(timing_of(parts))
    found = fit(timing)
    if found:
        hz, (slots, zero, one) = found
        flip = _NOT if invert else 0
        code = [_SET_X | 31, _SET_Y | 31] + _held(_JMP_Y | 2, reset_turn(timing, hz))[::-1]
        code += [_JMP_X | 1, _PULL, _OUT_Y]
        bit = len(code)
        code += [_PULL_IF_EMPTY, _OUT_X | (1 if strands == 1 else 8)]
        code += _held((_PINS_FROM_NULL | _NOT) ^ flip, zero)
        code += _held(_PINS_FROM_X ^ flip, one - zero)
        code += _held(_PINS_FROM_NULL ^ flip, slots - one - _LOOP)
        code.append(_JMP_Y | bit)
        if len(code) <= 32:
            return array("H", code), hz
    from .refusals import for_pio

    raise ValueError(for_pio(parts, fit))


def aim_for(timing: Timing) -> Timing:
    """Return the common timing if that suits."""
    inside = all(a[0] <= b[0] and b[1] <= a[1] for a, b in zip(timing[:4], _COMMON[:4]))
    slower = timing.period > _COMMON.period or timing.reset > _COMMON.reset
    return _COMMON if inside and not slower else timing


def reset_turn(timing: Timing, hz: int) -> int:
    """Return the cycles in each of the reset's 1024 turns, with a tenth to spare."""
    return (timing.reset // 1000 + 1) * (hz // 100000) * 11 // 102400 + 1


def fit(timing: Timing) -> Optional[tuple[int, tuple[int, int, int]]]:
    """Return a clock and a pattern that keep a margin inside the timing, or None."""
    for hz, margin in _CLOCKS:
        t0h, t0l, t1h, t1l = ((least + margin, most - margin) for least, most in timing[:4])
        t1l = (max(t1l[0], (_LOOP + 1) * 1000000 // (hz // 1000)), t1l[1])
        pattern = choose(Timing(t0h, t0l, t1h, t1l, timing.period + margin, 0), hz)
        if pattern:
            return hz, pattern
    return None


def _held(instruction: int, cycles: int) -> list[int]:
    """Return an instruction that takes so many cycles. One can take 32, and nops do the rest."""
    nops, delay = divmod(cycles - 1, 32)
    return [instruction | delay << 8] + [_NOP | 31 << 8] * nops
