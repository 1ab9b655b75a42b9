import pytest

GROWTH = """(solve-ode "y' = 2 x y" y x)"""
HYPERBOLAS = """(solve-ode "y' = x/y" y x)"""
HYPERBOLA = """(solve-ode "y' = x/y" y x ("y(0) = -2"))"""
SPRING = """(solve-ode "y'' + y = x" y x)"""
ROOT = """(solve-ode "y' = 2 sqrt(y)" y x ("y(0) = 1"))"""
CIRCLE = """(solve-ode ("u' = v" "v' = -u") (u v) t)"""


@pytest.mark.parametrize(
    ("question", "answer", "mark"),
    [
        (GROWTH, "y = A e^(x^2)", "correct"),
        (GROWTH, "ln|y| = x^2 + C", "correct"),
        (GROWTH, "y = e^(x^2) + C", "incorrect constant-of-integration"),
        (GROWTH, "y = e^(x^2)", "incorrect constant-of-integration"),
        (GROWTH, "y = C e^(2x)", "incorrect unknown"),
        (GROWTH, "y = sin(C) e^(x^2)", "incorrect incomplete"),
        (GROWTH, "y = (C^2 - 4) e^(x^2)", "incorrect incomplete"),
        (GROWTH, "ln|y| = x^2 + atan C", "incorrect incomplete"),
        (GROWTH, "y = 10^9 cos(C) e^(x^2)", "incorrect incomplete"),
        ("""(solve-ode "y'^2 = 1" y x)""", "x + C", "undecided"),
        ("""(solve-ode "y'^2 = 1" y x)""", "C ± x", "correct"),
        (GROWTH, "y = ±e^(x^2 + C)", "correct"),
        (GROWTH, "y = C^3 e^(x^2)", "correct"),
        (GROWTH, "ln y = x^2 + C", "correct"),
        ("""(solve-ode "y' = 1 - y^2" y x)""", "tanh(x + C)", "incorrect incomplete"),
        ("""(solve-ode "y' = -x/y" y x)""", "x^2 + y^2 = C^2", "correct"),
        (HYPERBOLAS, "y^2 - x^2 = C^2", "incorrect incomplete"),
        ("""(solve-ode "y'' = y" y x)""", "A cosh(x + B)", "incorrect incomplete"),
        ("""(solve-ode "y'' = y" y x ("y(0) = 0"))""", "C^2 sinh x", "incorrect incomplete"),
        ("""(ode-series "y'' = y" y x 0 2)""", "B + A x + B x^2/2", "correct"),
        ("""(ode-series "y'' = y" y x 0 2)""", "A + B x + B x^2/2", "undecided"),
        (HYPERBOLAS, "y = ±sqrt(x^2 + C)", "correct"),
        (HYPERBOLAS, "y = sqrt(x^2 + C)", "incorrect incomplete"),
        (HYPERBOLAS, "x^2 + y^2 = C", "incorrect unknown"),
        (HYPERBOLA, "y^2 - x^2 = 4", "correct"),
        (HYPERBOLA, "sqrt(x^2 + 4)", "incorrect conditions"),
        (HYPERBOLA, "y^2 - x^2 = C", "incorrect unfinished"),
        (SPRING, "A cos(x + B) + x", "correct"),
        (SPRING, "A cos x + B sin x", "incorrect incomplete"),
        (SPRING, "A cos x + B cos x + x", "incorrect constant-of-integration"),
        (ROOT, "(x + 1)^2", "correct"),
        (ROOT, "(x - 1)^2", "incorrect unknown"),
        ("""(solve-ode "y' = 1" y x)""", "|x| + C", "undecided"),
        (CIRCLE, "u = A cos t + B sin t, v = B cos t - A sin t", "correct"),
        (CIRCLE, "u = A cos t, v = -A sin t", "incorrect constant-of-integration"),
        ("(eigenvalues ((1 -2) (1 3)))", "2 ± i", "correct"),
        ("(eigenvalues ((3 1) (1 3)))", "2", "incorrect incomplete"),
        ("(eigenvalues ((3 1) (1 3)))", "2, 2, 4", "incorrect multiplicity"),
        ("(eigenvectors ((3 1) (1 3)))", "(1,1), (2,-2)", "correct"),
        ("(eigenvectors ((3 1) (1 3)))", "(1,1), (2,2)", "incorrect incomplete"),
        ("(eigenvectors ((2 0) (0 3)))", "(1,0,0), (1,0,1)", "incorrect unknown"),
        ("(eigenvectors ((3 1) (1 3)))", "(1,1), (0,0)", "incorrect extra"),
    ],
)
def test_marks(lisp, question, answer, mark):
    assert lisp(f'(check-answer \'{question} "{answer}")').startswith(f"({mark}")


