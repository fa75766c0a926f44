"""Where a polynomial changes sign."""

from typing import Any

from flint import ctx, fmpq_poly

from mdmsym.algebra.functions import sqrt
from mdmsym.algebra.point import Point, approximate, midpoint
from mdmsym.algebra.polynomial import Polynomial
from mdmsym.algebra.rounding import PRECISION
from mdmsym.algebra.scalar import Scalar

_X = "<x>"
_LONGEST_RADICAND = 60


def sign_changes(polynomial: Polynomial, start: Scalar, end: Scalar, point: Point) -> list[Scalar]:
    """The places strictly between `start` and `end` where the sign changes, in order.

    They are closed forms where a factor is linear or quadratic. Otherwise they are inexact:
    multiples of `end` if the shape `is_fixed`, or else plain numbers that hold at `point`.
    """
    if polynomial.degree < 1:
        return []
    zeros = [zero for factor in _odd_factors(polynomial) for zero in _zeros(factor, end, point)]
    inside = [x for x in zeros if point.sign(x - start) > 0 and point.sign(end - x) > 0]
    return sorted(inside, key=point.value)


def is_fixed(polynomial: Polynomial, scale: Scalar) -> bool:
    """Whether the zeros stay at the same multiples of `scale`, whatever the symbols' values."""
    scaled = [c * scale**n for n, c in enumerate(polynomial.coefficients) if c]
    return not any((c / scaled[0]).simplified().symbols for c in scaled)


def _odd_factors(polynomial: Polynomial) -> list[Polynomial]:
    if polynomial.degree == 1 or not all(c.exact for c in polynomial.coefficients):
        return [polynomial]
    if sum(c.size for c in polynomial.coefficients) > 10 * _LONGEST_RADICAND:
        return [polynomial]
    _, factors = polynomial(Scalar.symbol(_X)).numerator.factors()
    return [
        Polynomial.in_symbol(factor, _X) for factor, n in factors if n % 2 and _X in factor.symbols
    ]


def _zeros(factor: Polynomial, scale: Scalar, point: Point) -> list[Scalar]:
    if not point.sign(factor.coefficients[-1]):
        lower = Polynomial.of(*factor.coefficients[:-1])
        return _zeros(lower, scale, point) if lower.degree > 0 else []
    if factor.degree == 1:
        return [-factor.coefficients[0] / factor.coefficients[1]]
    if factor.degree == 2 and sum(c.size for c in factor.coefficients) <= _LONGEST_RADICAND:
        c, b, a = factor.coefficients
        middle = -b / (2 * a)
        square = middle**2 - c / a
        if point.sign(square) <= 0:
            return []
        if not square.symbols and not square.is_rational:
            square = approximate(square)
        half_gap = sqrt(square, point)
        return [middle - half_gap, middle + half_gap]
    numeric: Any = fmpq_poly([point.value(c * scale**n) for n, c in enumerate(factor.coefficients)])
    with ctx.workprec(PRECISION):
        roots = [z.real for z, n in numeric.complex_roots() if n % 2 and z.imag == 0]
    unit = scale if is_fixed(factor, scale) else Scalar.of(point.value(scale))
    return [unit * Scalar.of(midpoint(root), exact=False) for root in roots]
