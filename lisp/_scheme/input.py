"""Reading from ports."""

import re
from typing import Any

from lisp._core.data.errors import LispError
from lisp._core.data.reader import IncompleteInput, Reader
from lisp._core.data.values import CHARS, DEFAULT, EOF, Char, String
from lisp._core.runtime.state import running_state
from lisp._scheme import ranges
from lisp._scheme.checks import Index
from lisp._scheme.port_types import ConsoleInput, InputPort, current_input, usable
from lisp._scheme.primitive import primitive
from lisp._scheme.scanner import Scanner

_LINE = re.compile(r"([^\r\n]*)(?:\r\n?|\n)?")


@primitive("read")
def read(port: Any = DEFAULT) -> Any:
    """The next datum, or the end-of-file object."""
    port = usable("read", port, InputPort)
    while True:
        reader = Reader(port.data, None)
        reader.skip_to(port.offset)
        reader.fold_case = port.fold_case
        try:
            datum = reader.read()
        except LispError as error:
            if isinstance(error, IncompleteInput) and _wait_for_datum(port):
                continue
            start, port.offset = port.offset, reader.offset
            raise _located(error, port, start) from None
        if datum is not EOF or not _wait_for_datum(port):
            port.offset, port.fold_case = reader.offset, reader.fold_case
            return datum


def _wait_for_datum(port: InputPort) -> bool:
    """Take in lines until a datum may be complete. False if no more came."""
    scanner, lines = Scanner(), []
    if isinstance(port, ConsoleInput):
        scanner.cuts(port.data[port.offset :])
    while line := port.next_line():
        lines.append(line)
        if scanner.cuts(line):
            break
    if lines:
        port.extend("".join(lines))
    return bool(lines)


def _located(error: LispError, port: InputPort, start: int) -> LispError:
    """The reader's error, with its line in the message: the position is that of the call."""
    message = error.message.replace(" that opens here", "")
    if port.name and error.position:
        line = port.data.count("\n", 0, start) + error.position.line
        message += f' (line {line} of "{port.name}")'
    return LispError(f"read: {message}", kind="read", hint=error.hint)


# These two try first and ask later: only a usable port has a known character at its offset.


@primitive("read-char")
def read_char(port: Any = DEFAULT) -> Any:
    """The next character, or the end-of-file object."""
    if port is DEFAULT:
        port = running_state().parameters.get(current_input) or current_input()
    try:
        char = CHARS[port.data[port.offset]]
    except (LookupError, AttributeError):
        return Char(text) if (text := usable("read-char", port, InputPort).take(1)) else EOF
    port.offset += 1
    return char


@primitive("peek-char")
def peek_char(port: Any = DEFAULT) -> Any:
    """Like `read-char`, but the character stays to be read."""
    if port is DEFAULT:
        port = running_state().parameters.get(current_input) or current_input()
    try:
        return CHARS[port.data[port.offset]]
    except (LookupError, AttributeError):
        return Char(text) if (text := usable("peek-char", port, InputPort).peek(1)) else EOF


@primitive("read-line")
def read_line(port: Any = DEFAULT) -> Any:
    """The rest of the line, without its ending; or the end-of-file object."""
    port = usable("read-line", port, InputPort)
    if not port.peek(1):
        return EOF
    line: Any = _LINE.match(port.data, port.offset)
    port.offset = line.end()
    return String(line[1])


@primitive("read-string")
def read_string(count: Index, port: Any = DEFAULT) -> Any:
    """The next COUNT characters, or as many as are left; or the end-of-file object."""
    text = usable("read-string", port, InputPort).take(count)
    return String(text) if text or not count else EOF


@primitive("char-ready?")
def is_char_ready(port: Any = DEFAULT) -> bool:
    """Is `read-char` sure not to wait?"""
    port = usable("char-ready?", port, InputPort)
    return not isinstance(port, ConsoleInput) or port.offset < len(port.data)


@primitive("read-u8")
def read_u8(port: Any = DEFAULT) -> Any:
    """The next byte, or the end-of-file object."""
    data = usable("read-u8", port, InputPort, is_textual=False).take(1)
    return data[0] if data else EOF


@primitive("peek-u8")
def peek_u8(port: Any = DEFAULT) -> Any:
    """Like `read-u8`, but the byte stays to be read."""
    data = usable("peek-u8", port, InputPort, is_textual=False).peek(1)
    return data[0] if data else EOF


@primitive("u8-ready?")
def is_u8_ready(port: Any = DEFAULT) -> bool:
    """Is `read-u8` sure not to wait? Binary ports never do."""
    usable("u8-ready?", port, InputPort, is_textual=False)
    return True


@primitive("read-bytevector")
def read_bytevector(count: Index, port: Any = DEFAULT) -> Any:
    """The next COUNT bytes, or as many as are left; or the end-of-file object."""
    data = usable("read-bytevector", port, InputPort, is_textual=False).take(count)
    return bytearray(data) if data or not count else EOF


@primitive("read-bytevector!")
def read_into(
    target: bytearray, port: Any = DEFAULT, start: Index = 0, end: Index | None = None
) -> Any:
    """Read bytes into TARGET from START up to END. Gives their count, or the end-of-file object."""
    who = "read-bytevector!"
    count = ranges.span(who, target, start, end).stop - start
    data = usable(who, port, InputPort, is_textual=False).take(count)
    ranges.overwrite(who, target, start, data)
    return len(data) if data or not count else EOF
