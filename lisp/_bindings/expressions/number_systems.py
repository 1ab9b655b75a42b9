"""Two kinds of approximate number, machine floats and long ones, with the same functions.

Each takes its principal value as in mpmath, which supplies the special functions. On a branch
cut that is the limit from the side reached by going anticlockwise round the branch point; the C
libraries are told which side by the sign of a zero.
"""

import cmath
import math
import threading
from collections.abc import Callable
from typing import Any

import gmpy2

Function = Callable[..., Any]

_PERIODIC = ("exp", "sin", "cos", "tan", "sinh", "cosh", "tanh")
_RECIPROCALS = {
    "cot": "tan", "sec": "cos", "csc": "sin", "coth": "tanh", "sech": "cosh", "csch": "sinh",
}  # fmt: skip
_SPECIAL = {
    "erf": "erf", "erfi": "erfi", "Ei": "ei", "li": "li", "Si": "si", "Ci": "ci", "Shi": "shi",
    "Chi": "chi", "polylog": "polylog", "fresnel-s": "fresnels", "fresnel-c": "fresnelc",
    "lambert-w": "lambertw", "gamma": "gamma", "digamma": "digamma", "polygamma": "psi",
    "erfc": "erfc", "factorial": "factorial", "binomial": "binomial", "harmonic": "harmonic",
    "zeta": "zeta",
}  # fmt: skip
# For moderate real arguments MPFR has these, and is many times as fast.
_IN_MPFR = {"erf": gmpy2.erf, "erfc": gmpy2.erfc, "gamma": gmpy2.gamma, "ei": gmpy2.eint}
SPECIAL_NAMES = tuple(_SPECIAL)
_CONSTANTS = {"euler-gamma": gmpy2.const_euler, "catalan": gmpy2.const_catalan}
_REAL_DOMAINS = {
    "sqrt": (0, math.inf), "log": (0, math.inf), "acosh": (1, math.inf),
    "asin": (-1, 1), "acos": (-1, 1), "atanh": (-1, 1),
    "atan": (-math.inf, math.inf), "asinh": (-math.inf, math.inf),
}  # fmt: skip

# Beyond these the libraries take minutes, so the value counts as an overflow.
_LARGEST_REAL_ARGUMENT = gmpy2.exp2(20_000)
_LARGEST_COMPLEX_ARGUMENT = 10**5
_LARGEST_SPECIAL_ARGUMENT = 10**30
_HIGHEST_ORDER = 200

_per_thread = threading.local()


class NumberSystem:
    """`real` and `complex` make numbers; `functions` holds the functions by Lisp name."""

    real: Any
    complex: Any

    def __init__(self, real_library: Any, complex_library: Any) -> None:
        self._real_library, self._complex_library = real_library, complex_library
        self.is_finite = getattr(complex_library, "isfinite", gmpy2.is_finite)
        self.small_integers = {n: self.real(n) for n in range(-64, 65)}
        table: dict[str, Function] = {"abs": abs, "sign": _sign, "floor": self._floor}
        table |= {name: self._periodic(name) for name in _PERIODIC}
        table |= {name: self._branched(name) for name in _REAL_DOMAINS}
        table |= {name: self._special(known_as) for name, known_as in _SPECIAL.items()}
        for name, other in _RECIPROCALS.items():
            table[name] = lambda z, f=table[other]: 1 / f(z)
            table["a" + name] = lambda z, f=table["a" + other]: f(1 / z)
        table["acot"] = lambda z: table["atan"](1 / z) if z else self.pi() / 2
        table["sinc"] = lambda z: table["sin"](z) / z if z else self.real(1)
        table["max"] = lambda *xs: max(map(only_real, xs))
        table["min"] = lambda *xs: min(map(only_real, xs))
        table["root"] = self._root
        table["cbrt"] = lambda z: self._root(z, self.real(3))
        self.functions = table

    def bits(self) -> int:
        raise NotImplementedError

    def pi(self) -> Any:
        raise NotImplementedError

    def constant(self, name: str) -> Any:
        if name == "pi":
            return self.pi()
        if name == "e":
            return self.functions["exp"](self.real(1))
        if name not in _CONSTANTS:
            raise ValueError
        return self.real(_CONSTANTS[name](self.bits()))

    def _root(self, z: Any, order: Any) -> Any:
        if only_real(order) % 2 == 1 and abs(order) < 2**31:
            root = self.real(gmpy2.rootn(only_real(z), int(abs(order))))
            return root if order > 0 else 1 / root
        return self.power(z, 1 / order)

    def _floor(self, z: Any) -> Any:
        if type(z) is self.complex:
            return self.complex(self._floor(z.real), self._floor(z.imag))
        return self.real(self._real_library.floor(z))

    def _periodic(self, name: str) -> Function:
        on_reals, on_complex = (
            getattr(self._real_library, name),
            getattr(self._complex_library, name),
        )

        def function(z: Any) -> Any:
            if type(z) is float:
                return on_reals(z)
            is_real = type(z) is self.real
            if abs(z) > (_LARGEST_REAL_ARGUMENT if is_real else _LARGEST_COMPLEX_ARGUMENT):
                raise OverflowError
            return on_reals(z) if is_real else on_complex(z)

        return function

    def _branched(self, name: str) -> Function:
        on_reals, on_complex = (
            getattr(self._real_library, name),
            getattr(self._complex_library, name),
        )
        low, high = _REAL_DOMAINS[name]

        def function(z: Any) -> Any:
            if type(z) is self.real:
                if low <= z <= high:
                    return on_reals(z)
                z = self.complex(z, self.real(-0.0 if z > high else 0.0))
            elif not z.real:
                z = self.complex(self.real(0.0 if z.imag > 0 else -0.0), z.imag)
            return on_complex(z)

        return function

    def _special(self, name: str) -> Function:
        def function(*arguments: Any) -> Any:
            *orders, z = arguments
            if type(z) is self.real and abs(z) < 100:
                if name in _IN_MPFR:
                    return self.real(_IN_MPFR[name](z))
                if name == "polylog" and orders == [2]:
                    real = self.real(gmpy2.li2(z))
                    return self.complex(real, -self.pi() * gmpy2.log(z)) if z > 1 else real
            import mpmath

            highest = _LARGEST_SPECIAL_ARGUMENT if name == "binomial" else _HIGHEST_ORDER
            if abs(z) > _LARGEST_SPECIAL_ARGUMENT or any(abs(n) > highest for n in orders):
                raise OverflowError
            if name == "zeta" and max(-z.real, abs(z.imag)) > _LARGEST_COMPLEX_ARGUMENT:
                raise OverflowError
            if name == "psi" and orders[0] != int(abs(orders[0])):
                raise ValueError
            if not hasattr(_per_thread, "mp"):
                _per_thread.mp = mpmath.mp.clone()
            mp = _per_thread.mp
            mp.prec = self.bits() + 10
            try:
                value = getattr(mp, name)(*[_to_mpmath(mp, each) for each in arguments])
            except (mpmath.libmp.NoConvergence, NotImplementedError):
                raise ValueError from None
            if not mp.isfinite(value):
                raise ZeroDivisionError
            real, imaginary = (self.real(_from_mpmath(mp, p)) for p in (value.real, value.imag))
            return self.complex(real, imaginary) if imaginary else real

        return function

    def power(self, base: Any, exponent: Any) -> Any:
        if type(exponent) is self.real and (
            (type(base) is self.real and base > 0) or (exponent % 1 == 0 and abs(exponent) < 1e6)
        ):
            return base**exponent if base else base ** int(exponent)
        if not base:
            if exponent.real <= 0:
                raise ZeroDivisionError
            return base
        if type(base) is self.real and type(exponent) is self.real and exponent % 1 == 0:
            return base**exponent
        return self.functions["exp"](exponent * self.functions["log"](base))


