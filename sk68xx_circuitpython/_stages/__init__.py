# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The stages of a frame's way to the wire, one to a file. `SK68xx` links those that are in use.

A stage has ``write(frame)``, does its one thing, and calls ``self.next.write``. One that changes
what a frame draws must also be in `estimate`, which works out ``current`` without sending.
"""
