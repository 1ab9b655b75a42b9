import pytest


@pytest.mark.parametrize(
    ("e", "pairs", "result"),
    [
        ("(derivative (f x) x)", "((x 2))", "(derivative (f x) x 2)"),
        ("(summation (* a k) k 1 n)", "((k 5))", "(summation (* a k) k 1 n)"),
        ("(integral (f x) x 0 x)", "((x 2))", "(integral (f x) x 0 2)"),
        ("(derivative (f t) t a)", "((a y))", "(derivative (f y) y)"),
    ],
)
def test_subst_leaves_a_bound_variable_alone(lisp, e, pairs, result):
    assert lisp(f"(subst '{e} '{pairs})") == result


def test_subst_renames_to_avoid_capture(lisp):
    lisp("(define e (subst '(integral (f t a) t 0 1) '((a t))))")
    bound = lisp("(caddr e)")
    assert bound != "t"
    assert lisp("e") == f"(integral (f {bound} t) {bound} 0 1)"
