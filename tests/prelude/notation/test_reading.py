"""The ways in which people write mathematics: each is read rightly, or refused."""

import json
import random
import re

import pytest

from tests import oracle
from tests.prelude.notation.fuzz import fuzz
from tests.random_expressions import ALGEBRAIC, COMMON, random_expression


def quoted(text):
    return json.dumps(text, ensure_ascii=False)


def rows(table):
    return [tuple(re.split(r"\s{2,}", line, maxsplit=1)) for line in table.strip().splitlines()]


READINGS = r"""
0 < x ≤ 1  (and (< 0 x) (<= x 1))
x!=0 and x>=2 or x<-1  (or (and (!= x 0) (>= x 2)) (< x -1))
n! = 6  (= (factorial n) 6)
x in [0, 1) U (2, oo)  (or (and (<= 0 x) (< x 1)) (< 2 x))
(-\infty, 0] \cup \{3\}  ((open-closed -inf.0 0) (closed 3 3))
]0, 1[  ((open 0 1))
ℝ∖{1, 0}  ((open -inf.0 0) (open 0 1) (open 1 +inf.0))
1 +- √2  ((+ 1 (sqrt 2)) (- 1 (sqrt 2)))
x+-1  (+ x -1)
x = ±1 or x = ±2  ((= x 1) (= x -1) (= x 2) (= x -2))
(2, 3) ∪ ({1} ∪ [4, 5])  ((open 2 3) (closed 1 1) (closed 4 5))
\mathbb{R}  ((open -inf.0 +inf.0))
\big|x\big|  (abs x)
Γ(x) + ζ(2)  (+ (gamma x) (zeta 2))
∫ d/dx(x^2) dx  (integral (derivative (expt x 2) x) x)
d^2y/(dx^2)  (derivative (derivative y x) x)
dy/dx|_2  (derivative (y x) x 2)
∑_{r: r^3 + r + 1 = 0} r^2  (root-sum (+ (expt r 3) r 1) r (expt r 2))
[[1, 2], [3, 4]]  ((1 2) (3 4))
f'(g(x)) + y''  (+ (derivative (f t) t (g x)) y'')
u(v(x))  (u (v x))
d²y/dx²  (derivative (derivative y x) x)
\frac{\mathrm{d}y}{\mathrm{d}t}  (derivative y t)
∂²f(x, y)/∂x∂y  (derivative (derivative (f x y) y) x)
d/dx (x+1)^2  (derivative (expt (+ x 1) 2) x)
d/dx(x^2) sin x  (* (derivative (expt x 2) x) (sin x))
d(x^2)/dx  (derivative (expt x 2) x)
dy/dx|_(x=2)  (derivative (y x) x 2)
(t^2)'  (derivative (expt t 2) t)
cos y y' + cos y dy/dx  (+ (* (cos y) y') (* (cos y) (derivative y x)))
∫₀¹ x sin x dx + 1  (+ (integral (* x (sin x)) x 0 1) 1)
\int \frac{x\,dx}{1+x}  (integral (/ x (+ 1 x)) x)
∫ dx/x  (integral (/ 1 x) x)
∫_0^2x dx  (integral x x 0 2)
∫_0^2e^x dx  (integral (exp x) x 0 2)
∫_0^(2π)ax dx  (integral (* a x) x 0 (* 2 pi))
\int\int xy\,dx\,dy  (integral (integral (* x y) x) y)
lim x->0- 1/x  (limit (/ 1 x) x 0 -)
\lim_{h\to a+1} h  (limit h h (+ a 1))
\sum_{k=1}^\infty 2^{-k}  (summation (expt 2 (- k)) k 1 +inf.0)
{x if x<0; 1 otherwise}  (piecewise (x (< x 0)) (1 else))
\begin{cases} x, & x<0 \\ 1 & \text{else} \end{cases}  (piecewise (x (< x 0)) (1 else))
⁵√x + 2 ³√x + x²√x  (+ (root x 5) (* 2 (cbrt x)) (* (expt x 2) (sqrt x)))
sqrt[x] + sqrt[4]{x}  (+ (sqrt x) (root x 4))
𝑎𝑥³ ＋ ⅇ⁻²ᵗ  (+ (* a (expt x 3)) (exp (* -2 t)))
2х ‒ ⅕  (- (* 2 x) 1/5)
f`(x) + f´(x)  (+ (derivative (f x) x) (derivative (f x) x))
f″(2)  (derivative (derivative (f t) t) t 2)
\cos 60^{\circ}  (cos (/ (* 60 pi) 180))
xtgx + ctg 2x + Sen(x) + arccotg x  (+ (* x (tan x)) (cot (* 2 x)) (sin x) (acot x))
v - tg + xmax + sent  (+ (- v (* t g)) xmax sent)
sincosx + sine^x + sinc x  (+ (sin (cos x)) (sin (exp x)) (sinc x))
c_1e^x  (* c_1 (exp x))
v_0x + v_0t + T_1max + c_2sinx  (+ v_0x (* v_0 t) T_1max (* c_2 (sin x)))
k^2 2^k + 3 2^k  (+ (* (expt k 2) (expt 2 k)) (* 3 (expt 2 k)))
(1+k)^2 2/n  (/ (* (expt (+ 1 k) 2) 2) n)
(n+1)!=6 or n!=0  (or (= (factorial (+ n 1)) 6) (!= n 0))
Pi power + power t  (+ (* Pi power) (* power t))
sin ωt + ln2(2^x)  (+ (sin (* ω t)) (* (log 2) (expt 2 x)))
\(\frac x2y + \dfrac1{x}\)  (+ (* (/ x 2) y) (/ 1 x))
\left|x\left|y\right|\right|  (abs (* x (abs y)))
a_nx + abcd\cdot\theta_1  (+ (* a_n x) (* a b c d theta1))
\operatorname{sech}^2 x - \log_{10}(x)  (- (expt (sech x) 2) (/ (log x) (log 10)))
f^{\prime}\left(x\right) + f{\left(x \right)}  (+ (derivative (f x) x) (f x))
(d/dx)(x^2)  (derivative (expt x 2) x)
loge(x) + loge^x + PI  (+ (log x) (log (exp x)) pi)
\int_{ }^{ }x\ dx  (integral x x)
Gamma(1-x) Gamma  (* (gamma (- 1 x)) Gamma)
0{,}5x  (* 0.5 x)
\sin^23x + 〖cos〗^2 x  (+ (expt (sin (* 3 x)) 2) (expt (cos x) 2))
\sum_{k=1}^n2k  (summation (* 2 k) k 1 n)
"""

