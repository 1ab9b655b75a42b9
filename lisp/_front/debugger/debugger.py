"""The `(debug)` prompt and its commands."""

import sys
from collections.abc import Callable
from itertools import groupby
from types import FrameType
from typing import Any

from lisp._core.data.errors import LispError, brief
from lisp._core.data.printer import write_text
from lisp._core.data.reader import read_all
from lisp._core.loader.index import library_path
from lisp._core.runtime.handlers import ReturnToTopLevel, translated
from lisp._core.runtime.names import USER, global_key
from lisp._core.runtime.state import running
from lisp._front.debugger.breakpoints import Breakpoint, check_line, doubt_about, names_file
from lisp._front.debugger.stack import Call, evaluate_at_top_level, visible_frames
from lisp._front.debugger.tracer import NO_VALUE, Tracer
from lisp._host.sources import shown_path, source_lines
from lisp._host.system import System
from lisp._scheme.port_types import current_output

HELP = """\
stop in NAME [if EXPR]         stop whenever the procedure is called
stop at [FILE:]LINE [if EXPR]  stop at a line
status                         list the breakpoints
delete N                       remove breakpoint N; delete all removes every one
step                           run to the next line, going into calls
next                           run to the next line, going over calls
finish                         run until the chosen frame returns
cont                           run to the next breakpoint
print EXPR...                  evaluate in the chosen frame
locals                         show the chosen frame's variables
where                          show the calls under way
up [N], down [N]               choose the caller's frame, or the callee's
list [NAME | [FILE:]LINE]      show source text
quit                           return to the top level, keeping the breakpoints"""

_SHORT = {"s": "step", "n": "next", "c": "cont", "continue": "cont", "p": "print", "q": "quit"}
_RESUMING = ("step", "next", "finish", "cont")
_LISTED_AROUND = 5
_UNFOLDED_FRAMES = 40


