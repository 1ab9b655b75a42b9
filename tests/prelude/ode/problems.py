"""Differential equations for y(x), some for each method, and an independent check of solutions."""

from tests import oracle
from tests.oracle import mp

PROBLEMS = [
    # separable
    "y' = 3 x^2 y", "y' = (1 + y^2) e^x", "y' = y*(2 - y)", "y y' = cos(x)", "y' = e^(2x - y)",
    "(1 + y^4) y' = x sin(x)",
    # linear and Bernoulli
    "y' + 3y = x e^x", "x y' - 3y = x^4 cos(x)", "y' + y cot(x) = x", "y' - y = x y^3",
    "x y' + y = x^2 sqrt(y)", "(x + y^3) y' = y",
    # exact, or so with a factor
    "(x^2 + cos(y)) y' + 2 x y + 1 = 0", "(x^2 + x y) y' + 3 x y + y^2 = 0",
    "(2x - y e^y) y' + y = 0",
    # homogeneous and the like
    "x^2 y' = y^2 + 3 x y + x^2", "y' = (x - y + 1)/(x + y - 3)", "y' = (x + 4y)^2",
    "x y' = y + x e^(-y/x)", "(x^3 + y) y' = x^2 y",
    # Riccati, Abel, substitutions and ansatzes
    "y' = y^2 - x y + 1", "x^4 y' + x^4 y^2 + 9 = 0", "y' = e^(2x) y^3 - y + e^(-x)",
    "y' cos(y) + x sin(y) = x", "x*(y + 2) y' = y^2 + y + x", "x y' = y log(y) + x^2 y",
    "x*(log(x) + y) y' + log(x) = y", "(sin(x) + sin(y)) cos(y) y' = (sin(y) - sin(x)) cos(x)",
    "x*(2x^4 + x y - 3) y' = y*(x y - 2x^4 - 3)",
    "y' = sin(x + y) + sin(x - y)", "x y' = x e^y + x^2 e^(2y) + 1", "y'^2 = x",
    "(3y^2 (x^3 + y^2 + y + 2) - (x^2 + y^3 - 1)(2y + 1)) y'"
    " = 3x^2 (x^2 + y^3 - 1) - 2x*(x^3 + y^2 + y + 2)",
    # constant coefficients
    "y'' - y' - 6y = 0", "y'' + 6y' + 13y = 0", "y'' + 10 y' + 25 y = x", "y''' - y = e^x",
    "y'' + 9y = x cos(3x)", "y'''' + 8y'' + 16y = 1", "y'' + 4y = tan(2x)",
    "y'' - 2y' + y = e^x/x^2", "y'''' + y' + y = 0",
    # other linear equations
    "x^2 y'' + 5 x y' + 4y = x", "x^3 y''' + x y' - y = 0", "x y'' - (2x + 1) y' + (x + 1) y = 0",
    "(1 - x^2) y'' - 2x y' + 6y = 0", "x^2 y'' + (9x^2 - 2) y = 0", "4x y'' + 2y' + 9y = 0",
    "y'' + y' tan(x) + 4 y cos(x)^2 = 0", "x y''' - y'' - 4 x y' + 4y = 0",
    "x y''' + 3y'' - x y = 0", "(x cos(x) - sin(x)) y'' + x sin(x) y' = y sin(x)",
    "(e^x + 1) y'' = y",
    # nonlinear, of the second order
    "y'' = y'^2", "y y'' + 2 y'^2 = 0", "x y'' + y' = x y'^2", "y y'' - y'^2 = x y^2",
    "y y'' - y'^2 = 4 y^2 log(y)", "y'' + y'^2 + 1 = x e^(-y)", "y^2 y'' - y y'^2 = x y'^3",
]  # fmt: skip

PLACES = ["0.43", "1.37", "-0.61", "2.3"]
CONSTANTS = ["0.7", "1.9", "-1.3", "4.1", "0.23"]


def plain(tree):
    """The tree with the symbols y, y', ... for (y x) and its derivatives."""
    if not isinstance(tree, list) or tree == ["y", "x"]:
        return "y" if tree == ["y", "x"] else tree
    if tree[0] == "derivative":
        return plain(tree[1]) + "'"
    if tree[0] == "cbrt":
        inner = plain(tree[1])
        return ["*", ["sign", inner], ["expt", ["abs", inner], oracle.read("1/3")]]
    return [plain(part) for part in tree]


def gap(equation):
    tree = plain(oracle.read(equation))
    return ["-", *tree[1:]] if tree[0] == "=" else tree


def order_of(equation):
    return max(name.count("'") for name in oracle.unknowns(gap(equation)))


def constants_of(curve):
    return sorted(name for name in oracle.unknowns(gap(curve)) if name[0] == "c" and name[1:])


def _jet(curve, point, order):
    """The values of y, y', ... on the curve. An implicit one is met by moving its constant."""
    _, left, right = plain(oracle.read(curve))
    if left == "y" and "y" not in oracle.unknowns(right):
        step = mp.mpf(10) ** -7
        values = [
            oracle.evaluate(right, point | {"x": point["x"] + k * step})
            for k in range(-order, order + 1)
        ]
        jet = []
        for _ in range(order + 1):
            jet.append(values[len(values) // 2])
            values = [(b - a) / (2 * step) for a, b in zip(values, values[2:])]
        return jet
    level = gap(curve)
    at_0, at_1 = (oracle.evaluate(level, point | {"c1": c}) for c in (0, 1))
    point = point | {"c1": at_0 / (at_0 - at_1)}
    return [point["y"], -oracle.slope(level, point, "x") / oracle.slope(level, point, "y")]


def solves(curve, equation):
    """Whether the curve solves the equation at two sample points or more."""
    order, tree, passes = order_of(equation), gap(equation), 0
    names = sorted((oracle.unknowns(gap(curve)) | oracle.unknowns(tree)) - {"x"})
    for turn, place in enumerate(PLACES * 2):
        point = {name: mp.mpf(CONSTANTS[(turn + k) % 5]) for k, name in enumerate(names)}
        point["x"] = mp.mpf(place)
        try:
            jet = _jet(curve, point, order)
            point |= {"y" + "'" * k: value for k, value in enumerate(jet)}
            passes += abs(oracle.evaluate(tree, point)) <= 1e-9 * (1 + max(map(abs, jet)))
        except ArithmeticError:
            continue
        if passes == 2:
            return True
    return False


def is_general_solution(answer, equation):
    """Whether each curve of the answer is a solution, and one has all its constants."""
    curves = [] if answer == "#f" else oracle.read(answer)
    return all(solves(curve, equation) for curve in curves) and any(
        len(constants_of(curve)) == order_of(equation) for curve in curves
    )
