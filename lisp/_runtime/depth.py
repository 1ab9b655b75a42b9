"""Python's recursion limit, raised while Lisp code runs and then put back."""

import sys
from _thread import allocate_lock
from collections.abc import Iterator
from contextlib import contextmanager

from lisp._runtime.limits import RECURSION_FRAMES

_lock = allocate_lock()
_host_limits: list[int] = []  # one entry for each run under way, in any thread


@contextmanager
def deep_recursion() -> Iterator[None]:
    with _lock:
        _host_limits.append(sys.getrecursionlimit())
        sys.setrecursionlimit(max(RECURSION_FRAMES, _host_limits[0]))
    try:
        yield
    finally:
        with _lock:
            limit = _host_limits.pop()
            if not _host_limits:
                sys.setrecursionlimit(limit)
