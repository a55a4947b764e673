# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The parts of the driver that only CPython uses. Boards neither import nor need this folder."""
