# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""For tools that look for setup.py. The settings are in pyproject.toml."""

from setuptools import setup

setup()