REFUSALS = r"""
lg x  log10(x) or log2(x)
shx  sinh or s*h
\lg x  log10(x) or log2(x)
\operatorname{lg} x  log10(x) or log2(x)
ln(2, 5)  takes 1 argument
f'(1, 2)  takes 1 argument
(a t)'  with the variable
∫ (x dx + 1)  must end it
dy/dx|_{t=2}  a value of x
x ∈ {t | t > 0}  expected intervals
x\mathit{=}  an operator cannot be a name
Log[2, x]  for the base b
In(x)  ln, with a small L
logit(x)  no function is called logit
cost(x)  no function is called cost
sinx x^3  (sinx) x^3 or sin(x x^3)
sin 2(x+1)  (sin 2)(x+1) or sin (2(x+1))
sin 1/x  (sin 1)/x or sin (1/x)
cos2 x  cos^2(x) or cos(2x)
tan-1(x)  tan^-1(x)
log10x  log_10(x)
f^-1(x)  name the inverse
arc sin x  the word arc
3x10^5  * for times
e^(2x)'  the whole power
max x  expected (
x squared  the word squared
2\frac{1}{2}  mixed number
\sin x^23  needs braces
d/dx 1/x  (d/dx 1)/x or d/dx (1/x)
lim x->1 x^2 + x  put parentheses
lim x->1 - x  join the - to the point
∫_0^2π sin x dx  the whole bound in parentheses
∫_0^2pisin(x)dx  the whole bound in parentheses
∫_0^2√3 x dx  the whole bound in parentheses
∑_(k=1)^n-1 k  the whole bound in parentheses
∑_(k=1)^2n k  the whole bound in parentheses
\int x^2  needs its dx
y'(x + 1)  * for a product
x^2!=6  ! = for a factorial
1 000^n  an operator before 000
x^2 1/2  an operator before 1
x power 2  the word power
1,5x  a point in a decimal
±1 ± x  more than one ±
a_{n+1}  only letters and digits
\foo x  unknown command \foo
"""

ONE_ANSWER = r"""
0,25x  ((* 0.25 x))
ln(1,5)  ((log 1.5))
max(1,2)  ((max 1 2))
g’(x) = 3x.  ((= (derivative (g x) x) (* 3 x)))
y' = dy/dx = 2  ((= y' (derivative y x) 2))
Does not exist  (undefined)
\text{DNE}  (undefined)
-\infty  (-inf.0)
"""

SEVERAL_ANSWERS = r"""
x = +-3  ((= x 3) (= x -3))
0,5  (0 5)
0,5; 2  (0.5 2)
x=0,5 or x=1  ((= x 0.5) (= x 1))
{±1, 2}  (1 -1 2)
1, 2, and 3  (1 2 3)
x ≠ ±1  ((and (!= x 1) (!= x -1)))
(0,1); (2,3)  ((open 0 1) (open 2 3))
{x | x > 0}  ((> x 0))
R\{0}  ((open -inf.0 0) (open 0 +inf.0))
all real numbers  ((open -inf.0 +inf.0))
no solution  ()
∅  ()
"""


@pytest.mark.parametrize(("text", "prefix"), rows(READINGS))
def test_reading(lisp, text, prefix):
    assert lisp(f"(parse {quoted(text)})") == prefix


