import pytest

ROTATION = "'(((cos t) (- (sin t))) ((sin t) (cos t)))"


@pytest.mark.parametrize(
    ("form", "expected"),
    [
        ("(/ m m)", "#<matrix (1 0) (0 1)>"),
        ("(- (* 2 m) m m)", "#<matrix (0 0) (0 0)>"),
        ("(= (* (expt m -2) m) (inverse m))", "#t"),
        ("(= m (transpose m))", "#f"),
        ("(* m #(1 0))", "#(a c)"),
        ("(* #(1 0) m)", "#(a b)"),
        ("(* m (linear-solve m #(p q)))", "#(p q)"),
        ("(diff m 'a)", "#<matrix (1 0) (0 0)>"),
        ("(linear-solve '((1 1) (1 1)) #(1 2))", "#f"),
        ("(null-space '((1 a) (2 (* 2 a))))", "(#((- a) 1))"),
        ("(null-space m)", "()"),
        ("(inverse '((0.5 1) (1 3)))", "#<matrix (6.0 -2.0) (-2.0 1.0)>"),
        ("(determinant '((1 +i) (+i 1)))", "2"),
        (f"(determinant {ROTATION})", "1"),
        (f"(equal? (inverse {ROTATION}) (transpose {ROTATION}))", "#t"),
    ],
)
def test_answers(lisp, form, expected):
    assert lisp(f"(let ((m (matrix '((a b) (c d))))) {form})") == expected


@pytest.mark.parametrize(
    "rows",
    [
        '(("sin(t)^2" "1 - cos(t)^2") (1 1))',
        '(("sqrt(2)" "sqrt(6)") (1 "sqrt(3)"))',
        '(("exp(x)" "exp(2*x)") (1 "exp(x)"))',
        '(("log(4)" "log(2)") (2 1))',
    ],
)
def test_a_zero_in_disguise_is_no_pivot(lisp, rows):
    assert lisp(f"(rank '{rows})") == "1"
    assert "singular" in lisp.error(f"(inverse '{rows})")


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        ("(matrix '((1 2) (3)))", "differ in length"),
        ("(matrix '(1 2))", "a list of rows"),
        ("(matrix '((#t)))", "expected an expression"),
        ("(determinant '((1 2 3) (4 5 6)))", "square matrix"),
        ("(+ (identity-matrix 2) 1)", "a second matrix"),
        ("(+ (identity-matrix 2) (identity-matrix 3))", "2 by 2 and 3 by 3"),
        ("(* (identity-matrix 2) #(1 2 3))", "cannot multiply"),
        ("(expt (identity-matrix 2) 1/2)", "integer power"),
        ("(matrix-ref (identity-matrix 2) 2 0)", "no entry"),
        ("(determinant '((1e308 0) (0 1e308)))", "too large for a decimal"),
        ("(dot-product #(1) #(1 2))", "1 and 2 entries"),
    ],
)
def test_bad_input_names_its_cause(lisp, call, cause):
    assert cause in lisp.error(call)


def test_a_nested_root_that_is_a_sum_of_others_may_divide(lisp):
    entry = """(matrix-ref (inverse '(("sqrt(3 + 2*sqrt(2)) + 1 + sqrt(2)"))) 0 0)"""
    assert float(lisp(f"(numeric {entry})")) == pytest.approx(1 / (2 + 2 * 2**0.5))
