import re

import pytest


def steps(lisp, question):
    return re.findall(r"^\d+\. ([^:]*):", lisp.output(f"(explain '(limit {question}))"), re.M)


@pytest.mark.parametrize(
    ("question", "expected"),
    [
        ('"x^2 + 1" x 3', ["Substitute"]),
        ('"(x^3 - 8)/(x - 2)" x 2', ["Factor and cancel", "Substitute"]),
        ('"(sqrt(x) - 3)/(x - 9)" x 9', ["Conjugate", "Substitute"]),
        ('"(1/x - 1/2)/(x - 2)" x 2', ["Common denominator", "Factor and cancel", "Substitute"]),
        ('"sqrt(9x^2 + 1)/(x + 3)" x -inf', ["Dominant term", "Limit laws"]),
        ('"sin(3x)/tan(2x)" x 0', ["Standard limits"]),
        ('"x cos(1/x)" x 0', ["Squeeze theorem"]),
        ('"(x + 1)/(x - 3)" x 3 -', ["Infinite limit"]),
        ('"x^2/exp(x)" x inf', ["L'Hôpital's rule", "L'Hôpital's rule", "Limit laws"]),
        ('"(1 + 3/x)^x" x inf', ["Take logarithms", "Standard limits", "Undo the logarithm"]),
        ('"sqrt(x)" x 0', ["One side", "Substitute"]),
        ('"cos(1/x)" x 0', ["Oscillation"]),
        ('"sqrt(1 - cos x)/x" x 0 -', ["Square", "Standard limits", "Undo the square"]),
        ('"e^(-1/x)/x" x 0 +', ["Change the variable", "L'Hôpital's rule", "Limit laws"]),
        ('"sinh(x)/e^x" x inf', ["Exponentials", "Limit laws"]),
        ('"x floor(1/x)" x 0 +', ["Squeeze theorem", "Substitute"]),
        ('"(-1)^x/x" x inf', ["Squeeze theorem"]),
        ('"ln(2x) - ln(x + 1)" x inf', ["One logarithm", "Dominant term", *["Limit laws"] * 2]),
        ('"x!/x^x" x inf', ["Stirling's formula", "L'Hôpital's rule", "Limit laws"]),
        ('"3^x/5^x" x inf', ["One exponential", "Limit laws"]),
        ('"x^3 - 5x^2" x inf', ["Dominant term", "Limit laws"]),
        ('"{x^2 if x < 1; 2x otherwise}" x 1 -', ["Near the point", "Substitute"]),
        (
            '"x^(1/x)" x inf',
            ["Take logarithms", "L'Hôpital's rule", "Limit laws", "Undo the logarithm"],
        ),
        ('"sqrt(1 - x)" x 1', ["One side", "Substitute"]),
        ('"x sin x" x inf', ["Oscillation"]),
        ('"x - floor(x)" x inf', ["No limit"]),
        (
            '"e^(1/x - e^(-1/x)) - e^(1/x)" x 0 +',
            ["Move the point to infinity", "Gruntz's algorithm"],
        ),
        ('"gamma(x) - 1/x" x 0', ["Series"]),
    ],
)
def test_the_methods_are_those_of_a_course(lisp, question, expected):
    assert steps(lisp, question) == expected


def test_lhopital_is_not_used_where_the_derivatives_have_no_limit(lisp):
    found = steps(lisp, '"(x + sin(x))/x" x inf')
    assert "Squeeze theorem" in found and "L'Hôpital's rule" not in found


def test_sides_that_differ_are_both_worked(lisp):
    found = steps(lisp, '"abs(x - 1)/(x - 1)" x 1')
    assert (found[0], found[-1]) == ("From the left", "Compare the sides")


def test_gruntz_is_the_last_resort(lisp):
    assert steps(lisp, '"x - log(1 + exp(x))" x inf') == ["Gruntz's algorithm"]


def test_a_question_means_the_real_root(lisp):
    assert "does not exist" in lisp.output("""(explain '(limit "x^(-1/3)" x 0))""")


def test_a_held_limit_is_not_worked(lisp):
    assert "No method" in lisp.output("""(explain '(limit "x^a" x inf))""")
