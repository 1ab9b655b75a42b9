"""Decides where a running program stops: at breakpoints, and after `step`, `next` and `finish`."""

import dis
import sys
from collections.abc import Callable
from types import CodeType, FrameType
from typing import Any

from lisp._core.runtime.calls import bounce
from lisp._core.runtime.names import RESTART_TAG, is_lisp_frame
from lisp._core.runtime.state import running
from lisp._front.debugger.breakpoints import Breakpoint
from lisp._front.debugger.stack import is_visible, library_of

NO_VALUE: Any = object()


class Tracer:
    """`stop(frame, breakpoints, value)` is called where the program may have to stop.

    It gets the breakpoints that were reached, or none if a step has ended, and the value
    that `finish` waited for.
    """

    def __init__(self, stop: Callable[[FrameType, list[int], Any], None]) -> None:
        self.breakpoints: dict[int, Breakpoint] = {}
        self._stop = stop
        self._relevant: dict[CodeType, tuple[list[int], set[int]]] = {}
        self.resume("cont", None)

    def changed(self) -> None:
        self._relevant.clear()

    def resume(self, how: str, frame: FrameType | None) -> None:
        """Let the program go on from `frame`, which is None at top level."""
        self._how, self._frame = how, None if how == "cont" else frame
        self._awaits_bounce = False
        self._enters_prelude = bool(frame and library_of(frame))

    def install(self, frame: FrameType | None) -> None:
        """Trace new calls, and those under way below `frame`; or none, if nothing could stop."""
        if not self.breakpoints and self._how == "cont":
            self.remove()
            return
        while frame is not None:
            if frame.f_trace is None and (is_lisp_frame(frame) or frame.f_code is bounce.__code__):
                frame.f_trace = self._watcher(is_new=False)
            frame = frame.f_back
        sys.settrace(self._on_call)

    def remove(self) -> None:
        if sys.gettrace() == self._on_call:
            sys.settrace(None)

    def _on_call(self, frame: FrameType, event: str, argument: Any) -> Any:
        if frame.f_code is bounce.__code__:
            if not (self._awaits_bounce and frame.f_back is self._frame):
                return None
            self._frame, self._awaits_bounce = frame, False
            return self._watcher(is_new=True)
        if not is_lisp_frame(frame) or running.get().is_loading:
            return None
        if self._how == "step" or self._breakpoints_in(frame.f_code)[0]:
            return self._watcher(is_new=True)
        return None

    def _breakpoints_in(self, code: CodeType) -> tuple[list[int], set[int]]:
        """Their numbers, and the offsets at which a self tail call starts the procedure again."""
        if code not in self._relevant:
            numbers = [number for number, each in self.breakpoints.items() if each.lies_in(code)]
            restarts = {
                each.argval
                for each in (dis.get_instructions(code) if numbers else ())
                if "JUMP" in each.opname and getattr(each.positions, "col_offset", 0) == RESTART_TAG
            }
            self._relevant[code] = numbers, restarts
        return self._relevant[code]

    def _watcher(self, is_new: bool) -> Any:
        """The trace function of one frame."""
        last_offset = -1
        seen: set[int] = set()  # a form that spans lines comes back to its first; once is enough

        def watch(frame: FrameType, event: str, argument: Any) -> Any:
            nonlocal last_offset, is_new
            if event == "return" and frame is self._frame:
                self._on_return(frame, argument)
            elif event == "line" and is_lisp_frame(frame):
                numbers, restarts = self._breakpoints_in(frame.f_code)
                went_back, last_offset = frame.f_lasti <= last_offset, frame.f_lasti
                is_entry, is_new = is_new or (went_back and frame.f_lasti in restarts), False
                if went_back:
                    seen.clear()
                is_fresh = frame.f_lineno not in seen
                seen.add(frame.f_lineno)
                lines = [frame.f_lineno] if is_fresh else []
                if is_entry:  # a breakpoint in a procedure has the line 0
                    lines += [0, frame.f_code.co_firstlineno]
                reached = [number for number in numbers if self.breakpoints[number].line in lines]
                if self._step_ends_in(frame):
                    self._stop(frame, [], NO_VALUE)
                elif reached:
                    self._stop(frame, reached, NO_VALUE)
            return watch

        return watch

    def _step_ends_in(self, frame: FrameType) -> bool:
        if self._how == "step":
            return self._may_stop_in(frame)
        return self._how == "next" and frame is self._frame

    def _may_stop_in(self, frame: FrameType) -> bool:
        """Steps stay out of the prelude, unless they start there."""
        return is_visible(frame) and (self._enters_prelude or not library_of(frame))

    def _on_return(self, frame: FrameType, value: Any) -> None:
        """The frame that a step started from is done: the step ends in its caller."""
        caller = frame.f_back
        if type(value) is tuple:
            # A tail call: the value is still to come, from the trampoline that makes it.
            while caller and not (is_lisp_frame(caller) or caller.f_code is bounce.__code__):
                caller = caller.f_back
            self._frame, self._awaits_bounce = caller, bool(caller and is_lisp_frame(caller))
            return
        while caller is not None and not self._may_stop_in(caller):
            caller = caller.f_back
        if caller is None:
            self.resume("cont", None)
        elif _is_unwinding(frame):
            self._how, self._frame = "next", caller
        else:
            self._stop(caller, [], value)


def _is_unwinding(frame: FrameType) -> bool:
    return not dis.opname[frame.f_code.co_code[frame.f_lasti]].startswith("RETURN")
