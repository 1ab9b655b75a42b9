"""The errors of `algebra`. Each message names its cause in the user's terms."""


class AlgebraError(Exception):
    """The base of every error that `algebra` raises."""


class DomainError(AlgebraError):
    """An argument lies outside what the operation is defined on."""


class DivisionError(AlgebraError, ZeroDivisionError):
    """A division by zero or by a zero divisor, or one that had to be exact and was not."""


class TooLargeError(AlgebraError):
    """The result, or a step on the way to it, would not fit in memory."""
