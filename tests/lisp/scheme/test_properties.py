"""Properties of the reader, the printer and the numbers, against independent oracles."""

import math
from fractions import Fraction
from itertools import product

import mpmath
import pytest
from gmpy2 import mpfr
from hypothesis import given
from hypothesis import strategies as st

from lisp._core.data.equality import equal
from lisp._core.data.numbers import bits_for_digits, make_rectangular, ratio
from lisp._core.data.printer import write_text
from lisp._core.data.reader import read_all
from lisp._core.data.values import Char, String, Symbol, make_list
from lisp._core.runtime import arithmetic
from lisp._front.shell.buffer import INCOMPLETE, FormBuffer
from lisp._scheme import powers
from lisp._scheme.arithmetic import negate
from lisp._scheme.hash_tables import equal_hash

fractions = st.fractions(max_denominator=10**6)
rationals = fractions.map(lambda f: ratio(f.numerator, f.denominator))
texts = st.text() | st.text("+-.@/#'`,;|\\\"()[] \r\n01eEinfa“”’−\xa0\ufeff", max_size=6)
atoms = st.one_of(
    st.booleans(),
    st.integers(),
    rationals,
    st.floats(),
    st.complex_numbers(),
    st.builds(make_rectangular, rationals, rationals),
    st.characters(codec="utf-8").map(Char),
    texts.map(String),
    texts.map(Symbol),
    st.sampled_from(["quote", "unquote", "unquote-splicing"]).map(Symbol),
    st.binary().map(bytearray),
)
data = st.recursive(
    atoms,
    lambda inner: (
        st.lists(inner)
        | st.lists(inner).map(make_list)
        | st.builds(make_list, st.lists(inner), inner)
    ),
    max_leaves=8,
)


@given(data)
def test_read_inverts_write(value):
    (copy,) = read_all(write_text(value))
    assert equal(copy, value)
    assert equal_hash(copy) == equal_hash(value)


@given(
    st.lists(st.tuples(st.integers(0, 7), st.integers(0, 7)), min_size=1, max_size=6), st.booleans()
)
def test_read_inverts_write_on_any_graph(links, shared):
    pairs = [make_list([0]) for _ in links]
    for pair, targets in zip(pairs, links):
        pair.car, pair.cdr = [pairs[k] if k < len(pairs) else k for k in targets]
    text = write_text(pairs[0], shared=shared)
    (copy,) = read_all(text)
    assert equal(copy, pairs[0])
    assert write_text(copy, shared=True) == text or not shared


@given(st.lists(data, max_size=4), st.sampled_from([" ", "\n", " ; (\n", ' #| " |# ', " #;\n(a) "]))
def test_forms_that_arrive_by_lines_read_the_same(values, separator):
    text = separator.join(map(write_text, values)).replace("(", "(\n").replace("#\\(\n", "#\\(")
    buffer, forms = FormBuffer("<test>"), []
    for line in text.split("\n"):
        buffer.feed(line + "\n")
        while (form := buffer.next_form()) is not INCOMPLETE:
            forms.append(form)
    buffer.finish()
    assert equal(forms, read_all(text))


@given(fractions, fractions)
def test_exact_arithmetic_agrees_with_fractions(a, b):
    x, y = ratio(a.numerator, a.denominator), ratio(b.numerator, b.denominator)
    results = [(arithmetic.add, a + b), (arithmetic.subtract, a - b), (arithmetic.multiply, a * b)]
    for operation, expected in results + ([(arithmetic.divide, a / b)] if b else []):
        assert write_text(operation(x, y)) == str(expected)
        assert (type(operation(x, y)) is int) == (expected.denominator == 1)


@given(rationals, rationals)
def test_the_root_of_an_exact_square_is_exact(real, imag):
    z = make_rectangular(real, imag)
    principal = z if (real, imag) >= (0, 0) else negate(z)
    assert equal(powers.sqrt(arithmetic.multiply(z, z)), principal)


@given(
    st.fractions(-5, 5, max_denominator=200), st.fractions(Fraction(1, 60), 1, max_denominator=60)
)
def test_rationalize_finds_the_least_denominator(lisp, x, tolerance):
    found = Fraction(lisp(f"(rationalize {x} {tolerance})"))
    assert abs(found - x) <= tolerance
    for denominator in range(1, found.denominator):
        assert math.ceil((x - tolerance) * denominator) > (x + tolerance) * denominator


@pytest.mark.parametrize(
    "name",
    ["exp", "log", "sqrt", *map("".join, product(["", "a"], ["sin", "cos", "tan"], ["", "h"]))],
)
def test_functions_take_principal_values(name):
    for x in (-3.5, -0.4, 0.3, 2.5, 1 + 2j, -2 - 0.5j):
        assert powers.elementary(name, x) == pytest.approx(complex(getattr(mpmath, name)(x)))


def test_many_digit_numbers_keep_their_precision():
    two = mpfr(2, bits_for_digits(40))
    with mpmath.workdps(60):
        expected = mpmath.nstr(-mpmath.sqrt(2) / 3, 40)
    assert write_text(negate(arithmetic.divide(powers.sqrt(two), 3))) == expected
    assert type(arithmetic.add(two, 0.5)) is float


@given(st.lists(st.tuples(st.integers(0, 4), st.integers(0, 99))))
def test_sort_is_stable(lisp, rows):
    def written(items):
        return "(" + " ".join(f"({key} {tag})" for key, tag in items) + ")"

    result = lisp(f"(sort '{written(rows)} (lambda (a b) (< (car a) (car b))))")
    assert result == written(sorted(rows, key=lambda row: row[0]))