@pytest.mark.parametrize(("text", "advice"), rows(REFUSALS))
def test_what_is_unclear_is_refused(lisp, text, advice):
    assert advice in lisp.error(f"(parse {quoted(text)})")


@pytest.fixture(scope="module")
def reader(lisp):
    lisp("(import (calculisp expression))")
    return lisp


@pytest.mark.parametrize(
    ("text", "several", "items"),
    [(text, "#f", items) for text, items in rows(ONE_ANSWER)]
    + [(text, "#t", items) for text, items in rows(SEVERAL_ANSWERS)],
)
def test_answers(reader, text, several, items):
    assert reader(f"(parse-answer {quoted(text)} {several})") == items


@pytest.mark.parametrize(
    ("text", "several"), [("1,000", "#f"), ("log(8,2)", "#f"), ("1,2, 3", "#t")]
)
def test_a_comma_that_may_not_be_decimal_is_refused(reader, text, several):
    assert "ambiguous" in reader.error(f"(parse-answer {quoted(text)} {several})")


def test_in_a_fact_a_letter_before_a_constant_is_a_function(reader):
    assert reader('(parse-fact "y(pi/2) = y(1 - y)")') == "(= (y (/ pi 2)) (* y (- 1 y)))"
    assert reader('(parse-fact "y^(3) = y^3")') == "(= y''' (expt y 3))"
    assert "ambiguous" in reader.error("""(parse-fact "y' = y^(3)")""")
    assert reader('(parse "y(2)")') == "(* y 2)"


def test_invisible_characters_are_dropped(lisp):
    assert lisp('(parse "\ufeffsin\u2061〖2\u2062x〗\u00a0+\u200e1")') == "(+ (sin (* 2 x)) 1)"


@pytest.mark.parametrize("text", [r"2\theta", r"x\times y", r"\beta x", r"\alpha", r"x \ne0"])
def test_a_command_that_lost_its_backslash_is_refused(lisp, text):
    assert "two backslashes" in lisp.error(f'(parse "{text}")')


@pytest.mark.parametrize("text", ["[x, x^2]", "x ± 1", "(0, 5)"])
def test_a_command_takes_one_expression(lisp, text):
    assert "expected one" in lisp.error(f"(diff {quoted(text)} 'x)")


@pytest.mark.parametrize(
    ("written", "slope"),
    [("x^3", "(* 3 (expt x 2))"), ("(exp -x)", "(- (exp (- x)))"), ("x-1", "1"), ("5x", "5")]
    + [("x²", "(* 2 x)"), ("(* x-max Δx x)", "(* x-max Δx)"), ("(* 𝑥 *k*)", "*k*")],
)
def test_a_symbol_that_spells_an_expression_is_read(lisp, written, slope):
    assert lisp(f"(diff '{written} 'x)") == slope


def test_a_name_in_the_style_of_lisp_is_an_unknown(lisp):
    names = "spring-constant x-velocity v-0 x-0 k-1 v-x a->b x* t1/2 dy/dt km/h mass+fuel go!"
    for name in names.split():
        assert lisp(f"(diff '(expt {name} 2) '{name})") == f"(* 2 {name})"


def test_a_symbol_means_what_its_string_does(lisp):
    texts = "x+1 x1+x2 2*x x/2 pi/2 sinx/x n-1 b-a n! theta+phi"
    for text in texts.split():
        assert lisp(f"(expand '{text})") == lisp(f'(expand "{text}")')


def test_infix_in_a_list_or_an_unclear_symbol_is_refused(lisp):
    assert 'write the string "x + 1"' in lisp.error("(diff '(x + 1) 'x)")
    assert "ambiguous" in lisp.error("(diff 'e^2x 'x)")


@pytest.mark.parametrize("call", ['"X^2" \'x', "'sinx 'x", '"θ^2" \'theta'])
def test_a_variable_that_is_nearly_there_gets_a_note(lisp, capsys, call):
    assert lisp(f"(diff {call})") == "0"
    assert "does not occur" in capsys.readouterr().err


@pytest.mark.parametrize("seed", range(4))
def test_parse_inverts_latex(lisp, seed):
    rng = random.Random(seed)
    names = ("x", "x", "a", "ab", "theta", "cost", "f", "x1", "v_max", "d", "t", "g", "s", "h")
    for _ in range(40):
        e = random_expression(rng, rng.randint(2, 14), COMMON + ALGEBRAIC, names)
        back = lisp(f"(parse (latex '{e}))")
        assert oracle.unknowns(back) == oracle.unknowns(e), e
        assert not oracle.points(e) or oracle.agree(e, back), e


def test_a_long_word_is_a_name(lisp):
    assert lisp(f'(parse "{"ar" * 60}(x)")') == f"({'ar' * 60} x)"


def test_no_text_breaks_the_readers():
    assert fuzz(seed=1, count=1000) > 50
