"""The Lisp calls that were under way when an error was raised."""

from collections import deque
from collections.abc import Iterator
from itertools import groupby
from types import TracebackType
from typing import Any

from lisp._core.data.errors import EVALUATED, Frame, LispError
from lisp._core.data.values import Position
from lisp._core.loader.index import library_of_path
from lisp._core.loader.machine import Machine
from lisp._core.runtime.names import TOP_LEVEL, is_lisp_frame

Site = tuple[str, str, int]  # procedure, file, line

_KEPT_AT_EACH_END = 10_000  # of Python's frames; a runaway recursion has millions
_TRAMPOLINES = ("bounce", "call_with_continuation")


def add_backtrace(error: LispError) -> LispError:
    """Fill in the error's backtrace, innermost first and without the prelude, and its position."""
    sites = _sites(reversed(traceback_ends(error)))
    frames = [Frame(*site, len(list(run))) for site, run in groupby(sites)]
    error.backtrace = frames or error.backtrace
    written = [each for each in frames if each.file != EVALUATED.file]
    if written and (error.position or EVALUATED).file == EVALUATED.file:
        error.position = Position(written[0].file, written[0].line, 1)
    return error


def traceback_ends(error: BaseException) -> list[TracebackType]:
    """The entries of the traceback, outermost first. A huge one loses its middle for good."""
    outer: list[TracebackType] = []
    inner: deque[TracebackType] = deque(maxlen=_KEPT_AT_EACH_END)
    entry = error.__traceback__
    while entry is not None and len(outer) < _KEPT_AT_EACH_END:
        outer.append(entry)
        entry = entry.tb_next
    while entry is not None:
        inner.append(entry)
        entry = entry.tb_next
    if inner:
        outer[-1].tb_next = inner[0]
    return [*outer, *inner]


def _sites(entries: Iterator[TracebackType]) -> Iterator[Site]:
    inner = None
    for entry in entries:
        site = _site(entry, inner)
        if site is not None and not library_of_path(site[1]):
            yield (inner := site)


def _site(entry: TracebackType, inner: Any) -> Site | None:
    frame, code = entry.tb_frame, entry.tb_frame.f_code
    if is_lisp_frame(frame):
        return code.co_name, code.co_filename, entry.tb_lineno
    # The other frames know where a call was written whose own frame has made a tail call.
    if code is Machine.evaluate.__code__:
        file, line, _ = frame.f_locals["position"]
        return None if inner and inner[:2] == (TOP_LEVEL, file) else (TOP_LEVEL, file, line)
    pending = frame.f_locals.get("pending") if code.co_name in _TRAMPOLINES else None
    return pending[0][:3] if type(pending) is tuple and pending[0] else None