@pytest.mark.parametrize(
    ("question", "steps"),
    [
        (GROWTH, ["Separate the variables", "Take exponentials", "Solve for y"]),
        ("""(solve-ode "y' + y/x = x y^2" y x)""", ["Bernoulli", "Integrating factor", "lost"]),
        ("""(solve-ode "(x^2 + y^4) y' + 2x y + 1 = 0" y x)""", ["Exact", "potential"]),
        ("""(solve-ode "y' = (x + y)/(x - y)" y x)""", ["Homogeneous", "Substitute back"]),
        (SPRING, ["Characteristic equation", "Complex roots", "Undetermined"]),
        ("""(solve-ode "y'' + y = sec(x)" y x)""", ["Variation of parameters"]),
        (HYPERBOLA, ["Use the condition"]),
        (CIRCLE, ["Matrix form", "eigenvalue"]),
        ("(eigenvectors ((2 1) (0 2)))", ["Characteristic equation", "defective"]),
        ("(matrix-exp ((2 1) (0 2)))", ["Split by eigenvalue"]),
        ('(solve-ode "y\'\' = 2y^3" y x ("y(0) = 1" "y\'(0) = 1"))', ["Lower the order"]),
        ('(solve-ode "y\'\' + y = 0" y x ("y(0) = 1" "y\'(0) = 2"))', ["c₁ = 1 and c₂ = 2"]),
        ("(solve-ode \"x^2 y'' - 2y = x^3\" y x)", ["Euler's equation", "right side: x³/4"]),
        ("(solve-ode \"x y''' - y'' - x y' + y = 0\" y x)", ["one solution is x"]),
        ('(solve-ode ("u\' = v + 1" "v\' = u") (u v) t)', ["is 0 and -1"]),
    ],
)
def test_the_working_names_its_method(lisp, question, steps):
    text = lisp.output(f"(explain '{question})")
    places = [text.index(step) for step in [*steps, "Answer:"]]
    assert places == sorted(places)


def test_a_question_with_no_known_answer_is_an_error(lisp):
    assert "no solution in closed form" in lisp.error(
        """(check-answer '(solve-ode "y'' = x y" y x) "y = x")"""
    )


def test_a_method_that_fails_leaves_no_steps(lisp):
    text = lisp.output("""(explain '(solve-ode "x^4 y' + x^4 y^2 + 9 = 0" y x))""")
    assert "Riccati" in text
    assert "Exchange" not in text


def test_a_solution_is_followed_to_its_upright_tangents(lisp):
    lisp("(import (calculisp teach plots slopes))")
    field = "(direction-field '(* -1 x (expt y -1)) 'x 'y '(-2.0 2.0) '(-2.0 2.0))"
    radii = lisp.value(
        f"(let ((zs (map (lambda (z) (* 4 (- z 0.5+0.5i))) (solution-stroke {field} 0.5+0.75i))))"
        " (vector (apply min (map magnitude zs)) (apply max (map magnitude zs))"
        "         (apply max (map real-part zs)) (apply min (map imag-part zs))))"
    )
    assert radii == pytest.approx([1, 1, 1, 0], abs=1e-3)


def test_plot_slopes(lisp):
    plot = """(plot-slopes "{}" 'x -3 3 'y -3 3 '({}))"""
    assert "through (0, 1)" in lisp.output(plot.format("y' = x - y", "(0 1)"))
    assert "outside the rectangle" in lisp.error(plot.format("x - y", "(0 9)"))
    assert "gives no slope" in lisp.error(plot.format("x/y", "(1 0)"))
    assert "gives y'" in lisp.error(plot.format("y'' = y", ""))
    assert "no value was given" in lisp.error(plot.format("k y", ""))
