"""The text of the running program, for messages about it."""

from lisp._core.data.decoding import read_source
from lisp._core.data.errors import LispError
from lisp._core.loader.index import library_of_path
from lisp._core.loader.machine import Machine


def source_lines(machine: Machine, file: str) -> list[str]:
    try:
        return machine.sources.get(file) or read_source(file).split("\n")
    except LispError:
        return []


def source_line(machine: Machine, file: str, line: int) -> str:
    lines = source_lines(machine, file)
    return lines[line - 1].strip() if 0 < line <= len(lines) else ""


def shown_path(file: str) -> str:
    library = library_of_path(file)
    return f"prelude/{library}.lisp" if library else file
