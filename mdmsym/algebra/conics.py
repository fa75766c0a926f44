"""Functions along a circle or a parabola, with their integrals in closed form.

Both curves are traced by one parameter t and a pair of functions s and c:

    a circle:    s = sin t,   c = cos t,    so that c² = 1 − s²;
    a parabola:  s = sinh t,  c = cosh t,   so that c² = 1 + s², where s is its slope.

On either curve, the coordinates and the element of length are polynomials in s and c. The integral
of a polynomial in t, s and c is another such polynomial. So one rule gives every moment, rotation
and movement of an arch. A formula here is a scalar in the three symbols `T`, `S` and `C`.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cache, cached_property
from typing import ClassVar, NamedTuple

from flint import fmpq

from mdmsym.algebra.floats import InFloats, as_scalar, in_floats
from mdmsym.algebra.functions import PI, atan, cos, log, sin, sqrt, substitute
from mdmsym.algebra.point import Point, approximate
from mdmsym.algebra.polynomial import Polynomial
from mdmsym.algebra.scalar import ZERO, Scalar, monomial, total
from mdmsym.algebra.transcendental import Shape, Transcendental
from mdmsym.algebra.zeros import real_zeros
from mdmsym.errors import LimitError

NAMES = ("<t>", "<s>", "<c>")
T, S, C = map(Scalar.symbol, NAMES)
_SAME_PLACE = 1e-8


class Place(NamedTuple):
    """The values of t, s and c at one point of a curve."""

    t: Scalar
    s: Scalar
    c: Scalar


class Conic(ABC):
    """A length of a curve, along which a coordinate x runs from 0 at the `first` place."""

    sign: ClassVar[int]
    """The sign σ in c² = 1 + σs²."""

    def __init__(self, first: Place, rate: Scalar, point: Point) -> None:
        self.first, self.rate, self.point = first, rate, point
        self._places = {ZERO: first}

    @abstractmethod
    def _place(self, x: Scalar) -> Place: ...

    @abstractmethod
    def _coordinate(self, place: Place) -> Scalar: ...

    @abstractmethod
    def place_with(self, s: Scalar, c: Scalar, near: float) -> Place:
        """The place that has this s and c. Its t is the one that is `near` a given number."""

    @abstractmethod
    def numbers_at(self, x: float) -> tuple[float, float, float]:
        """The place at x, in floating point."""

    @property
    @abstractmethod
    def t_per_x(self) -> Scalar:
        """The formula of dt/dx."""

    def place(self, x: Scalar) -> Place:
        if x not in self._places:
            self._places[x] = self._place(x)
        return self._places[x]

    def coordinate(self, place: Place) -> Scalar:
        """The x of a place. The place is kept, since its s and c may be shorter than sin(x) is."""
        x = self._coordinate(place)
        self._places.setdefault(x, place)
        return x

    def reduced(self, formula: Scalar) -> Scalar:
        """The formula with no power of c above the first in its numerator."""
        square = 1 + self.sign * S**2
        terms = _terms(formula.numerator)
        if all(m < 2 for _, (_, _, m) in terms):
            return formula
        lowered = (x * T**n * S**k * square ** (m // 2) * C ** (m % 2) for x, (n, k, m) in terms)
        return total(lowered) / formula.denominator

    def derivative(self, formula: Scalar) -> Scalar:
        """The derivative with respect to t."""

        def of(polynomial: Scalar) -> Scalar:
            return total(
                x * T**n * S**k * C**m * (n / T + k * C / S + m * self.sign * S / C)
                for x, (n, k, m) in _terms(polynomial)
            )

        above, below = formula.numerator, formula.denominator
        return of(above) / below - formula * of(below) / below

    def antiderivative(self, formula: Scalar) -> Scalar:
        """An integral with respect to t, of a polynomial in t, s and c."""
        assert formula.denominator.symbols.isdisjoint(NAMES)
        return total(
            x * _integral(*powers, self.sign) for x, powers in _terms(self.reduced(formula))
        )


def _terms(formula: Scalar) -> list[tuple[Scalar, tuple[int, ...]]]:
    """Each term of a polynomial: its coefficient, and its powers of t, s and c."""
    terms = []
    for powers, term in formula.collect(lambda generator: generator.text in NAMES).items():
        exponents = {generator.text: n for generator, n in powers}
        terms.append((term / monomial(powers), tuple(exponents.get(x, 0) for x in NAMES)))
    return terms


@cache
def _integral(n: int, k: int, m: int, sign: int) -> Scalar:
    """The integral ∫ tⁿ sᵏ cᵐ dt, where m is 0 or 1, by parts.

    It rests on d(sᵏ⁺¹) = (k + 1)sᵏc dt, and on d(sᵏ⁻¹c) = [(k − 1)sᵏ⁻² + σk·sᵏ] dt.
    """
    if m:
        rest = n * _integral(n - 1, k + 1, 0, sign) if n else ZERO
        return (T**n * S ** (k + 1) - rest) / (k + 1)
    if not k:
        return T ** (n + 1) / (n + 1)
    rest = n * _integral(n - 1, k - 1, 1, sign) if n else ZERO
    rest += (k - 1) * _integral(n, k - 2, 0, sign) if k > 1 else ZERO
    return (T**n * S ** (k - 1) * C - rest) * sign / k


class ParabolicArc(Conic):
    """A length of a parabola, whose slope s grows by `rate` for each unit of x."""

    sign = 1

    @staticmethod
    def of_slope(s: Scalar, point: Point) -> Place:
        c, way = sqrt(1 + s**2, point), point.sign(s)
        return Place(way * log(c + way * s) if way else log(c + s), s, c)

    def _place(self, x: Scalar) -> Place:
        s = self.first.s + self.rate * x
        return self.of_slope(s, _knowing(self.point, x))

    def _coordinate(self, place: Place) -> Scalar:
        return (place.s - self.first.s) / self.rate

    def place_with(self, s: Scalar, c: Scalar, near: float) -> Place:
        return self.of_slope(s, self.point)

    @cached_property
    def _numbers(self) -> tuple[float, float]:
        return self.point.float(self.first.s), self.point.float(self.rate)

    def numbers_at(self, x: float) -> tuple[float, float, float]:
        s = self._numbers[0] + self._numbers[1] * x
        return math.asinh(s), s, math.hypot(1, s)

    @property
    def t_per_x(self) -> Scalar:
        return self.rate / C


def _knowing(point: Point, x: Scalar) -> Point:
    """The point, with a value for x too if that is a new symbol. No result depends on the value."""
    new = x.symbols - point.values.keys()
    return Point(point.values | dict.fromkeys(new, ZERO)) if new else point


class CircularArc(Conic):
    """A length of a circle. x is the angle from its first place, and the `rate` is 1 or −1."""

    sign = -1

    @staticmethod
    def of_sine(s: Scalar, c: Scalar, point: Point, near: float = 0.0) -> Place:
        angle = _angle_of(s, c, point)
        return Place(angle + 2 * PI * round((near - point.float(angle)) / math.tau), s, c)

    def _place(self, x: Scalar) -> Place:
        t, s, c = self.first
        sine, cosine = sin(x) * self.rate, cos(x)
        if not x.exact:
            t, s, c = map(approximate, self.first)
        return Place(t + self.rate * x, s * cosine + c * sine, c * cosine - s * sine)

    def _coordinate(self, place: Place) -> Scalar:
        angle = (place.t - self.first.t) * self.rate
        return angle if angle.exact else approximate(angle)

    def place_with(self, s: Scalar, c: Scalar, near: float) -> Place:
        return self.of_sine(s, c, self.point, near)

    @cached_property
    def _numbers(self) -> tuple[float, float]:
        return self.point.float(self.first.t), self.point.float(self.rate)

    def numbers_at(self, x: float) -> tuple[float, float, float]:
        t = self._numbers[0] + self._numbers[1] * x
        return t, math.sin(t), math.cos(t)

    @property
    def t_per_x(self) -> Scalar:
        return self.rate


def _angle_of(s: Scalar, c: Scalar, point: Point) -> Scalar:
    """An angle with this sine and cosine: a part of π, one of the user's, or an arctangent."""
    for angle in _likely_angles(s, c, point):
        if sin(angle) == s and cos(angle) == c:
            return angle
    way = point.sign(s) or 1
    if point.sign(c) < 0:
        return PI - 2 * way * atan(way * s / (1 - c))
    return 2 * way * atan(way * s / (1 + c))


