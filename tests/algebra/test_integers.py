import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from algebra import DomainError, TooLargeError, factor_integer, is_prime


@settings(max_examples=100, deadline=None, derandomize=True, database=None)
@given(st.integers(-(10**14), 10**14).filter(bool))
def test_factors_agree_with_sympy(n):
    assert factor_integer(n) == sorted(sympy.factorint(n).items())
    assert is_prime(n) == sympy.isprime(n)


def test_large_factors_and_powers():
    p, q = sympy.nextprime(10**13), sympy.nextprime(10**25)
    assert factor_integer(p * q) == [(p, 1), (q, 1)]
    assert factor_integer(10007**3 * 10009 * q**2) == [(10007, 3), (10009, 1), (q, 2)]


def test_pseudoprimes_are_not_fooled():
    assert not any(map(is_prime, [0, 1, -7, 561, 3215031751, 2**67 - 1]))


def test_what_cannot_be_factored():
    with pytest.raises(DomainError):
        factor_integer(0)
    with pytest.raises(TooLargeError, match="too hard"):
        factor_integer((2**4253 - 1) * (2**4423 - 1))
