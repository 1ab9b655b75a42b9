"""Refusals of work that would exhaust memory.

GMP aborts the whole process when it cannot allocate, so sizes are estimated before it is called.

>>> check_size(terms=10**9, bits=1, what="the power")
Traceback (most recent call last):
algebra._errors.TooLargeError: the power would be too large to hold in memory
"""

from algebra._errors import TooLargeError

MAX_TOTAL_BITS = 1 << 33  # one polynomial: 1 GiB
MAX_NUMBER_BITS = 1 << 29  # one integer: a product of this size is a few uninterruptible seconds
TERM_BITS = 1000  # what Python spends on a dictionary entry, its key and its value


def check_size(terms: int, bits: int, what: str) -> None:
    """Refuse a polynomial of so many terms, with coefficients of so many bits each."""
    if bits > MAX_NUMBER_BITS or terms * (bits + TERM_BITS) > MAX_TOTAL_BITS:
        raise TooLargeError(f"{what} would be too large to hold in memory")
