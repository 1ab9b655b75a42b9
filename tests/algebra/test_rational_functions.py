import pickle
from fractions import Fraction

import pytest
import sympy
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from algebra import DivisionError, DomainError, IntegersMod, Poly, RationalFunction
from algebra._rational import univariate
from algebra._rational.calculus import Derivation, partial, substitute
from algebra._rational.monomials import as_variable
from algebra._rational.relations import Relations
from algebra._rational.ring import Ring, partial_fractions

quick = settings(max_examples=25, deadline=None, derandomize=True, database=None)
FIELD, *GENERATORS = sympy.field("a,x,y", sympy.QQ)
a, x, y = map(RationalFunction.variable, "axy")


@st.composite
def polynomials(draw, names=None):
    names = names or draw(st.sampled_from(["x", "yx", "xa", "axy"]))
    exponents = st.tuples(*[st.integers(0, 3 if name == "x" else 1) for name in names])
    terms = draw(st.dictionaries(exponents, st.integers(-6, 6), min_size=1, max_size=4))
    return RationalFunction(Poly(terms, names))


@st.composite
def functions(draw):
    return draw(polynomials()) / draw(polynomials().filter(bool))


def oracle(f):
    return FIELD.from_expr(sympy.sympify(str(f).replace("^", "**")))


def in_lowest_terms(f):
    above, below = (oracle(part).numer for part in (f.numerator, f.denominator))
    whole = sympy.ring("a,x,y", sympy.ZZ)[0]
    common = above.set_ring(whole).gcd(below.set_ring(whole))
    return common == 1 and f.denominator.leading_coefficient() > 0


@quick
@given(functions(), functions(), functions())
def test_arithmetic_agrees_with_sympy_and_stays_in_lowest_terms(f, g, h):
    for ours, theirs in [
        (f + g, oracle(f) + oracle(g)),
        (f * h - g * h, (oracle(f) - oracle(g)) * oracle(h)),
        (Fraction(2, 3) - f**2, FIELD(2) / 3 - oracle(f) ** 2),
        (RationalFunction.sum([f, g, h, -f]), oracle(g) + oracle(h)),
    ]:
        assert not oracle(ours) - theirs
        assert in_lowest_terms(ours)


@quick
@given(functions(), functions())
def test_equal_functions_hash_alike_whatever_their_history(f, g):
    assert f + g - g == f
    assert hash(f + g - g) == hash(f)
    assert pickle.loads(pickle.dumps(f)) == f


def test_constants_are_numbers():
    assert x / (2 * x) == Fraction(1, 2)
    assert hash(3 * x / x) == hash(3)


def test_only_a_bare_variable_is_one():
    assert as_variable(x + y - x) == "y"
    assert [as_variable(f) for f in (2 * x, -x, x / 2, x**2, x * y, 1 / x, x - x)] == [None] * 7


def test_remembered_factors_take_the_variables_of_the_question():
    for t in (x, y, a + x - x):
        assert univariate.factors(2 * t**3 - 2 * t) == (2, [(t, 1), (t - 1, 1), (t + 1, 1)])


def test_bad_operands():
    with pytest.raises(DivisionError):
        x / (y - y)
    with pytest.raises(DomainError):
        RationalFunction(Poly.variable("x", domain=IntegersMod(5)))
    with pytest.raises(DomainError, match="polynomial in x"):
        univariate.degree(1 / x, "x")


@quick
@given(functions(), functions())
def test_derivations_follow_the_chain_rule(f, dy):
    expected = oracle(f).diff(GENERATORS[1]) + oracle(f).diff(GENERATORS[2]) * oracle(dy)
    found = Derivation({"x": RationalFunction.constant(1), "y": dy}).apply(f)
    assert not oracle(found) - expected
    assert found == partial(f, "x") + partial(f, "y") * dy


def test_substitution_is_simultaneous():
    assert substitute((x + 2 * y) / (x - y), {"x": y, "y": 1 / x}) == (x * y + 2) / (x * y - 1)
    assert substitute(x**2 / 3, {"x": y + 1}) == (y + 1) ** 2 / 3


@quick
@given(polynomials("xa"), polynomials("xa"), polynomials("xa"))
def test_euclid_over_the_fractions_of_a_parameter(f, g, common):
    assume(f and g and common)
    ring, f, g = Ring("x"), f * common / (a + 2), g * common
    quotient, rest = ring.divide(f, g)
    assert quotient * g + rest == f
    assert ring.degree(rest) < ring.degree(g)
    divisor, s, t = ring.extended_gcd(f, g)
    assert s * f + t * g == divisor == ring.gcd(f, g)
    assert not ring.remainder(divisor, common)
    s, t = ring.diophantine(f, g, divisor * (x**3 + a))
    assert s * f + t * g == divisor * (x**3 + a)
    assert ring.degree(s) < ring.degree(g)


@quick
@given(polynomials("xa"), polynomials("xa"), polynomials("x"))
def test_partial_fractions_add_up(above, first, second):
    assume(first and second)
    f = above / (first * second**2)
    whole, parts = partial_fractions(f, "x")
    assert RationalFunction.sum([whole, *[top / p**m for top, p, m in parts]]) == f
    assert all(univariate.degree(top, "x") < univariate.degree(p, "x") for top, p, _ in parts)


@pytest.mark.parametrize("relation", [y**2 - x**2 - 1, x * y**2 + y - 2, y**3 - a * x])
def test_reduction_rationalises_the_denominator(relation):
    tower = Relations({"y": relation, "a": a**2 + 1})
    f = (y + a) / (a * y**4 + 2 * x * y + 1)
    reduced = tower.reduce(f)
    assert reduced.denominator.used_variables() == ("x",)
    assert not tower.reduce_powers(reduced - f)


def test_a_zero_divisor_is_reported():
    with pytest.raises(DivisionError):
        Relations({"y": y**2 - x**2}).reduce(1 / (y - x))


def test_factoring_over_a_tower_with_a_parameter():
    i = RationalFunction.variable("i")
    ring = Ring("x", Relations({"y": y**2 - a, "i": i**2 + 1}))
    leader, factors = ring.factor(3 * (x**4 - a**2) * (x - y))
    assert leader == 3
    assert dict(factors) == {x - y: 2, x + y: 1, x - i * y: 1, x + i * y: 1}
