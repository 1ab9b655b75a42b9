"""Writing to ports."""

import re
from typing import Any

from lisp._core.data.errors import LispError, check_length, wrong_type
from lisp._core.data.numbers import is_number, is_rational
from lisp._core.data.numerals import number_text
from lisp._core.data.printer import display_text, write_text
from lisp._core.data.values import DEFAULT, NIL, Char, String
from lisp._core.runtime.state import running_state
from lisp._scheme import ranges
from lisp._scheme.checks import Index
from lisp._scheme.numbers import to_exact
from lisp._scheme.port_types import OutputPort, current_output, usable
from lisp._scheme.primitive import primitive
from lisp._scheme.ranges import Byte

_DIRECTIVE = r"~([0-9]{0,9})(?:,([0-9]{1,6}))?(.?)"
_RADIXES = {"b": 2, "o": 8, "d": 10, "x": 16}


@primitive("display", "princ")
def display(value: Any, port: Any = DEFAULT) -> None:
    """Show VALUE for a person: strings and characters without quotes."""
    usable("display", port, OutputPort).write(display_text(value))


@primitive("write", "write-simple", "prin1")
def write(value: Any, port: Any = DEFAULT) -> None:
    """Show VALUE so that `read` can read it back. Cycles get labels."""
    usable("write", port, OutputPort).write(write_text(value))


@primitive("write-shared")
def write_shared(value: Any, port: Any = DEFAULT) -> None:
    """Like `write`, with a label on each pair or vector that occurs twice."""
    usable("write-shared", port, OutputPort).write(write_text(value, shared=True))


@primitive("write-line", "pp")
def write_line(value: Any, port: Any = DEFAULT) -> None:
    """`write` VALUE, and end the line."""
    usable("write-line", port, OutputPort).write(write_text(value) + "\n")


@primitive("print", "displayln")
def print_line(*values: Any) -> None:
    """`display` the VALUES one after another, and end the line."""
    usable("print", DEFAULT, OutputPort).write("".join([display_text(v) for v in values]) + "\n")


@primitive("newline", "terpri")
def newline(port: Any = DEFAULT) -> None:
    """End the line."""
    usable("newline", port, OutputPort).write("\n")


@primitive("fresh-line")
def fresh_line(port: Any = DEFAULT) -> None:
    """End the line, unless nothing has been written on it."""
    port = usable("fresh-line", port, OutputPort)
    port.write("" if port.at_line_start else "\n")


@primitive("write-char")
def write_char(char: Any, port: Any = DEFAULT) -> None:
    """Write one character."""
    if type(char) is not Char:
        raise wrong_type("write-char", "a character", char)
    if port is DEFAULT:
        port = running_state().parameters.get(current_output) or current_output()
    try:
        put = port.write_text
        put(char.text)
    except (AttributeError, TypeError):  # only a usable port has that procedure
        usable("write-char", port, OutputPort).write(char.text)
    except OSError as cause:
        raise port.failure(cause) from None
    port.at_line_start = char.text == "\n"


@primitive("write-string")
def write_string(
    text: str, port: Any = DEFAULT, start: Index = 0, end: Index | None = None
) -> None:
    """Write the characters of TEXT from START up to END."""
    usable("write-string", port, OutputPort).write(ranges.part("write-string", text, start, end))


@primitive("write-u8")
def write_u8(byte: Byte, port: Any = DEFAULT) -> None:
    """Write one byte."""
    usable("write-u8", port, OutputPort, is_textual=False).write(bytes([byte]))


@primitive("write-bytevector")
def write_bytevector(
    data: bytearray, port: Any = DEFAULT, start: Index = 0, end: Index | None = None
) -> None:
    """Write the bytes of DATA from START up to END."""
    who = "write-bytevector"
    usable(who, port, OutputPort, is_textual=False).write(ranges.part(who, data, start, end))


@primitive("flush-output-port", "flush-output")
def flush_output_port(port: OutputPort | None = None) -> None:
    """Write out what PORT still holds."""
    port = port or current_output()
    usable("flush-output-port", port, OutputPort, getattr(port, "is_textual", True)).flush()


@primitive("format")
def format_text(destination: Any, *arguments: Any) -> Any:
    """(format [destination] template value...)
    Fill in TEMPLATE: ~a displays a value and ~s writes one; ~d ~b ~o ~x give a number in radix
    10, 2, 8 or 16; ~8,2f gives two decimals in 8 columns; ~% is a newline and ~~ a tilde.
    DESTINATION is a port, #t for the current one, or #f (the default) to get a string.

    (format #f "~a is about ~,2f" 2/3 2/3)  =>  "2/3 is about 0.67"
    """
    if type(destination) is String:
        destination, arguments = False, (destination, *arguments)
    if not arguments or type(arguments[0]) is not String:
        raise wrong_type("format", "a template string", arguments[0] if arguments else destination)
    values = list(arguments[:0:-1])
    text = re.sub(_DIRECTIVE, lambda found: _directive(found, values), arguments[0].text)
    if values:
        raise LispError("format: the template has no place for", values[-1])
    if destination is False or destination is NIL:
        return String(text)
    usable("format", DEFAULT if destination is True else destination, OutputPort).write(text)
    return None


def _directive(found: re.Match[str], values: list[Any]) -> str:
    """The text for one directive. `values` holds the unused values, the next one last."""
    width, letter = int(found[1] or 0), found[3].lower()
    check_length("format", width)
    if letter in ("%", "n", "&", "~"):
        return "~" if letter == "~" else "\n"
    if letter not in ("a", "s", "f", *_RADIXES):
        raise LispError(f"format: unknown directive {found[0]}")
    if not values:
        raise LispError(f"format: no value is left for {found[0]}")
    value = values.pop()
    if letter in "as":
        return (display_text if letter == "a" else write_text)(value).ljust(width)
    if not is_number(value):
        raise wrong_type("format", f"a number for {found[0]}", value)
    if letter == "f" and found[2] and is_rational(value):
        return _with_decimals(value, int(found[2])).rjust(width)
    return number_text(value, _RADIXES.get(letter, 10)).rjust(width)


def _with_decimals(number: Any, places: int) -> str:
    scaled = int(round(to_exact(number) * 10**places))
    digits = number_text(abs(scaled)).rjust(places + 1, "0")
    point = len(digits) - places
    return f"{'-' if scaled < 0 else ''}{digits[:point]}.{digits[point:]}"
