"""Forms from text that arrives a line at a time.

The scanner cuts the text at the top level. The reader sees each piece once, so a long form costs
linear time and a bad one spoils no other.
"""

from collections import deque
from typing import Any

from lisp._core.data.reader import IncompleteInput, Reader
from lisp._core.data.values import EOF, Marker, Position
from lisp._scheme.scanner import Scanner

INCOMPLETE: Any = Marker("INCOMPLETE", "#<incomplete>")


class FormBuffer:
    """Takes whole lines, and gives each form as soon as it is complete."""

    def __init__(self, file: str, first_line: int = 1) -> None:
        self.position = Position(file, first_line, 1)  # of the form last given
        self._next = self.position  # of the first text that no reader has seen
        self._scanner = Scanner()
        self._pieces: deque[str] = deque()
        self._open: list[str] = []  # the text after the last cut
        self._reader: Reader | None = None
        self._prefix = ""  # a piece such as ' or #; that waits for its datum
        self._fold_case = False

    @property
    def unfinished(self) -> bool:
        return bool(self._open or self._prefix)

    def feed(self, text: str) -> None:
        start = 0
        for cut in self._scanner.cuts(text):
            if cut > start:
                self._pieces.append("".join(self._open) + text[start:cut])
                self._open, start = [], cut
        if start < len(text):
            self._open.append(text[start:])

    def next_form(self) -> Any:
        """The next form, or INCOMPLETE. After a read error, the form that follows the bad one."""
        while self._reader or self._pieces:
            reader = self._reader or self._reader_of(self._pieces.popleft())
            self._reader, start = None, reader.offset
            try:
                form = reader.read()
            except IncompleteInput:
                self._prefix = reader.text[start:]
                continue
            self._fold_case = reader.fold_case
            if form is not EOF:
                self._reader, self.position = reader, reader.position
                return form
        return INCOMPLETE

    def finish(self) -> None:
        """The input has ended: raise IncompleteInput if a form is open, and forget that form."""
        reader = self._reader_of("".join(self._open))
        self._open, self._scanner = [], Scanner()
        while reader.read() is not EOF:
            pass

    def _reader_of(self, piece: str) -> Reader:
        file, line, column = self._next
        prefix, self._prefix = self._prefix, ""
        reader = Reader(
            prefix + piece, file, line - prefix.count("\n"), max(1, column - len(prefix))
        )
        reader.fold_case = self._fold_case
        if "\n" in piece:
            self._next = Position(file, line + piece.count("\n"), len(piece) - piece.rfind("\n"))
        else:
            self._next = Position(file, line, column + len(piece))
        return reader
