# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Lets one frame through at a time, between threads and between a thread and its signal handlers.

A handler runs in the middle of whatever the main thread was doing. If that was a frame, the
handler cannot wait for it. Nor may it wait for another lock, whose holder may be waiting for this
one. So the frames that it shows are put off until the interrupted one is over.
"""

import threading
from contextlib import ExitStack
from typing import Any, Callable, Optional
from weakref import WeakValueDictionary


class _Thread(threading.local):
    # While this thread is part-way through a frame: the work that its handlers have put off.
    later: Optional[dict[Callable[..., Any], tuple["FrameLock", tuple]]] = None


_thread = _Thread()
_by_backend: "WeakValueDictionary[int, FrameLock]" = WeakValueDictionary()
_making = threading.RLock()


def is_mid_frame() -> bool:
    """Say whether this thread is part-way through a frame."""
    return _thread.later is not None


def lock_of(backend: object) -> "FrameLock":
    """Return the one lock of a bus or a ``neopixel_write``, or a new one for no backend."""
    if backend is None:
        return FrameLock()
    with _making:
        return _by_backend.setdefault(id(backend), FrameLock(backend))


class FrameLock:
    """A strip takes its supply's lock, then its switch's, then its backend's. Never the reverse."""

    def __init__(self, backend: object = None) -> None:
        self.backend = backend
        self.mutex = threading.RLock()

    def __reduce__(self) -> tuple:
        # A mutex cannot be copied or pickled. A copied strip takes the lock of its own backend.
        return lock_of, (self.backend,)

    def hold(self, work: Callable[..., Any], *args: Any) -> Any:
        """Do ``work`` with this lock too, inside a frame that another lock began."""
        with self.mutex:
            return work(*args)

    def run(self, work: Callable[..., Any], *args: Any) -> Any:
        """Do ``work`` now, with other threads kept out."""
        if _thread.later is not None:
            return work(*args)
        later: dict = {}
        try:
            try:
                _thread.later = later
                with self.mutex:
                    return work(*args)
            finally:
                _thread.later = None
        finally:
            _thread.later = None  # Again, because Ctrl-C can land on either line.
            if later:
                with ExitStack() as stack:  # One that raises must not cancel the rest.
                    for job, (lock, values) in reversed(later.items()):
                        stack.callback(lock.run, job, *values)

    def run_or_defer(self, work: Callable[..., Any], *args: Any) -> None:
        """Do ``work`` now, or else as soon as this thread has finished its frame."""
        if _thread.later is None:
            self.run(work, *args)
        else:
            _thread.later[work] = self, args
