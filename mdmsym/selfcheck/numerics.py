"""Long decimals, Gauss's quadrature and least squares.

Floating point would not do: a frame may have one member a million million times as stiff as the
next, and the checks must not then fail by their own rounding.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from decimal import Context, Decimal, localcontext
from functools import cache
from math import cos, pi

from mdmsym.algebra import Point, Scalar
from mdmsym.algebra.linear import elimination_order

NIL = Decimal(0)
_CONTEXT = Context(prec=110)
_QUADRATURE_ERROR = Decimal("1e-16")
_MOST_LENGTHS = 400


def long_decimals() -> AbstractContextManager[Context]:
    return localcontext(_CONTEXT)


def to_decimal(point: Point, value: Scalar) -> Decimal:
    if not value:
        return NIL
    number = point.value(value)
    return Decimal(int(number.p)) / Decimal(int(number.q))


def to_scalar(value: Decimal) -> Scalar:
    return Scalar.of(Decimal(f"{value:.40g}"), exact=False)


@cache
def _gauss_rule(count: int) -> list[tuple[Decimal, Decimal]]:
    """Places from 0 to 1 and their weights, from the zeros of Legendre's polynomial."""
    rule = []
    for index in range(count):
        x = Decimal(cos(pi * (index + 0.75) / (count + 0.5)))
        for _ in range(10):  # Newton's method, which doubles the digits each time.
            before, value = Decimal(1), x
            for n in range(2, count + 1):
                before, value = value, ((2 * n - 1) * x * value - (n - 1) * before) / n
            slope = count * (x * value - before) / (x * x - 1)
            x -= value / slope
        rule.append(((1 - x) / 2, 1 / ((1 - x * x) * slope**2)))
    return rule


def gauss_points(start: Decimal, stop: Decimal, count: int) -> Iterator[tuple[Decimal, Decimal]]:
    """Places and weights that integrate a polynomial of degree 2·count − 1 exactly."""
    for place, weight in _gauss_rule(count):
        yield start + (stop - start) * place, (stop - start) * weight


def points_to_integrate(
    function: Callable[[Decimal], Decimal], start: Decimal, stop: Decimal, is_simple: bool = True
) -> list[tuple[Decimal, Decimal]]:
    """Enough places and weights to integrate this smooth function, times a low polynomial.

    Only if it `is_simple`, as a straight line is, may a few of them do. The halving has a limit,
    since a function that is nothing but rounding never settles.
    """
    points: list[tuple[Decimal, Decimal]] = []
    lengths = [(start, stop)]
    for a, b in lengths:
        for counts in ((3, 4), (9, 12)) if is_simple and len(lengths) == 1 else ((9, 12),):
            coarse, fine = (list(gauss_points(a, b, count)) for count in counts)
            values = [function(x) * weight for x, weight in fine]
            error = sum(values, NIL) - sum((function(x) * weight for x, weight in coarse), NIL)
            if is_settled := abs(error) <= _QUADRATURE_ERROR * sum(map(abs, values), NIL):
                break
        if is_settled or len(lengths) > _MOST_LENGTHS:
            points += fine
        else:
            lengths += [(a, (a + b) / 2), ((a + b) / 2, b)]
    return sorted(points)


@dataclass(frozen=True)
class Linear:
    """A constant, plus a coefficient times each of some unknowns."""

    constant: Decimal = NIL
    coefficients: Mapping[Hashable, Decimal] = field(default_factory=dict)

    @staticmethod
    def unknown(name: Hashable) -> Linear:
        return Linear(NIL, {name: Decimal(1)})

    def __add__(self, other: Linear | Decimal) -> Linear:
        if isinstance(other, Decimal):
            return Linear(self.constant + other, self.coefficients)
        coefficients = dict(self.coefficients)
        for name, coefficient in other.coefficients.items():
            coefficients[name] = coefficients.get(name, NIL) + coefficient
        return Linear(self.constant + other.constant, coefficients)

    def __mul__(self, factor: Decimal) -> Linear:
        if not factor:
            return Linear()
        scaled = {name: coefficient * factor for name, coefficient in self.coefficients.items()}
        return Linear(self.constant * factor, scaled)

    def __sub__(self, other: Linear | Decimal) -> Linear:
        return self + other * Decimal(-1)

    def at(self, values: Mapping[Hashable, Decimal]) -> Decimal:
        return sum((x * values[name] for name, x in self.coefficients.items()), self.constant)


def least_squares(rows: Iterable[Linear]) -> dict[Hashable, Decimal]:
    """The unknowns that make the sum of the rows' squares least, by the normal equations."""
    index: dict[Hashable, int] = {}
    matrix: list[dict[int, Decimal]] = []
    side: list[Decimal] = []
    for row in rows:
        for name in row.coefficients:
            if name not in index:
                index[name] = len(index)
                matrix.append({})
                side.append(NIL)
        entries = [(index[name], x) for name, x in row.coefficients.items()]
        for i, a in entries:
            side[i] -= a * row.constant
            for j, b in entries:
                matrix[i][j] = matrix[i].get(j, NIL) + a * b
    solution = _solve_symmetric(matrix, side)
    return {name: solution[i] for name, i in index.items()}


def _solve_symmetric(matrix: list[dict[int, Decimal]], side: list[Decimal]) -> dict[int, Decimal]:
    pivots = []
    for pivot, below in elimination_order(matrix):
        head = matrix[pivot]
        diagonal = head.pop(pivot)
        for index in below:
            row = matrix[index]
            multiple = row.pop(pivot) / diagonal
            side[index] -= multiple * side[pivot]
            for column, entry in head.items():
                row[column] = row.get(column, NIL) - multiple * entry
        pivots.append((pivot, diagonal))
    solution: dict[int, Decimal] = {}
    for pivot, diagonal in reversed(pivots):
        known = sum((entry * solution[column] for column, entry in matrix[pivot].items()), NIL)
        solution[pivot] = (side[pivot] - known) / diagonal
    return solution