def _likely_angles(s: Scalar, c: Scalar, point: Point) -> Iterator[Scalar]:
    degrees = Fraction(math.degrees(math.atan2(point.float(s), point.float(c))))
    if abs(degrees - degrees.limit_denominator(10)) < _SAME_PLACE:
        yield PI * Scalar.of(degrees.limit_denominator(10) / 180)
    generators = sorted(s.generators | c.generators, key=lambda g: g.text)
    for own in (g.argument for g in generators if g.kind in ("sin", "cos") and g.argument):
        yield from (way * own + PI * n / 2 for n in range(4) for way in (1, -1))


def value_at(formula: Scalar, place: Place, exactly: bool = True) -> Scalar:
    """A formula's value at a place.

    Unless it is found `exactly`, it is in digits wherever it would hold a logarithm or an
    arctangent of a number, or a number that is inexact already.
    """
    values = {name: x for name, x in zip(NAMES, place, strict=True) if name in formula.symbols}
    parts = [formula, *values.values()]
    is_awkward = any(g.kind in ("log", "atan") for x in parts for g in x.generators)
    if (is_awkward and not exactly) or not all(x.exact for x in parts):
        formula, values = approximate(formula), {n: approximate(x) for n, x in values.items()}
    return substitute(formula, values)


def shape_along(conic: Conic, formula: Scalar, variable: str, exactly: bool) -> Shape:
    """A formula as a function of the conic's x, which is a plain polynomial where it can be."""
    formula = conic.reduced(formula)
    used = formula.symbols.intersection(NAMES)
    if not used or (isinstance(conic, ParabolicArc) and used == {"<s>"}):
        return Polynomial.in_symbol(formula, "<s>").compose(conic.first.s, conic.rate)
    return ConicShape(formula, variable, conic.point, conic=conic, exactly=exactly)


