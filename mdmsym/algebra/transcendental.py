"""Any formula in one variable as a shape: a polynomial, one with waves, or something else."""

from __future__ import annotations

from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

from flint import fmpq

from mdmsym.algebra.floats import as_scalar
from mdmsym.algebra.functions import substitute
from mdmsym.algebra.point import Point
from mdmsym.algebra.polynomial import Polynomial
from mdmsym.algebra.scalar import Scalar
from mdmsym.algebra.waves import function_of

_STEP = Scalar.of(Fraction(1, 10**30))
"""The step of a derivative by differences. The arithmetic has 150 digits."""


@dataclass(frozen=True)
class Transcendental:
    """A formula whose `variable` is in a logarithm, a root or a denominator, as on a haunch.

    With an `order`, it is that derivative of the formula, and is known only in numbers.
    """

    formula: Scalar
    variable: str
    point: Point
    order: int = 0

    def __bool__(self) -> bool:
        return True

    def __call__(self, x: Scalar) -> Scalar:
        if self.order:
            return Scalar.of(self.number(x), exact=False)
        return substitute(self.formula, {self.variable: x}, self.point)

    def __mul__(self, factor: Scalar) -> Transcendental:
        return replace(self, formula=self.formula * factor)

    def number(self, x: Scalar) -> fmpq:
        """The value at x, with the point's values for the symbols."""
        if not self.order:
            return Point(self.point.values | {self.variable: x}).value(self.formula)
        lower = replace(self, order=self.order - 1)
        slope: fmpq = (lower.number(x + _STEP) - lower.number(x - _STEP)) / (2 * _STEP.num)
        return slope

    def in_floats(self, x: float) -> float:
        return float(self.number(Scalar.of(Decimal(x))))

    def derivative(self) -> Transcendental:
        return replace(self, order=self.order + 1)

    def is_fixed(self, start: Scalar, stop: Scalar) -> bool:
        """Whether its zeros between two places stay where they are, whatever the symbols."""
        return self.formula.symbols == {self.variable} and not stop.symbols

    def zero_near(self, x: float, start: Scalar, stop: Scalar) -> Scalar:
        """A zero between two places, which was found in floating point."""
        return as_scalar(x)


Shape: TypeAlias = Polynomial | Transcendental


def shape_of(formula: Scalar, variable: str, point: Point) -> Shape:
    """A formula as a function of one of its symbols."""
    is_inside = any(g.kind != "symbol" and variable in g.symbols for g in formula.generators)
    if not is_inside and variable not in formula.denominator.symbols:
        return Polynomial.in_symbol(formula, variable)
    try:
        return function_of(formula, variable)
    except ArithmeticError:
        return Transcendental(formula, variable, point)
