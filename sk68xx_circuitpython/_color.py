# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Gamma and white balance as look-up tables."""

from ._validate import number

try:
    from typing import Any, Optional
except ImportError:
    pass


def build(gamma: Optional[float], balance: Any, order: str) -> tuple[Any, list[bytes]]:
    """Return the checked balance, and a table for each byte of a pixel.

    The tables leave brightness out, so that a fade never rebuilds them.
    """
    power = 1 if gamma is None else number("gamma", gamma, 0.01, 100)
    if balance is not None:
        if isinstance(balance, (int, float)) or len(balance) != 3:
            raise ValueError(f"white_balance needs 3 factors (r, g, b), not {repr(balance)}")
        balance = tuple(number("A white_balance factor", factor, 0, 1) for factor in balance)
    factors = [(balance or (1, 1, 1))["RGB".index(channel)] for channel in order]
    tables = {
        factor: bytes(int((c / 255) ** power * 255 * factor + 0.5) for c in range(256))
        for factor in set(factors)
    }
    return balance, [tables[factor] for factor in factors]