@dataclass(frozen=True)
class ConicShape(Transcendental):
    """A formula in t, s and c, as a function of the x of its `conic`. Its derivatives are exact."""

    conic: Conic = field(kw_only=True)
    exactly: bool = field(kw_only=True)

    def __call__(self, x: Scalar) -> Scalar:
        return value_at(self.formula, self.conic.place(x), self.exactly)

    def number(self, x: Scalar) -> fmpq:
        place = self.conic.place(self.point.number(x))
        return Point(self.point.values | dict(zip(NAMES, place, strict=True))).value(self.formula)

    @cached_property
    def _in_floats(self) -> InFloats:
        return in_floats(self.formula, self.point, NAMES)

    def in_floats(self, x: float) -> float:
        return self._in_floats(*self.conic.numbers_at(x))

    def derivative(self) -> "ConicShape":
        slope = self.conic.reduced(self.conic.derivative(self.formula) * self.conic.t_per_x)
        return replace(self, formula=slope, order=self.order + 1)

    @cached_property
    def _in_numbers(self) -> Scalar | None:
        """A multiple of the formula that holds none of the frame's symbols, if there is one."""
        terms = _terms(self.formula.numerator)
        with suppress(LimitError):
            scaled = self.formula.numerator / terms[0][0] if terms else ZERO
            if scaled.symbols <= {*NAMES}:
                return scaled
        return None

    def is_fixed(self, start: Scalar, stop: Scalar) -> bool:
        ends = (self.conic.place(x).s for x in (start, stop))
        return self._in_numbers is not None and not any(s.symbols for s in ends)

    def zero_near(self, x: float, start: Scalar, stop: Scalar) -> Scalar:
        """A zero that was found in floating point, in closed form if it has a short one."""
        if not self.is_fixed(start, stop):
            return as_scalar(x)
        t, s, c = self.conic.numbers_at(x)
        for exact in self._possible_zeros():
            square = 1 + self.conic.sign * exact**2
            if square.is_rational and abs(self.point.float(exact) - s) < _SAME_PLACE:
                place = self.conic.place_with(exact, sqrt(square) * (1 if c > 0 else -1), t)
                return self.conic.coordinate(place)
        if isinstance(self.conic, CircularArc):
            return as_scalar(x)
        return (as_scalar(s) - self.conic.first.s) / self.conic.rate

    def _possible_zeros(self) -> list[Scalar]:
        """The exact values of s at which a + b·c may be zero: the zeros of a² − b²c²."""
        formula = self._in_numbers
        if formula is None or "<t>" in formula.symbols or not formula.exact:
            return []
        conjugate = substitute(formula, {"<c>": -C})
        product = self.conic.reduced(formula * conjugate) if conjugate != formula else formula
        zeros = real_zeros(Polynomial.in_symbol(product, "<s>"), self.point)
        return [zero for zero in zeros if zero.exact]
