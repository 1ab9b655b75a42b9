"""The heuristic gcd over the integers: evaluate, take one integer gcd, and read off its digits.

Each variable gets a value so large that a polynomial's coefficients are the digits of its value.
If the digits of the integer gcd spell a common divisor, that is the greatest one. Dividing is not
needed to see so: a product whose coefficients are still digits equals any polynomial of its value.
Reference: Char, Geddes and Gonnet, GCDHEU (1989).

>>> x, y = Poly.generators("xy")
>>> print(*heuristic_cofactors(x**2 - y**2, 2 * x + 2 * y, [2, 2]), sep=", ")
x + y, x - y, 2
"""

import math
from collections.abc import Sequence

import gmpy2
from gmpy2 import mpz

from algebra._dense.kronecker import digit_width, digits, number
from algebra._dense.modular import to_dense
from algebra._domains.basic import Terms
from algebra._limits import check_size
from algebra._poly.folding import height
from algebra._poly.poly import Poly

ATTEMPTS = 6
MARGIN = 10  # bits of room for a factor that the two values share by chance
_ONE = mpz(1)


def digit_bits(a: Poly, b: Poly) -> int:
    """The size of the first variable's value; the whole image has this many bits per monomial."""
    terms = len(a._packed) + len(b._packed)
    return max(height(a._packed), height(b._packed)) + terms.bit_length() + MARGIN


def heuristic_cofactors(
    a: Poly, b: Poly, degrees: Sequence[int], bits: int = 0
) -> tuple[Poly, Poly, Poly] | None:
    """The gcd and both cofactors, or None after repeated bad luck. `degrees` bound a's and b's."""
    bits = bits or digit_bits(a, b)
    content = math.gcd(*a._packed.values(), *b._packed.values())
    for attempt in range(ATTEMPTS):
        point = _Point(degrees, a._width, bits << attempt, attempt)
        first, second = point.value(a), point.value(b)
        value = gmpy2.gcd(first, second)
        if (value // content).bit_length() < point.bits:
            if content == 1:
                return a._like({0: 1}), a, b
            return a._like({0: content}), a / content, b / content
        spelled = point.spell(value // content, degrees)
        if spelled is None:
            continue
        common, room = spelled
        chance = math.gcd(*common.values())
        if chance != content:
            common = {m: c // chance * content for m, c in common.items()}
        value //= chance
        spare = point.bits - 1 - sum(map(abs, common.values())).bit_length()
        left, right = point.spell(first // value, room), point.spell(second // value, room)
        if left and right and max(height(left[0]), height(right[0])) <= spare:
            return a._like(common), a._like(left[0]), a._like(right[0])
    return None


class _Point:
    """A value for each variable in use, each larger than all that the later variables can spell."""

    def __init__(self, degrees: Sequence[int], width: int, bits: int, attempt: int) -> None:
        self.bits = bits
        self.width = width
        self.levels: list[tuple[int, int, mpz]] = []  # index, shift and value, last variable first
        value, previous = _ONE << bits, 0
        for index in range(len(degrees) - 1, -1, -1):
            if degree := degrees[index]:
                if previous:
                    # A plain power would share roots of unity with many pairs of cofactors.
                    value = value ** (previous + 1) + 74 * (index + attempt) + 29
                if degree > 100 or value.bit_length() > 100_000:
                    check_size(1, 4 * degree * value.bit_length(), "the heuristic gcd's integer")
                self.levels.append((index, (len(degrees) - 1 - index) * width, value))
                previous = degree
        self.is_long = len(self.levels) == 1 and previous > 30
        if self.is_long:
            self.bits = digit_width(bits)

    def value(self, poly: Poly) -> mpz:
        terms = poly._packed
        if self.is_long:
            shift = self.levels[0][1]
            return number(
                to_dense(poly._like({m >> shift: c for m, c in terms.items()})), self.bits
            )
        for _, shift, value in self.levels:
            mask = ((1 << self.width) - 1) << shift
            powers = {0: _ONE}
            result: Terms = {}
            for monomial, coefficient in terms.items():
                if field := monomial & mask:
                    monomial -= field
                    if field not in powers:
                        powers[field] = value ** (field >> shift)
                    coefficient *= powers[field]
                result[monomial] = (
                    result[monomial] + coefficient if monomial in result else coefficient
                )
            terms = result
        return mpz(terms[0])

    def spell(self, value: mpz, degrees: Sequence[int]) -> tuple[Terms, list[int]] | None:
        """The polynomial with this value and what is left of `degrees`; None if it exceeds them."""
        terms: Terms = {0: value}
        room = list(degrees)
        for index, shift, radix in reversed(self.levels):
            last = shift == self.levels[0][1]
            half, unit = radix >> 1, 1 << shift
            result: Terms = {}
            longest = 0
            for monomial, rest in terms.items():
                if last and (self.is_long or rest.bit_length() > 8 * self.bits):
                    row = digits(rest, self.bits)
                    result.update({monomial + (k << shift): c for k, c in enumerate(row) if c})
                    length = len(row)
                else:
                    length = 0
                    while rest:
                        rest, digit = divmod(rest + half, radix)
                        if digit := digit - half:
                            result[monomial] = int(digit) if last else digit
                        monomial += unit
                        length += 1
                if length > longest:
                    longest = length
            room[index] -= longest - 1
            if room[index] < 0:
                return None
            terms = result
        return terms, room
