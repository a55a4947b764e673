# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Stands in for ``ulab``, through NumPy. That has more functions, and wider numbers."""

from functools import partial
from typing import Any

import numpy as _numpy

from ._device import submodule

_module = partial(submodule, __path__=[])


def _array(values: Any, dtype: Any = float) -> Any:
    """ulab makes floats unless it is told otherwise."""
    return _numpy.array(values).astype(dtype)


def _in_two_parts(transform: Any) -> Any:
    """A board's ulab has no complex numbers."""

    def apply(real: Any, imaginary: Any = 0) -> tuple[Any, Any]:
        result = transform(real + 1j * imaginary)
        return result.real, result.imag

    return apply


def _spectrogram(values: Any) -> Any:
    return abs(_numpy.fft.fft(values))


_fft = _module(
    "ulab.numpy.fft", fft=_in_two_parts(_numpy.fft.fft), ifft=_in_two_parts(_numpy.fft.ifft)
)
_linalg = _module(
    "ulab.numpy.linalg", **{n: getattr(_numpy.linalg, n) for n in _numpy.linalg.__all__}
)
numpy = _module(
    "ulab.numpy",
    **{name: value for name, value in vars(_numpy).items() if not name.startswith("_")},
)
vars(numpy).update(array=_array, float=float, bool=bool, fft=_fft, linalg=_linalg)
vars(numpy).update(asin=_numpy.arcsin, acos=_numpy.arccos, atan=_numpy.arctan)
utils = _module("ulab.utils", spectrogram=_spectrogram)

__path__: list[str] = []
_SUBMODULES = (numpy, _fft, _linalg, utils)
