# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The wires that make their own pulses: SPI and PIO. The pin's wire is in `_platform`."""
