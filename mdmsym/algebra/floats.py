"""Between exact scalars and floating point, in both directions."""

import math
from collections.abc import Callable, Sequence
from decimal import Decimal

from mdmsym.algebra.point import Point
from mdmsym.algebra.ring import Generator
from mdmsym.algebra.scalar import Scalar, monomial

InFloats = Callable[..., float]
_TRUSTED_DIGITS = 10


def as_scalar(number: float) -> Scalar:
    """A float as an inexact scalar, cut to the digits that can be trusted."""
    return Scalar.of(Decimal(f"{number:.{_TRUSTED_DIGITS}g}"), exact=False)


def in_floats(value: Scalar, point: Point, variables: Sequence[str]) -> InFloats:
    """The formula as a function of the `variables`, with the point's values for other symbols."""

    def varies(generator: Generator) -> bool:
        return not generator.symbols.isdisjoint(variables)

    generators = list(filter(varies, value.generators))
    functions = [_generator_in_floats(each, point, variables) for each in generators]
    above, below = (
        [
            (point.float(term / monomial(powers)), [(generators.index(g), n) for g, n in powers])
            for powers, term in side.collect(varies).items()
        ]
        for side in (value.numerator, value.denominator)
    )

    def quotient(*numbers: float) -> float:
        values = [function(*numbers) for function in functions]
        return _sum_of(above, values) / _sum_of(below, values)

    return quotient


def _sum_of(terms: Sequence[tuple[float, list[tuple[int, int]]]], values: list[float]) -> float:
    result = 0.0
    for term, powers in terms:
        for index, exponent in powers:
            term *= values[index] ** exponent
        result += term
    return result


def _generator_in_floats(generator: Generator, point: Point, variables: Sequence[str]) -> InFloats:
    if generator.argument is None:
        index = variables.index(generator.text)
        return lambda *numbers: numbers[index]
    argument = in_floats(generator.argument, point, variables)
    if generator.kind == "root":  # Rounding may take a radicand of zero just below it.
        return lambda *numbers: max(0.0, argument(*numbers)) ** (1 / generator.degree)
    function = getattr(math, generator.kind)
    return lambda *numbers: function(argument(*numbers))
