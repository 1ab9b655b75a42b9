"""Multivariate Hensel lifting over any field, by total degree.

With the point moved to the origin, the monic factors in the first variable are power series in the
others, found one homogeneous part at a time. This is dense, so slower than `sparse`, but it needs
neither a large field nor luck, nor the factors' leading coefficients.
Reference: Moses and Yun, The EZ GCD algorithm (1973).

>>> from algebra import QQ
>>> x, y = Poly.generators("xy", QQ)
>>> print(SeriesLifting((x * y + 1) * (x + y), {"y": 2}, [x + 2, (2 * x + 1) / 2]).candidate([0]))
x*y + y^2
"""

from collections.abc import Hashable, Sequence
from functools import cached_property

from algebra._domains.basic import Element, Terms
from algebra._gcd.euclid import half_extended_gcd
from algebra._poly.packing import unpack
from algebra._poly.poly import Poly

Series = list[Poly]  # its homogeneous parts in all variables but the first


class SeriesLifting:
    """The factors of f that reduce to the given coprime, monic `images` at the point.

    `spare` degrees beyond what a true factor can have serve `is_plausible`.
    """

    def __init__(
        self, f: Poly, point: dict[Hashable, Element], images: list[Poly], spare: int = 0
    ) -> None:
        self.point = point
        shifted = _translated(f, point, 1)
        self.zero = zero = shifted * 0
        target = _graded(shifted)
        self._trace_degree = len(target) - 1
        target += [zero] * spare
        self.leader = _graded(shifted.leading(f.variables[0]))
        self.leader += [zero] * (len(target) - len(self.leader))
        self.factors = [[image.with_variables(f.variables)] for image in images]
        inverses = [half_extended_gcd(target[0] / g[0], g[0])[1] for g in self.factors]

        # products[i] is the leading coefficient times the first i factors.
        products = [self.leader]
        for factor in self.factors:
            products.append([products[-1][0] * factor[0]])
        for k in range(1, len(target)):
            middles = [self._part(p, g, k, 1) for p, g in zip(products, self.factors)]
            total = self.leader[k]
            for middle, factor in zip(middles, self.factors):
                total = total * factor[0] + middle
            error = target[k] - total
            for i, (factor, inverse) in enumerate(zip(self.factors, inverses)):
                factor.append(error % factor[0] * inverse % factor[0])
                ends = products[i][k] * factor[0] + products[i][0] * factor[k]
                products[i + 1].append(middles[i] + ends)

    def is_plausible(self, chosen: Sequence[int]) -> bool:
        """A cheap test that true factors pass: the sum of their roots obeys a degree bound."""
        return not Poly.sum([self._traces[i] for i in chosen])

    @cached_property
    def _traces(self) -> list[Poly]:
        """For each factor, the parts of too high a degree in the leader times its second term."""
        x, traces = self.zero.variables[0], []
        for factor in self.factors:
            second = [part.coefficient(x, factor[0].degree(x) - 1) for part in factor]
            high = range(self._trace_degree + 1, len(factor))
            traces.append(
                Poly.sum([self.zero, *[self._part(self.leader, second, k, 0) for k in high]])
            )
        return traces

    def candidate(self, chosen: Sequence[int]) -> Poly:
        """The leading coefficient times some factors: a multiple of the true one they make."""
        series = self.leader
        for i in chosen:
            series = [self._part(series, self.factors[i], k, 0) for k in range(len(series))]
        return _translated(Poly.sum(series), self.point, -1)

    def _part(self, a: Series, b: Series, k: int, skip: int) -> Poly:
        """The part of degree k in a b, without the first and last `skip` products."""
        pairs = [(a[j], b[k - j]) for j in range(skip, k + 1 - skip)]
        return Poly.sum([self.zero, *[p * q for p, q in pairs if p and q]])


def _translated(poly: Poly, point: dict[Hashable, Element], sign: int) -> Poly:
    for name, value in point.items():
        if value:
            moved = Poly.variable(name, poly.variables, poly.domain) + sign * value
            poly = poly.substitute({name: moved})
    return poly


def _graded(poly: Poly) -> Series:
    parts: dict[int, Terms] = {}
    for monomial, coefficient in poly._packed.items():
        degree = sum(unpack(monomial, len(poly.variables), poly._width)[1:])
        parts.setdefault(degree, {})[monomial] = coefficient
    return [poly._like(parts.get(k, {})) for k in range(max(parts) + 1)]
