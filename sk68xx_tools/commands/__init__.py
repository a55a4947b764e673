# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""One module a command. Each has ``EXAMPLE``, ``add_arguments(parser)`` and ``run(args)``."""
