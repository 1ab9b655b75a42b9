"""Standard input that is a pipe or a file, in whichever encoding it was saved."""

import codecs
import io
from typing import Any

from lisp._core.data.decoding import decode

_WIDE_MARKS = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)


class PipedInput(io.TextIOBase):
    """Decodes a line at a time, so that it never waits for more input than one line."""

    def __init__(self, stream: Any) -> None:
        self._stream = stream
        self._decoded = io.StringIO()
        self.lines_read = 0

    def readline(self, size: int | None = -1, /) -> str:  # type: ignore[override]
        line = self._decoded.readline() or self._next_line()
        self.lines_read += 1
        return line

    def _next_line(self) -> str:
        data = self._stream.buffer.readline()
        if not self.lines_read and (data.startswith(_WIDE_MARKS) or b"\0" in data[:2]):
            data += self._stream.buffer.read()  # in UTF-16 a byte does not tell a line's end
        self._decoded = io.StringIO(decode(data))
        return self._decoded.readline()

    def read(self, size: int | None = -1, /) -> str:
        return "".join(iter(self.readline, ""))

    def fileno(self) -> int:
        return int(self._stream.fileno())
