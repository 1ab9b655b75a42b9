"""The roots of a rational polynomial: all of them approximated, or the real ones enclosed."""

from typing import Any

from gmpy2 import mpfr, mpq

from algebra.rational import real_root_intervals
from lisp._bindings.expressions.number_systems import polynomial_roots
from lisp._core.data.numbers import make_rectangular, normalized
from lisp._core.data.values import cons, elements, make_list
from lisp._scheme.primitive import primitive

_ROOT_BITS = 210


@primitive("approximate-roots", public=False)
def approximate_roots(coefficients: Any) -> Any:
    """The roots of a polynomial with rational COEFFICIENTS, lowest first, as ratios; or #f.

    They are right to about 60 digits.
    """
    try:
        roots = polynomial_roots(list(elements(coefficients)), _ROOT_BITS)
    except ValueError:
        return False

    def exact(part: Any, root: Any) -> Any:
        scale = mpq(abs(root)) / 2**_ROOT_BITS
        return 0 if abs(part) < scale else mpq(mpfr(part, _ROOT_BITS))

    return make_list([make_rectangular(exact(z.real, z), exact(z.imag, z)) for z in roots])


@primitive("real-root-intervals", public=False)
def root_intervals(coefficients: list[Any], bits: int) -> list[Any]:
    """An interval (low . high) for each real root, ascending, its ends alike to that many BITS."""
    found = real_root_intervals(coefficients, bits)
    return [cons(normalized(low), normalized(high)) for low, high in found]
