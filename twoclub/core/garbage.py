"""Keeps Python's search for garbage out of passes that make millions of objects and no cycles."""

from __future__ import annotations

import contextlib
import gc
from collections.abc import Iterator


@contextlib.contextmanager
def uncollected() -> Iterator[None]:
    """Pause the cyclic collector, which would walk the whole graph again and again. Decorates too.

    Of several threads, the one that paused it resumes it, so it never stays off.
    """
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()
