"""Characters, and the order of characters and of strings."""

import operator
from collections.abc import Callable
from typing import Any

from lisp._core.data.errors import wrong_type
from lisp._core.data.tokens import is_scalar_value
from lisp._core.data.values import CHARS, Char, String
from lisp._scheme.primitive import primitive


@primitive("char?")
def is_char(value: Any) -> bool:
    """Is VALUE a character?"""
    return type(value) is Char


@primitive("char->integer")
def char_to_integer(char: Char) -> int:
    """The Unicode code of CHAR."""
    return ord(char.text)


@primitive("integer->char")
def integer_to_char(code: int) -> Char:
    """The character with this Unicode CODE."""
    if not is_scalar_value(code):
        raise wrong_type("integer->char", "the code of a Unicode character", code)
    return CHARS.get(chr(code)) or Char(chr(code))


def _declare_test(name: str, holds: Callable[[str], bool], doc: str) -> None:
    def test(char: Any) -> bool:
        if type(char) is not Char:
            raise wrong_type(name, Char.lisp_type, char)
        return holds(char.text)

    test.__doc__ = doc
    primitive(name)(test)


def _declare_case(name: str, change: Callable[[str], str], doc: str) -> Callable[[Char], Char]:
    known: dict[Char, Char] = {}

    def recased(char: Any) -> Char:
        if type(char) is not Char:
            raise wrong_type(name, Char.lisp_type, char)
        if char not in known:
            known[char] = Char(text) if len(text := change(char.text)) == 1 else char
        return known[char]

    recased.__doc__ = doc
    return primitive(name)(recased)


_declare_test("char-alphabetic?", str.isalpha, "Is CHAR a letter?")
_declare_test("char-numeric?", str.isdecimal, "Is CHAR a decimal digit?")
_declare_test("char-whitespace?", str.isspace, "Is CHAR a space, a tab, a line break or the like?")
_declare_test("char-upper-case?", str.isupper, "Is CHAR a capital letter?")
_declare_test("char-lower-case?", str.islower, "Is CHAR a lower-case letter?")
_declare_case("char-upcase", str.upper, "CHAR as a capital, if it has one.")
char_downcase = _declare_case("char-downcase", str.lower, "CHAR in lower case, if it has one.")


@primitive("char-foldcase")
def char_foldcase(char: Char) -> Char:
    """CHAR in the case used to compare without regard to case."""
    return Char(text) if len(text := char.text.casefold()) == 1 else char_downcase(char)


@primitive("char-alphanumeric?")
def is_alphanumeric(char: Char) -> bool:
    """Is CHAR a letter or a decimal digit?"""
    return char.text.isalpha() or char.text.isdecimal()


@primitive("digit-value")
def digit_value(char: Char) -> Any:
    """The value of a decimal digit, or #f."""
    return char.text.isdecimal() and int(char.text)


def _digits(who: str, radix: int) -> str:
    if not 2 <= radix <= 36:
        raise wrong_type(who, "a radix from 2 to 36", radix)
    return "0123456789abcdefghijklmnopqrstuvwxyz"[:radix]


@primitive("char->digit")
def char_to_digit(char: Char, radix: int = 10) -> Any:
    """The value of CHAR as a digit in RADIX, or #f."""
    value = _digits("char->digit", radix).find(char.text.lower())
    return value >= 0 and value


@primitive("digit->char")
def digit_to_char(value: int, radix: int = 10) -> Any:
    """The digit for VALUE in RADIX, or #f."""
    digits = _digits("digit->char", radix)
    return 0 <= value < radix and Char(digits[value])


def _declare_order(
    name: str, kind: Any, key: Callable[[Any], str], holds: Callable[[str, str], bool], doc: str
) -> None:
    def in_order(first: Any, *others: Any) -> bool:
        if len(others) == 1 and type(first) is type(others[0]) is kind:
            return holds(key(first), key(others[0]))
        keys = []
        for value in (first, *others):
            if type(value) is not kind:
                raise wrong_type(name, kind.lisp_type, value)
            keys.append(key(value))
        return all(map(holds, keys, keys[1:]))

    in_order.__doc__ = doc
    primitive(name)(in_order)


def _declare_orders() -> None:
    text = operator.attrgetter("text")
    families: list[tuple[str, type, Callable[[Any], str], str]] = [
        ("char", Char, text, "characters"),
        ("char-ci", Char, lambda char: char_foldcase(char).text, "characters, ignoring case,"),
        ("string", String, text, "strings"),
        ("string-ci", String, lambda string: string.text.casefold(), "strings, ignoring case,"),
    ]
    for prefix, kind, key, what in families:
        for sign, holds, order in [
            ("=", operator.eq, "all the same"),
            ("<", operator.lt, "in increasing order"),
            (">", operator.gt, "in decreasing order"),
            ("<=", operator.le, "in non-decreasing order"),
            (">=", operator.ge, "in non-increasing order"),
        ]:
            _declare_order(f"{prefix}{sign}?", kind, key, holds, f"Are the {what} {order}?")


_declare_orders()
