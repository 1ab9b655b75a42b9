"""The Lisp calls that were under way when an error was raised."""

from types import FrameType
from typing import Any

from lisp._compiler.names import LISP_MARK, TOP_LEVEL
from lisp._loader.index import PRELUDE
from lisp._loader.machine import Machine
from lisp._runtime.errors import EVALUATED, Frame, LispError
from lisp._runtime.values import Position

_CLOSELY_READ = 2000  # entries at each end; between them, tail calls are not looked for
_TRAMPOLINES = ("bounce", "call_with_continuation")


def add_backtrace(error: LispError) -> LispError:
    """Fill in the error's backtrace, innermost first and without the prelude, and its position."""
    entries: list[Any] = []
    entry = error.__traceback__
    while entry is not None:
        entries.append(entry)
        entry = entry.tb_next

    frames: list[Frame] = []
    last: Any = None
    repeats = 0
    sites: dict[Any, Any] = {}  # working out a line number is slow
    for depth, entry in enumerate(reversed(entries)):
        frame = entry.tb_frame
        if LISP_MARK in frame.f_globals:
            code = frame.f_code
            key = id(code), entry.tb_lasti
            if key not in sites:
                sites[key] = code.co_name, code.co_filename, entry.tb_lineno
            site = sites[key]
        elif depth < _CLOSELY_READ or len(entries) - depth < _CLOSELY_READ:
            site = _site_of_python_frame(frame, last)
        else:
            continue
        if site is None or site[1].startswith(PRELUDE):
            continue
        if site != last:
            if last:
                frames.append(Frame._make((*last, repeats)))
            last, repeats = site, 0
        repeats += 1
    if last:
        frames.append(Frame._make((*last, repeats)))

    error.backtrace = frames or error.backtrace
    written = [each for each in frames if each.file != EVALUATED.file]
    if written and (error.position or EVALUATED).file == EVALUATED.file:
        error.position = Position(written[0].file, written[0].line, 1)
    return error


def _site_of_python_frame(frame: FrameType, inner: Any) -> tuple[str, str, int] | None:
    """Where a call was written whose own frame has made a tail call, and so is gone."""
    if frame.f_code is Machine.evaluate.__code__:
        file, line, _ = frame.f_locals["position"]
        return None if inner and inner[:2] == (TOP_LEVEL, file) else (TOP_LEVEL, file, line)
    if frame.f_code.co_name not in _TRAMPOLINES:
        return None
    pending = frame.f_locals.get("pending")
    return pending[0] if type(pending) is tuple else None
