"""Numerical values of held integrals, sums, products and limits."""

from functools import cache
from itertools import product
from typing import Any

import gmpy2
from gmpy2 import mpfr

from lisp._bindings.expressions import extrapolation, quadrature
from lisp._bindings.expressions.evaluation import NO_VALUE, Evaluator, precision
from lisp._bindings.expressions.keys import PRODUCT, leaves
from lisp._bindings.expressions.number_systems import FLOATS, LONG_FLOATS, only_real
from lisp._bindings.expressions.quadrature import Estimate, Function
from lisp._core.data.numbers import bits_for_digits, to_precise
from lisp._core.data.values import Pair, Symbol, cons, elements
from lisp._core.runtime.calls import call
from lisp._scheme.primitive import primitive

_INFINITY, _PLUS, _MINUS = map(Symbol, ("∞", "+", "-"))
_MOST_TERMS = 100_000
_LONGEST_SERIES = 4000
_WORK_IN_A_STEP = 500  # symbols evaluated
_ZERO, _ENDLESS = mpfr(0), mpfr("inf")


class Problem:
    """One held form at one point. `pay` is a Lisp procedure that is told of the steps taken."""

    def __init__(self, form: Any, point: Any, digits: int, meaning: Any, pay: Any) -> None:
        self.body, self.x, *self.places = elements(form.cdr)
        self.digits, self.meaning, self.pay, self.work = digits, meaning, pay, 0.0
        self.fine = quadrature.nearest_approach(digits) + 20
        with precision(self.fine):
            evaluator = Evaluator(LONG_FLOATS, meaning)
            self.point = {entry.car: evaluator.value(entry.cdr) for entry in elements(point)}

    def function(self, e: Any) -> Function:
        size = leaves(e) + 10

        def f(x: Any, digits: int) -> Any:
            self.work += size * (1 + digits / 100) ** 1.5
            if self.work > 20 * _WORK_IN_A_STEP:
                call(self.pay, self.work / _WORK_IN_A_STEP)
                self.work = 0
            point = self.point | {self.x: x}
            if not digits:
                evaluator = Evaluator(FLOATS, self.meaning)
                evaluator.point = {name: float(z.real) for name, z in point.items()}
                return evaluator.value(e)
            with precision(digits):
                evaluator = Evaluator(LONG_FLOATS, self.meaning)
                evaluator.point = point | {self.x: mpfr(x)}
                return evaluator.value(e)

        return f

    def place(self, e: Any) -> Any:
        if e is _INFINITY:
            return _ENDLESS
        if type(e) is Pair and e.car is PRODUCT and _INFINITY in elements(e.cdr):
            return -_ENDLESS
        return only_real(self.function(e)(_ZERO, self.fine))

    def breaks(self, switches: list[Any], a: Any, b: Any) -> list[Any]:
        """The zeros of the switches. Those of each help to part the zeros of the next."""
        found: list[Any] = []
        for switch in switches:
            for x in quadrature.zeros(self.function(switch), a, b, found, self.fine):
                apart = gmpy2.exp10(-self.fine // 2) * (abs(x) + 1)
                if all(abs(x - y) > apart for y in (a, b, *found)):
                    found.append(x)
        return sorted(found)

    def integral(self, switches: list[Any], phase: Any) -> Estimate:
        a, b = map(self.place, self.places)
        sign, (a, b) = 1 if a <= b else -1, sorted((a, b))
        inside = self.breaks(switches, a, b) or ([_ZERO] if (a, b) == (-_ENDLESS, _ENDLESS) else [])
        ends, f, tails = [a, *inside, b], self.function(self.body), []
        for side, index in ((-1, 0), (1, -1)):
            if phase is not False and gmpy2.is_infinite(ends[index]) and _lingers(f, ends, side):
                with precision(self.fine):
                    ends[index] = ends[index - side] + side
                tails.append(self.tail(f, self.function(phase), ends[index], side))
        parts = [quadrature.integral(f, ends, self.digits), *tails]
        return Estimate(sign * sum(p.value for p in parts), sum(p.error for p in parts))

    def tail(self, f: Function, phase: Function, start: Any, side: int) -> Estimate:
        """An oscillating tail, as the series of the integrals over its half waves."""
        origin = phase(start, self.fine)

        @cache
        def node(k: int) -> Any:
            def turns(x: Any, digits: int) -> Any:
                return abs(phase(x, digits) - origin) / gmpy2.const_pi() - k

            with precision(self.fine):
                reach = mpfr(1)
                while turns(start + side * reach, self.fine) < 0:
                    reach *= 4
                low, high = sorted((start, start + side * reach))
                found = quadrature.zero_between(turns, low, high, self.fine)
            return start if k == 0 else found

        @cache
        def half_wave(k: int, digits: int) -> Any:
            if node(k) is None or node(k + 1) is None:
                raise ValueError
            with precision(digits + 10):
                return quadrature.integral(f, sorted((node(k), node(k + 1))), digits).value

        return extrapolation.series(half_wave, self.digits, 7 * self.digits + 30)

    def total(self, f: Function, switches: list[Any]) -> Estimate:
        """The sum of f over the whole numbers between the bounds."""
        a, b = map(self.place, self.places)
        if any(gmpy2.is_finite(end) and not gmpy2.is_integer(end) for end in (a, b)) or a > b + 1:
            raise ValueError
        marks = [x for x in (a, *self.breaks(switches, a, b), b) if gmpy2.is_finite(x)] or [_ZERO]
        first, last = int(gmpy2.floor(marks[0])), int(gmpy2.ceil(marks[-1]))
        if last - first > _MOST_TERMS:
            raise ValueError
        terms = [f(k, self.digits + 10) for k in range(first, last + 1)]
        parts = [Estimate(sum(terms), sum(map(abs, terms)) * gmpy2.exp10(-self.digits - 2))]
        for end, start, side in ((a, first - 1, -1), (b, last + 1, 1)):
            if gmpy2.is_infinite(end):
                parts.append(self.endless_sum(f, start, side))
        return Estimate(sum(p.value for p in parts), sum(p.error for p in parts))

    def endless_sum(self, f: Function, start: int, side: int) -> Estimate:
        def term(k: Any, digits: int) -> Any:
            finer = digits + 20 + 3 * int(gmpy2.log10(k + 1))  # far out, much may cancel
            with precision(finer):
                return f(start + side * k, finer)

        try:
            return extrapolation.series(term, self.digits, _LONGEST_SERIES)
        except NO_VALUE:
            return extrapolation.smooth_series(term, self.digits)

    def product(self, switches: list[Any]) -> Estimate:
        f = self.function(self.body)

        def logarithm(k: Any, digits: int) -> Any:
            finer = digits + 4 * int(gmpy2.log10(abs(k) + 1))  # the factor is near 1
            with precision(finer):
                return LONG_FLOATS.functions["log"](f(k, finer))

        total = self.total(logarithm, switches)
        value = gmpy2.exp(total.value)
        return Estimate(value, abs(value) * (total.error + gmpy2.exp10(-self.digits - 1)))

    def limit(self, angles: list[Any]) -> Estimate:
        """A few values say nothing of what oscillates, so each of the angles must have a limit."""
        point = self.places[0]
        sides = {_PLUS: [1], _MINUS: [-1]}.get(self.places[-1], [1, -1])

        def from_side(e: Any, side: int) -> Estimate:
            f = self.function(e)

            def near(h: Any, digits: int) -> Any:
                self.fine = max(self.fine, digits)
                with precision(digits):
                    a = self.place(point)
                    x = a + side * h if gmpy2.is_finite(a) else gmpy2.sign(a) / h
                return f(x, digits)

            return extrapolation.limit(near, self.digits)

        for angle, side in product(angles, sides):
            from_side(angle, side)
        estimates = [from_side(self.body, side) for side in sides]
        one, other = estimates[0], estimates[-1]
        if abs(one.value - other.value) > 10 * (one.error + other.error):
            raise ValueError
        return one


def _lingers(f: Function, ends: list[Any], side: int) -> bool:
    """Whether f is still worth counting far out on that side."""
    scale = 1 + max(abs(x) for x in ends if gmpy2.is_finite(x))
    try:
        return bool(abs(f(side * scale * 1234.567, 20)) > 1e-50)
    except NO_VALUE:
        return False


@primitive("estimate-held-form", public=False)
def estimate_form(
    form: Any, point: Any, digits: int, switches: list[Any], phase: Any, meaning: Any, pay: Any
) -> Any:
    """The pair (value . error) for FORM at POINT, aiming at DIGITS digits; or #f.

    The SWITCHES are zero where the body may not be smooth. PHASE is the angle of its waves, or #f.
    For a limit, the SWITCHES are all the angles on which the body depends.
    """
    try:
        with precision(digits + 15):
            problem = Problem(form, point, digits, meaning, pay)
            value, error = {
                "integral": lambda: problem.integral(switches, phase),
                "summation": lambda: problem.total(problem.function(problem.body), switches),
                "product-of": lambda: problem.product(switches),
                "limit": lambda: problem.limit(switches),
            }[form.car.name]()
            value = gmpy2.mpc(value) if abs(value.imag) > error else mpfr(value.real)
            bits = bits_for_digits(digits + 10)
            return cons(to_precise(value, bits), to_precise(mpfr(error), bits))
    except NO_VALUE:
        return False
