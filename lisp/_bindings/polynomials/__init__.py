"""The one place where Lisp expressions become the polynomials of `algebra`, and come back."""

from types import TracebackType
from typing import Any

from algebra import AlgebraError, DivisionError, TooLargeError
from lisp._core.data.errors import FOREIGN_ERRORS, LispError, OutOfBudget, Undefined

FOREIGN_ERRORS.update(
    {DivisionError: Undefined, TooLargeError: OutOfBudget, AlgebraError: LispError}
)


class naming:  # noqa: N801
    """A block whose errors from `algebra` are reported under the name of a Lisp procedure."""

    def __init__(self, who: str) -> None:
        self.who = who

    def __enter__(self) -> Any:
        return self

    def __exit__(self, kind: Any, error: BaseException | None, trace: TracebackType | None) -> None:
        if isinstance(error, AlgebraError):
            raise LispError(f"{self.who}: {error}") from None
