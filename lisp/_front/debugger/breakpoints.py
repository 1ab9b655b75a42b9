"""Breakpoints, and the text that sets them."""

import os
import re
from types import CodeType
from typing import Any

from lisp._core.data.errors import LispError
from lisp._core.data.printer import write_text
from lisp._core.data.reader import read_all
from lisp._front.help.entries import definitions_of
from lisp._host.sources import shown_path, source_line, source_lines
from lisp._host.system import System

_STOP = re.compile(r"(in|at)\s+(.+?)(?:\s+if(?:\s+|(?=\())(.+))?", re.DOTALL)
_USAGE = "expected stop in NAME [if EXPR] or stop at [FILE:]LINE [if EXPR]"


class Breakpoint:
    """In a procedure, or at a line of a file."""

    def __init__(self, text: str, current_file: str | None) -> None:
        match = _STOP.fullmatch(text)
        if match is None:
            raise LispError(_USAGE)
        kind, place, condition = match.groups()
        self.condition: list[Any] = read_all(condition or "", None)
        if len(self.condition) > 1 or (kind == "in" and len(place.split()) > 1):
            raise LispError(_USAGE)
        self.procedure, self.file, self.line = None, "", 0
        if kind == "in":
            self.procedure = place
            return
        file, _, line = place.rpartition(":")
        if not line.isdecimal():
            raise LispError(_USAGE)
        self.file, self.line = file.strip('"') or current_file or "", int(line)
        if not self.file:
            raise LispError("no file is loaded; say stop at FILE:LINE")

    def __str__(self) -> str:
        place = (
            f"in {self.procedure}" if self.procedure else f"at {shown_path(self.file)}:{self.line}"
        )
        return f"stop {place}" + "".join(f" if {write_text(each)}" for each in self.condition)

    def lies_in(self, code: CodeType) -> bool:
        if self.procedure:
            return code.co_name == self.procedure
        lines = {line for _, _, line in code.co_lines()}
        return self.line in lines and names_file(self.file, code.co_filename)


def names_file(name: str, path: str) -> bool:
    """Whether `name`, as a user types it, means the file `path`."""
    full = os.path.abspath(path)
    return full == os.path.abspath(name) or full.endswith(os.sep + os.path.normpath(name))


def check_line(machine: System, file: str, line: int) -> None:
    """Refuse a line at which the program could never stop."""
    if not 0 < line <= len(source_lines(machine, file)):
        raise LispError(f"{shown_path(file)} has no line {line}")
    for value in list(machine.globals.values()):
        code = getattr(value, "__code__", None)
        lines = _lines_of(code) if code and code.co_filename == file else {line}
        if min(lines) < line < max(lines) and line not in lines:
            before = max(each for each in lines if each < line)
            raise LispError(f"line {line} has no code of its own; the one before is {before}")
    if not source_line(machine, file, line).partition(";")[0]:
        raise LispError(f"line {line} has no code")


def doubt_about(machine: System, name: str) -> str | None:
    """Why a breakpoint in the procedure `name` may never be reached."""
    if definitions_of(machine, name):
        return None
    if machine.index.primitive(name):
        raise LispError(f"{name} is a primitive, written in Python")
    texts = ["".join(source_lines(machine, file)) for file in machine.loaded]
    is_local = any(f"({name}" in text for text in texts)
    return None if is_local else f"no procedure is named {name} yet"


def _lines_of(code: CodeType) -> set[int]:
    inner = [_lines_of(each) for each in code.co_consts if type(each) is CodeType]
    return {line for _, _, line in code.co_lines() if line}.union(*inner)
