"""The rules that users add."""

import pytest


@pytest.mark.parametrize(
    ("rule", "e", "result"),
    [
        ("(+ (g ?u) (h ?u)) => 1", "(+ (h x) y (g y) (g x))", "(+ y (g y) 1)"),
        ("(/ (g ?u) (h ?u)) => (k ?u)", "(/ (* 2 (g x)) (h x))", "(* 2 (k x))"),
        ("(g (? ?n integer?)) => (* 2 ?n)", "(+ (g 3) (g x))", "(+ (g x) 6)"),
        ("(g ?n) when (even? ?n) where ((?m (/ ?n 2))) => (g ?m)", "(g 40)", "(g 5)"),
        ("(g ??a 0 ??b) => (g ??a ??b)", "(g 1 0 2 0 3)", "(g 1 2 3)"),
        ("(g (+ ??terms)) when (pair? (cdr ??terms)) => (+ (g ??terms) ...)", "(g (+ a b))",
         "(+ (g a) (g b))"),
        ("(g (sqrt ?u)) => (* e +i ?u)", "(g (expt y 1/2))", "(* e +i y)"),
    ],
)  # fmt: skip
def test_patterns(lisp, rule, e, result):
    assert lisp(f"(let () (define-rules set (name {rule})) (rewrite '{e} set))") == result


def test_added_rules_reach_simplify_and_diff(fresh):
    fresh("(define-rule undo (g (g ?u)) => ?u)")
    fresh("(define-rule slope (derivative (g ?u) ?x) => (* (h ?u) (derivative ?u ?x)))")
    assert fresh("(simplify '(- (g (g y)) y))") == "0"
    assert fresh("(diff '(g (* 3 t)) 't)") == "(* 3 (h (* 3 t)))"
    fresh("(define-rule undo (g (g ?u)) => 7)")
    assert fresh("(simplify '(g (g y)))") == "7"


@pytest.mark.parametrize(
    ("form", "message"),
    [
        ("(define-rule r (g ?u))", "a rule is written"),
        ("(define-rule r (g ?u) => ?v)", "pattern lacks"),
        ("(rewrite 'x 3)", "expected a set of rules"),
        ("(define-rules s (grow (g ?u) => (g (h ?u)))) (rewrite '(g x) s)", "never finish"),
        ("(define-rules s (swap (g ?u ?v) => (g ?v ?u))) (rewrite '(g x y) s)", "never finish"),
        ("(define-rules s (r (+ ??a ??b) => 1))", "only one segment"),
        ("(define-rules s (r (f ?x) if 1 => 1))", "when or where"),
        ("(define-rules s (r (f ?x) where (3) => 1))", "after where"),
    ],
)
def test_bad_rules(lisp, form, message):
    assert message in lisp.error(form)
