"""Seeded random expressions in prefix text, for property tests and benchmarks."""

CIRCULAR = ["sin", "cos", "tan", "cot", "sec", "csc"]
HYPERBOLIC = ["sinh", "cosh", "tanh", "coth", "sech", "csch"]
INVERSE = ["a" + name for name in CIRCULAR + HYPERBOLIC]
COMMON = ["sin", "cos", "tan", "exp", "log", "sqrt", "atan", "asin", "sinh", "atanh"]
ANALYTIC = [*CIRCULAR, *HYPERBOLIC, *INVERSE, *["exp", "log", "sqrt"] * 4]
ALGEBRAIC = ["sqrt", "sqrt", "abs", "log", "exp"]

NUMBERS = ["1", "2", "3", "-1", "-2", "1/2", "-2/3", "4", "5"]
EXPONENTS = ["2", "2", "3", "-1", "-2", "1/2", "-1/2", "3/2", "1/3", "-2/3"]


def random_expression(rng, size, functions=COMMON, unknowns=("x", "x", "x", "a")):
    """An expression of about `size` leaves."""

    def part(size):
        return random_expression(rng, size, functions, unknowns)

    if size <= 1:
        return rng.choice(unknowns if rng.random() < 0.7 else NUMBERS)
    kind = rng.random()
    if functions and (size == 2 or kind < (0.35 if size < 10 else 0.1)):
        return f"({rng.choice(functions)} {part(size - 1)})"
    if kind < (0.5 if size < 10 else 0.2):
        return f"(expt {part(size - 2)} {rng.choice(EXPONENTS)})"
    left = rng.randint(1, max(1, size - 2))
    return f"({rng.choice('++-**/')} {part(left)} {part(size - 1 - left)})"
