import pytest

from tests.prelude.teach.working import check_working, worked


@pytest.mark.parametrize(
    ("question", "words"),
    [
        ('(summation "3k^2 - k" k 1 12)', "Standard sums"),
        ('(summation "5 (2/3)^k" k 1 9)', "Geometric sum"),
        ('(summation "1/(k(k + 1))" k 1 20)', "Telescoping"),
        ('(summation "k/2^k" k 1 inf)', "Ratio test"),
        ('(convergence "ln(k)/k^2" k)', "Limit comparison"),
        ('(convergence "(k/(2k + 1))^k" k)', "Root test"),
        ('(convergence "1/(k ln(k)^2)" k)', "∫ 1/u² du, which converges"),
        ('(convergence "1/ln(k)" k)', "infinite"),
        ('(convergence "sin(k)/k^2" k)', "Absolute convergence"),
        ('(convergence "1/2^k + sin(k)/k" k)', "Dirichlet's test"),
        ('(convergence "binomial(2k, k)/4^k" k)', "Gauss's test"),
        ('(summation "1/k^2" k 1 20)', "Add up the terms"),
        ('(riemann-sum "x^2" x 0 2 4 midpoint)', "Write out the terms"),
    ],
)
def test_the_working_keeps_the_value(lisp, question, words):
    assert words in lisp.output(f"(explain '{question})")
    if not question.startswith("(convergence"):
        assert check_working(worked(lisp, question)) >= 1


@pytest.mark.parametrize(
    ("question", "answer", "mark"),
    [
        ('(summation "2k" k 1 n)', "n^2 + n", "correct"),
        ('(summation "1/3^k" k 1 inf)', "3/2", "incorrect"),
        ('(convergence "1/k" k)', "does not converge", "correct"),
        ('(convergence "1/k" k)', "Convergent", "incorrect"),
        ('(convergence "(-1)^k/k" k)', "converges conditionally", "correct"),
        ('(convergence "(-1)^k/k" k)', "converges absolutely", "incorrect"),
    ],
)
def test_marking(lisp, question, answer, mark):
    assert lisp(f'(car (check-answer \'{question} "{answer}"))') == mark
