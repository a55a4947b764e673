# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""As much of ulab 6.5 as is fast, on NumPy. Anything else is missing or fails an assertion."""

import sys
import types

import native_model
import numpy

_TYPES = (numpy.uint8, numpy.uint16)


class Array:
    def __init__(self, values):
        assert values.dtype in _TYPES and values.ndim <= 2 and values.size
        assert values.ctypes.data % values.itemsize == 0, "an M0+ faults on an unaligned word"
        self._values = values

    def __getitem__(self, index):
        assert all(isinstance(i, slice) for i in (index if isinstance(index, tuple) else [index]))
        return Array(self._values[index])

    def reshape(self, shape):
        assert self._values.flags.c_contiguous, "ulab would copy this"
        return Array(self._values.reshape(shape))

    def transpose(self):
        return Array(self._values.T)

    def _in_place(self, operation, other):
        target = self._values
        if not isinstance(other, Array):
            assert type(other) is int and abs(other) <= 32767, "ulab would make this a float"
            target[...] = operation(target.astype(int), other)
            return self
        source = numpy.broadcast_to(other._values, target.shape)
        if other is not self and numpy.shares_memory(target, source):
            for index in numpy.ndindex(target.shape):  # ulab makes no copy of what overlaps.
                result = operation(int(target[index]), int(source[index]))
                target[index] = result % 256**target.itemsize
        else:
            target[...] = operation(target.astype(int), source)
        return self

    def __iadd__(self, other):
        return self._in_place(numpy.add, other)

    def __isub__(self, other):
        return self._in_place(numpy.subtract, other)

    def __imul__(self, other):
        return self._in_place(numpy.multiply, other)


def module():
    fast = types.SimpleNamespace(
        uint8=numpy.uint8,
        uint16=numpy.uint16,
        array=lambda values, *, dtype: Array(numpy.array(values, dtype)),
        frombuffer=lambda buffer, *, dtype: Array(numpy.frombuffer(buffer, dtype)),
    )
    return types.SimpleNamespace(numpy=fast)


def install():
    """Be a board with ulab, on which even the shortest strip uses it."""
    native_model.install()
    sys.modules["ulab"] = module()
    from sk68xx_circuitpython import _kernels

    _kernels.SHORTEST = 3
