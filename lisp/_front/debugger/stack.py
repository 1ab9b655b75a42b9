"""Python's frames, seen as Lisp calls with Lisp variables."""

from types import FrameType
from typing import Any

from lisp._core.compiler.scopes import Scope
from lisp._core.data.values import Position, Symbol, make_list
from lisp._core.loader.index import BASE, library_of_path
from lisp._core.runtime.calls import call
from lisp._core.runtime.names import TOP_LEVEL, is_lisp_frame, split_local
from lisp._host.backtrace import traceback_ends
from lisp._host.sources import shown_path
from lisp._host.system import System

_KEPT_AFTER_ERROR = 1000  # frames; a runaway recursion has millions
_PROMPT = Position("<debug>", 1, 1)


class Call:
    """One frame of a stopped program."""

    def __init__(self, frame: FrameType, line: int | None = None) -> None:
        self.procedure, self.file = frame.f_code.co_name, frame.f_code.co_filename
        self.line = line or frame.f_lineno
        self.library = library_of(frame)  # empty outside the prelude
        self._frame: FrameType | None = frame
        self._variables: dict[str, Any] = {}

    def place(self) -> str:
        where = "top level" if self.procedure == TOP_LEVEL else self.procedure
        return f"{where} at {shown_path(self.file)}:{self.line}"

    def variables(self) -> dict[str, Any]:
        """By their Lisp names. Of two with the same name, the one bound later is the inner."""
        if self._frame is not None:
            code = self._frame.f_code
            procedures = {getattr(each, "co_name", None) for each in code.co_consts}
            found = [(*split_local(key), value) for key, value in self._frame.f_locals.items()]
            self._variables = {
                name: make_list(value) if type(value) is tuple else value  # a fresh rest argument
                for name, _, value in sorted(found, key=lambda each: each[1])
                if name and not (name == "lambda" and name in procedures)
            }
            self._frame = None
        return self._variables

    def evaluate(self, machine: System, form: Any) -> Any:
        variables, library = self.variables(), self.library
        scope: Scope = machine.libraries.prelude(library).declare()[0] if library else machine.user
        source = make_list([Symbol("lambda"), make_list(map(Symbol, variables)), form])
        with machine.active():
            procedure = machine.evaluate_expression(source, scope, _PROMPT, "print")
            return call(procedure, *variables.values())


def evaluate_at_top_level(machine: System, form: Any) -> Any:
    with machine.active():
        return machine.evaluate(form, machine.user, _PROMPT)


def library_of(frame: FrameType) -> str:
    return library_of_path(frame.f_code.co_filename)


def is_visible(frame: FrameType) -> bool:
    """`map` and its like are part of the language, not of anyone's program."""
    return is_lisp_frame(frame) and not library_of(frame).startswith(BASE)


def visible_frames(frame: FrameType | None) -> list[FrameType]:
    """From `frame` outwards."""
    frames = []
    while frame is not None:
        if is_visible(frame):
            frames.append(frame)
        frame = frame.f_back
    return frames


def stack_at_error(error: BaseException) -> list[Call]:
    """The calls that an error has left, innermost first. They no longer hold on to its frames."""
    visible = [each for each in reversed(traceback_ends(error)) if is_visible(each.tb_frame)]
    calls = [Call(each.tb_frame, each.tb_lineno) for each in visible[:_KEPT_AFTER_ERROR]]
    for each in calls:
        each.variables()
    return calls
