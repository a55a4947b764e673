# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""An RP2040's two PIO blocks, with the faults that CircuitPython's releases have.

Read from rp2pio and neopixel_write at the tags 9.1.4 and 10.2.1.
"""

import array
import sys
import types
import weakref

import wire

blocks, handlers = [[], []], []
_NEOPIXEL_PROGRAM = array.array("H", [0] * 4)


class StateMachine:
    def __init__(self, program, frequency, first_out_pin=None, **settings):
        # A program is known by its address, so equal ones are not shared.
        self.address, self.size, self.program = id(program), len(program), weakref.ref(program)
        self.pin, self.sending, self.stale = (
            first_out_pin,
            None,
            sys.implementation.version < (9, 2),
        )
        free = [block for block in blocks if len(block) < 4]
        sharing = [b for b in free if any(machine.address == self.address for machine in b)]
        roomy = [b for b in free if sum({m.address: m.size for m in b}.values()) + self.size <= 32]
        if not sharing + roomy:
            raise RuntimeError("All state machines in use")
        self.block = (sharing + roomy)[0]
        self.block.append(self)

    def background_write(self, once, swap):
        assert self.program() is not None, "another program may now have this one's address"
        if self.sending is not None:
            wire.report("torn", self.pin)
            self.stale = False
        self.sending = once

    def _finish(self):
        if self.sending is not None:
            bits = int.from_bytes(bytes(self.sending)[:4], "big") + 1
            wire.send(self.pin, bytes(self.sending)[4 : 4 + bits // 8], 0)
            self.sending, self.stale = None, False
        return True

    txstall = property(_finish)
    writing = property(lambda self: not (self.stale or self._finish()))

    def clear_txstall(self):
        pass

    def deinit(self):
        if self.sending is not None:
            wire.report("cut", self.pin)
        self.block.remove(self)


def neopixel_write(pin, buffer):
    try:
        StateMachine(_NEOPIXEL_PROGRAM, 0).deinit()
    except RuntimeError:
        return  # Silently.
    wire.send(pin.name, buffer, 0)


def install(version=(10, 2, 1)):
    sys.implementation.version = version
    sys.modules["rp2pio"] = types.SimpleNamespace(StateMachine=StateMachine)
    sys.modules["neopixel_write"] = types.SimpleNamespace(neopixel_write=neopixel_write)
    sys.modules["atexit"] = types.SimpleNamespace(register=handlers.append)


def end_program():
    for handler in reversed(handlers):
        handler()
    for machine in blocks[0] + blocks[1]:
        machine.deinit()
