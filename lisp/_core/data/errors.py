"""The one exception that Lisp errors travel in."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from lisp._core.data.limits import INTEGER_BITS, SEQUENCE_LENGTH
from lisp._core.data.printer import write_text
from lisp._core.data.values import LispObject, Position, Symbol

EVALUATED = Position("<eval>", 1, 1)  # of a form that was given to `eval`
_LONGEST_VALUE = 200


class Frame(NamedTuple):
    """One line of a backtrace. `repeats` is how many times in a row it occurs."""

    procedure: str
    file: str
    line: int
    repeats: int = 1


class LispError(Exception, LispObject):
    """An error in a Lisp program, and the error object that `guard` receives.

    `kind` is "error", "read" or "file". `hint` is advice for whoever reads the report.
    """

    lisp_type = "an error object"

    def __init__(
        self,
        message: str,
        *irritants: Any,
        kind: str = "error",
        position: Position | None = None,
        hint: str | None = None,
    ) -> None:
        super().__init__(message)
        self.message = message
        self.irritants = list(irritants)
        self.kind = kind
        self.position = position
        self.hint = hint
        self.backtrace: list[Frame] = []

    def __str__(self) -> str:
        return " ".join([self.message, *map(brief, self.irritants)])

    def written(self) -> str:
        return f"#<error {self}>"


class Undefined(LispError):
    """Something has no value here, as 1/0 has none."""


class OutOfBudget(LispError):
    """The work, or its result, would be too large."""


class UnboundVariable(LispError):
    def __init__(self, name: Symbol) -> None:
        super().__init__("unbound variable:", name)


class NotAProcedure(LispError):
    def __init__(self, value: Any) -> None:
        super().__init__("not a procedure:", value)


class TooDeep(LispError):
    def __init__(self) -> None:
        hint = "does a procedure call itself without a base case?"
        super().__init__("recursion is too deep", hint=hint)


class OutOfMemory(LispError):
    def __init__(self) -> None:
        super().__init__("out of memory")


# The exceptions of Python libraries that are errors in a Lisp program, each with its Lisp class.
FOREIGN_ERRORS: dict[type[Exception], type[LispError]] = {}


def brief(value: Any) -> str:
    """A value as a message shows it: written, and cut short if it is long."""
    return write_text(value, limit=_LONGEST_VALUE)


def wrong_type(procedure: str, expected: str, value: Any) -> LispError:
    """As in `car: expected a pair, got 5`."""
    return LispError(f"{procedure}: expected {expected}, got", value)


@contextmanager
def located(position: Callable[[], Position]) -> Iterator[None]:
    """Say where in the program text an error arose, unless it knows already."""
    try:
        yield
    except LispError as error:
        error.position = error.position or position()
        raise


def too_large(who: str, what: str, limit: int, unit: str) -> LispError:
    return OutOfBudget(f"{who}: {what} is too large (the limit is {limit:,} {unit})")


def check_bits(who: str, bits: float) -> None:
    """Refuse to make an integer of about `bits` bits if that is too many."""
    if bits > INTEGER_BITS:
        raise too_large(who, "the result", INTEGER_BITS, "bits")


def check_length(who: str, length: int, limit: int = SEQUENCE_LENGTH) -> None:
    if length > limit:
        raise too_large(who, "the result", limit, "elements")