class Debugger:
    def __init__(self) -> None:
        self.machine: System = running.get().machine
        self.tracer = Tracer(self._consider_stopping)
        self._count = 0
        self._stack: list[Call] = []
        self._chosen = 0
        self._commands: dict[str, Callable[[str], None]] = {
            "stop": self._stop,
            "status": self._status,
            "delete": self._delete,
            "print": self._print,
            "locals": self._locals,
            "where": self._where,
            "up": lambda count: self._move(count, 1),
            "down": lambda count: self._move(count, -1),
            "list": self._list,
            "help": lambda _: _say(HELP),
        }

    # Ways in

    def open_at(self, frame: FrameType | None) -> None:
        """Stop the running program, whose innermost Python frame is given."""
        frames = visible_frames(frame)
        self._stack, self._chosen = [Call(each) for each in frames], 0
        self._show_place("stopped in")
        how = self._converse(can_resume=True)
        if how == "quit":
            raise ReturnToTopLevel
        followed = self._chosen if how == "finish" else 0
        self.tracer.resume(how, frames[followed] if frames else None)
        self.tracer.install(frame)

    def open_after(self, stack: list[Call]) -> None:
        """Look at the calls that an error has ended, or with none just set breakpoints."""
        self._stack = stack
        self._chosen = next((at for at, each in enumerate(stack) if not each.library), 0)
        self._show_place("error in")
        self._converse(can_resume=False)

    def _consider_stopping(self, frame: FrameType, breakpoints: list[int], value: Any) -> None:
        if value is not NO_VALUE:
            _say(f"returned {brief(value)}")
        if not breakpoints or any(self._holds(number, Call(frame)) for number in breakpoints):
            self.open_at(frame)

    def _holds(self, number: int, call: Call) -> bool:
        try:
            conditions = self.tracer.breakpoints[number].condition
            return all(call.evaluate(self.machine, each) is not False for each in conditions)
        except Exception as exception:
            _say(f"error in the condition of breakpoint {number}: {translated(exception)}")
            return True

    def _converse(self, can_resume: bool) -> str:
        """Obey commands until one ends the conversation, and give that one."""
        self.tracer.remove()
        try:
            while True:
                try:
                    name, _, rest = _read_command().replace("\t", " ").partition(" ")
                    name = _SHORT.get(name, name)
                    if name == "quit" or (name in _RESUMING and can_resume):
                        return name
                    if name == "cont" and not self._stack:
                        return name
                    self._obey(name, rest.strip())
                except KeyboardInterrupt:
                    _say("interrupted")
                except Exception as exception:
                    _say(f"error: {translated(exception)}")
        finally:
            self._stack = []

    def _obey(self, name: str, rest: str) -> None:
        if name in self._commands:
            self._commands[name](rest)
        elif name in _RESUMING:
            why = "the error has ended the program" if self._stack else "no program is stopped"
            raise LispError(f"{why}; quit returns to the top level")
        elif name.startswith(("(", "'")):
            self._print(f"{name} {rest}")
        elif name:
            raise LispError(f"there is no command {name}; help lists them")

    # Breakpoints

    def _stop(self, text: str) -> None:
        breakpoint = Breakpoint(text, self._current_file())
        if breakpoint.procedure is None:
            check_line(self.machine, self._file_named(breakpoint.file), breakpoint.line)
        elif doubt := doubt_about(self.machine, breakpoint.procedure):
            _say(f"note: {doubt}")
        self._count += 1
        self.tracer.breakpoints[self._count] = breakpoint
        self.tracer.changed()
        _say(f"({self._count}) {breakpoint}")

    def _status(self, _: str) -> None:
        listed = [f"({number}) {each}" for number, each in self.tracer.breakpoints.items()]
        _say("\n".join(listed) or "no breakpoints")

    def _delete(self, text: str) -> None:
        breakpoints = self.tracer.breakpoints
        words = list(map(str, breakpoints)) if text == "all" else text.split() or ["?"]
        for word in words:
            if not word.isdecimal() or int(word) not in breakpoints:
                raise LispError(f"there is no breakpoint {word}; status lists them")
        for word in words:
            breakpoints.pop(int(word), None)
        self.tracer.changed()

    # Looking around

    def _frame(self) -> Call:
        if not self._stack:
            raise LispError("no program is stopped")
        return self._stack[self._chosen]

    def _print(self, text: str) -> None:
        forms = read_all(text, None)
        if not forms:
            raise LispError("expected print EXPR...")
        for form in forms:
            evaluate = self._frame().evaluate if self._stack else evaluate_at_top_level
            if (value := evaluate(self.machine, form)) is not None:
                _say(write_text(value))

    def _locals(self, _: str) -> None:
        listed = [f"{name} = {brief(value)}" for name, value in self._frame().variables().items()]
        _say("\n".join(listed) or "no variables")

    def _where(self, _: str) -> None:
        self._frame()
        folds = len(self._stack) > _UNFOLDED_FRAMES

        def likeness(index: int) -> Any:
            return (self._stack[index].place(), index == self._chosen) if folds else index

        lines = []
        for _likeness, (index, *repeats) in groupby(range(len(self._stack)), likeness):
            call = self._stack[index]
            mark = ">" if index == self._chosen else " "
            times = f" ({len(repeats) + 1:,} times)" if repeats else ""
            lines.append(f"{mark} #{index} {call.place()}{times}")
        if len(lines) > 2 * _UNFOLDED_FRAMES:
            lines[_UNFOLDED_FRAMES:-_UNFOLDED_FRAMES] = ["  ..."]
        _say("\n".join(lines))

    def _move(self, count: str, direction: int) -> None:
        self._frame()
        if count and not count.isdecimal():
            raise LispError("expected a number of frames")
        chosen = min(max(self._chosen + direction * int(count or 1), 0), len(self._stack) - 1)
        if chosen == self._chosen:
            raise LispError(f"this is the {'outermost' if direction > 0 else 'innermost'} frame")
        self._chosen = chosen
        self._show_place(f"#{chosen}")

    def _list(self, text: str) -> None:
        file, _, number = text.rpartition(":")
        if number.isdecimal():
            file, line = self._file_named(file or self._current_file() or ""), int(number)
        elif text:
            code = getattr(self.machine.value_of(global_key(text, USER)), "__code__", None)
            if code is None or code.co_filename.endswith(".py"):
                raise LispError(f"{text} is not a procedure written in Lisp")
            file, line = code.co_filename, code.co_firstlineno + _LISTED_AROUND
        elif self._stack:
            file, line = self._frame().file, self._frame().line
        else:
            file, line = self._file_named(self._current_file() or ""), 1 + _LISTED_AROUND
        self._show_lines(file, line - _LISTED_AROUND, line + _LISTED_AROUND)

    def _show_place(self, lead: str) -> None:
        if self._stack:
            call = self._frame()
            _say(f"{lead} {call.place()}")
            self._show_lines(call.file, call.line, call.line)

    def _show_lines(self, file: str, first: int, last: int) -> None:
        here = self._frame().line if self._stack and self._frame().file == file else 0
        lines = source_lines(self.machine, file)
        for number in range(max(first, 1), min(last, len(lines)) + 1):
            _say(f"{'>' if number == here else ' '}{number:4}  {lines[number - 1]}".rstrip())

    def _current_file(self) -> str | None:
        if self._stack and self._frame().file not in self.machine.sources:
            return self._frame().file
        return next(reversed(self.machine.loaded), None) or next(iter(self.machine.sources), None)

    def _file_named(self, name: str) -> str:
        if not name:
            raise LispError("no file is loaded")
        prelude = map(library_path, self.machine.index.libraries)
        known = [*reversed(self.machine.loaded), *self.machine.sources, name, *prelude]
        for path in known:
            if names_file(name, path) and source_lines(self.machine, path):
                return path
        raise LispError(f"there is no file {shown_path(name)}")


def _write(text: str) -> None:
    """To the console, on a line of its own, wherever the program's output is going."""
    port = current_output.initial()
    if not port.at_line_start:
        port.write("\n")
    sys.stdout.write(text)


def _say(text: str) -> None:
    _write(text + "\n")


def _read_command() -> str:
    """The end of input is `quit`."""
    _write("(debug) ")
    sys.stdout.flush()
    line = sys.stdin.readline()
    if not (line and sys.stdin.isatty()):
        _say("")  # in place of the echo of a terminal
    return line.strip() if line else "quit"
