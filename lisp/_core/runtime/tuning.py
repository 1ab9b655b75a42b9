"""The settings of Python itself that Lisp needs: deep recursion, and fewer collections."""

import gc
import sys
from _thread import allocate_lock
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FunctionType
from typing import Any

from lisp._core.data.limits import RECURSION_FRAMES

_BYTES_A_FRAME = 500  # with what Python adds to it when an error unwinds the stack


class Depth:
    """How deep one interpreter may recur, if its `memory` allows. Python has the highest in use."""

    def __init__(self, memory: int = sys.maxsize) -> None:
        self.frames, self.memory = RECURSION_FRAMES, memory

    def limit_to(self, frames: int) -> None:
        with _lock:
            sys.setrecursionlimit(frames)  # fails if the stack is deeper than that already
            self.frames = frames
            _apply_depths()


_lock = allocate_lock()
_depths: list[Depth] = []  # one entry for each run under way, in any thread
_host_limit = 0


def collect_rarely() -> None:
    """For a process of our own. Lisp makes many small, long-lived objects, which the collector
    would otherwise mostly rescan."""
    gc.set_threshold(1_000_000, 10, 20)


def collect_between_forms() -> None:
    """Recursive closures leave cycles, which are freed fastest while they are still in cache."""
    young, middle, old = gc.get_count()
    if young > 10_000 and gc.isenabled():
        gc.collect(2 if old > 50 else int(middle > 50))


@contextmanager
def deep_recursion(depth: Depth | None = None) -> Iterator[None]:
    """Raises the recursion limit, and puts the host's back."""
    global _host_limit
    depth = depth or (_depths[-1] if _depths else Depth())
    with _lock:
        _host_limit = _host_limit if _depths else sys.getrecursionlimit()
        _depths.append(depth)
        _apply_depths()
    try:
        yield
    finally:
        with _lock:
            _depths.remove(depth)
            _apply_depths()


def _apply_depths() -> None:
    limits = [min(depth.frames, depth.memory // _BYTES_A_FRAME) for depth in _depths]
    sys.setrecursionlimit(max([*limits, _host_limit]))


def with_stack_room(work: Callable[[], Any], size: int = 1 << 20) -> Any:
    """Do the work with `size` bytes, a power of two, set aside for its frames.

    CPython keeps frames in chunks of 16 kB, and gives a chunk back to the system as soon as it is
    empty. A recursion that goes to and fro across the end of one takes page faults each time. But
    the chunk for a huge frame is rounded up to a power of two, and later frames use the rest.
    """
    huge = (lambda f: f()).__code__.replace(co_stacksize=size // 8)
    return FunctionType(huge, {})(work) if 32 * size < _depths[-1].memory else work()
