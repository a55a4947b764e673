# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""``python -m sk68xx_tools`` is the ``sk68xx`` command."""

import sys

from .cli import main

sys.exit(main())