def only_real(z: Any) -> Any:
    if z.imag:
        raise ValueError
    return z.real


def _sign(z: Any) -> Any:
    return z / abs(z) if z else z


def _to_mpmath(mp: Any, z: Any) -> Any:
    def part(x: Any) -> Any:
        mantissa, exponent = gmpy2.mpfr(x, max(mp.prec, 53)).as_mantissa_exp()
        return mp.ldexp(int(mantissa), int(exponent))

    return mp.mpc(part(z.real), part(z.imag)) if z.imag else part(z.real)


def _from_mpmath(mp: Any, x: Any) -> Any:
    negative, mantissa, exponent, _ = mp.mpf(x)._mpf_
    size = gmpy2.mpfr(int(mantissa), mp.prec)
    with gmpy2.context(precision=mp.prec):
        size = size * gmpy2.exp2(exponent)
        return -size if negative else size


class _Floats(NumberSystem):
    real, complex = float, complex

    def bits(self) -> int:
        return 53

    def pi(self) -> Any:
        return math.pi


class _LongFloats(NumberSystem):
    """Their precision is that of gmpy2's current context."""

    real, complex = gmpy2.mpfr, gmpy2.mpc

    def bits(self) -> int:
        return int(gmpy2.get_context().precision)

    def pi(self) -> Any:
        return gmpy2.const_pi()


FLOATS = _Floats(math, cmath)
LONG_FLOATS = _LongFloats(gmpy2, gmpy2)


def polynomial_roots(coefficients: list[Any], bits: int) -> list[Any]:
    """All the roots, by the Durand-Kerner iteration. The lowest coefficient comes first."""
    with gmpy2.context(precision=3 * bits):  # a repeated root loses most of the precision
        monic = [gmpy2.mpc(c) / coefficients[-1] for c in reversed(coefficients)]
        degree = len(monic) - 1
        sizes = [abs(c) ** (1 / k) for k, c in enumerate(monic) if k]
        radius = max(sizes, default=0) or 1
        roots = [radius * gmpy2.mpc(0.4, 0.9) ** (k + 1) for k in range(degree)]
        tolerance = gmpy2.exp2(-bits)
        for _ in range(100 + 3 * bits):
            settled = True
            for index, root in enumerate(roots):
                step = monic[0]
                for coefficient in monic[1:]:
                    step = step * root + coefficient
                step /= math.prod([root - other for other in roots if other is not root])
                roots[index] = root - step
                settled = settled and abs(step) <= tolerance * max(abs(root), tolerance)
            if settled:
                return roots
    raise ValueError
