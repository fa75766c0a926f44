"""Where a polynomial changes sign."""

from typing import Any

from flint import ctx, fmpq_poly

from mdmsym.algebra.functions import sqrt
from mdmsym.algebra.point import Point, approximate, midpoint
from mdmsym.algebra.polynomial import Polynomial
from mdmsym.algebra.rounding import PRECISION
from mdmsym.algebra.scalar import Scalar
from mdmsym.errors import LimitError

_X = "<x>"
_LONGEST_RADICAND = 60


def sign_changes(polynomial: Polynomial, start: Scalar, end: Scalar, point: Point) -> list[Scalar]:
    """The places strictly between `start` and `end` where the sign changes, in order.

    They are closed forms where a factor is linear or quadratic. Otherwise they are inexact:
    multiples of `end` if the shape `is_fixed`, or else plain numbers that hold at `point`.
    """
    if polynomial.degree < 1:
        return []
    try:
        zeros = [x for factor in _odd_factors(polynomial) for x in _zeros(factor, end, point)]
    except LimitError:
        zeros = _by_numbers(polynomial, point.number(end), point)
    low, high = point.number(start), point.number(end)
    inside = [x for x in zeros if (point.number(x) - low).num > 0 < (high - point.number(x)).num]
    return sorted(inside, key=point.value)


def is_fixed(polynomial: Polynomial, scale: Scalar) -> bool:
    """Whether the zeros stay at the same multiples of `scale`, whatever the symbols' values."""
    scaled = [c * scale**n for n, c in enumerate(polynomial.coefficients) if c]
    try:
        return not any((c / scaled[0]).simplified().symbols for c in scaled)
    except LimitError:
        return False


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
    return _by_numbers(factor, scale if is_fixed(factor, scale) else point.number(scale), point)


def _by_numbers(polynomial: Polynomial, unit: Scalar, point: Point) -> list[Scalar]:
    size = point.value(unit)
    numeric: Any = fmpq_poly(
        [point.value(c) * size**n for n, c in enumerate(polynomial.coefficients)]
    )
    with ctx.workprec(PRECISION):
        roots = [z.real for z, n in numeric.complex_roots() if n % 2 and z.imag == 0]
    return [unit * Scalar.of(midpoint(root), exact=False) for root in roots]
