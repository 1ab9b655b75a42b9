"""The modular gcd over a number field.

Euclid's algorithm there suffers enormous intermediate fractions. Modulo primes it does not: combine
the monic images by the Chinese remainder theorem until their fractions give a common divisor.
Reference: Encarnacion, Computing gcds of polynomials over algebraic number fields (1995).

>>> rational_reconstruction(34, 101)
mpq(1,3)
"""

from collections.abc import Callable

from gmpy2 import invert, isqrt, mpq, mpz, next_prime

from algebra._domains.basic import QQ, IntegersMod
from algebra._domains.extensions import Extension, RationalExtension
from algebra._errors import DivisionError
from algebra._poly.division import divides_both
from algebra._poly.poly import Poly

PRIME_BITS = 200  # Python's cost per operation hardly depends on it, so few large primes are best


def modular_gcd(a: Poly, b: Poly, gcd: Callable[[Poly, Poly], Poly]) -> Poly:
    """The monic gcd; `gcd` finds it for the images."""
    field = a.domain
    assert isinstance(field, RationalExtension)
    prime, modulus = mpz(1) << PRIME_BITS, mpz(1)
    residues: dict[tuple[int, ...], int] = {}
    leading: tuple[int, ...] = ()
    while True:
        prime = next_prime(prime)
        image = _image(a, b, field, IntegersMod(prime), gcd)
        if image is None:
            continue
        if image.is_constant():
            return a**0
        terms = dict(image.flatten().terms())
        if not leading or max(terms) < leading:  # every earlier prime was unlucky
            leading, residues, modulus = max(terms), {}, mpz(1)
        elif max(terms) > leading:
            continue
        inverse = invert(modulus, prime)
        for exponents in residues.keys() | terms.keys():
            known = residues.get(exponents, 0)
            residues[exponents] = (
                known + (terms.get(exponents, 0) - known) * inverse % prime * modulus
            )
        modulus *= prime
        fractions = {e: rational_reconstruction(r, modulus) for e, r in residues.items()}
        if None not in fractions.values():
            candidate = Poly(fractions, a.variables + field._symbols, QQ).with_domain(field)
            if divides_both(candidate, a, b):
                return candidate


def _image(
    a: Poly, b: Poly, field: RationalExtension, base: IntegersMod, gcd: Callable[[Poly, Poly], Poly]
) -> Poly | None:
    """The monic gcd modulo a prime; None if that loses a leading term or meets a zero divisor."""
    try:
        ring = Extension(field.minimal_polynomial.with_domain(base))
        images = [f.flatten().with_domain(ring) for f in (a, b)]
        for f, image in zip((a, b), images):
            ring.inverse(image.leading_coefficient())
            if image.terms()[0][0] != f.terms()[0][0]:
                return None
        return gcd(*images).monic()
    except DivisionError:
        return None


def rational_reconstruction(residue: int, modulus: int) -> mpq | None:
    """The fraction with this residue whose parts are well below the modulus's square root."""
    bound = isqrt(modulus >> 1 if modulus < 1 << 64 else modulus >> 20)
    previous, numerator, earlier, denominator = modulus, residue, 0, 1
    while numerator > bound:
        quotient, rest = divmod(previous, numerator)
        previous, numerator = numerator, rest
        earlier, denominator = denominator, earlier - quotient * denominator
    return mpq(numerator, denominator) if abs(denominator) <= bound else None
