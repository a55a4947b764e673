# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Fits polynomials to a gamma curve, because ulab can multiply quickly but cannot look up.

With x as a fraction of 256, the curve is x, x² or x³ times a slowly changing rest. Only the rest
is fitted. That keeps black at black, and the dark end of a ramp rising.
"""

try:
    from typing import Iterator
except ImportError:
    pass

# For each degree, where the rest is met exactly. These give the least error at the usual gammas.
_NODES = ((1,), (1, 0.5), (1, 0.74, 0.36), (1, 0.83, 0.54, 0.24), (1, 0.88, 0.66, 0.4, 0.17))
_ONE = 65500  # A little under 65536, which keeps white inside 16 bits.
_SAMPLES = (1, 64, 128, 192, 255)


def polynomials(gamma: float) -> Iterator[tuple[int, list[tuple[int, int]]]]:
    """Yield ever closer fits, as Horner's rule in 16-bit fixed point: ``first`` and ``stages``.

    ``y = first * x``, and then ``y = (y + low + 256 * high) * x / 256`` for each ``(low, high)``.
    A coefficient is split so that ``y + low`` fits in 16 bits even where the true sum does not.
    """
    power = 1 if gamma < 2 else 2 if gamma <= 3 else 3
    # White is 255/256, so each power of x takes a 256th from it. A third has to be made up for.
    one = _ONE * 256 / 255 if power == 3 else _ONE
    for nodes in _NODES if 1 <= gamma <= 4 else ():
        first, coefficients = _through(nodes, gamma - power, one)
        stages, ys = [], [first * x for x in _SAMPLES]
        for coefficient in coefficients + [0] * (power - 1):
            ys = [y + round(coefficient) for y in ys]
            high = 0 if 0 <= min(ys) and max(ys) < 65536 else min(ys) // 256 - 8
            stages.append((round(coefficient) - 256 * high, high))
            ys = [ys[i] * x // 256 for i, x in enumerate(_SAMPLES)]
        if first:
            yield first, stages


def _through(nodes: tuple[float, ...], exponent: float, one: float) -> tuple[int, list[float]]:
    """Interpolate by Newton's method. The first coefficient is rounded to a 256th."""
    xs = [node * 255 / 256 for node in nodes]
    terms = [one * node**exponent for node in nodes]
    for order in range(1, len(xs)):
        for i in range(len(xs) - 1, order - 1, -1):
            terms[i] = (terms[i] - terms[i - 1]) / (xs[i] - xs[i - order])
    first = round(terms.pop() / 256)
    coefficients = [first * 256.0]
    while terms:
        coefficients.append(terms.pop())
        for i in range(len(coefficients) - 1, 0, -1):
            coefficients[i] -= xs[len(terms)] * coefficients[i - 1]
    return first, coefficients[1:]
