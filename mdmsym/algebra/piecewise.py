"""A function that has one formula on each of several pieces, with its zeros and its extremes.

In symbols, the piece that holds a zero or a peak is judged at one point: the frame's values. Each
method named `choices_of_…` gives the signs on which such a result rests, and `Conditions` turns
those into the conditions under which it holds. A result that has no usable closed form is given
in numbers at the point, and is marked as not general.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from typing import TypeVar

from mdmsym.algebra.arcs import Arc, SampledArc
from mdmsym.algebra.conditions import Choice, at_least_zero, by_sign
from mdmsym.algebra.floats import as_scalar
from mdmsym.algebra.point import Point
from mdmsym.algebra.polynomial import Polynomial
from mdmsym.algebra.scalar import ZERO, Scalar
from mdmsym.algebra.transcendental import Shape, Transcendental
from mdmsym.algebra.waves import mapped, scalars_of, waves_of
from mdmsym.algebra.zeros import can_be_followed, choices_behind, is_fixed, sign_changes
from mdmsym.errors import LimitError

LEAST, GREATEST, LARGEST = -1, 1, 0
"""The senses of an extreme. The largest is the greatest in size, whatever its sign."""
_MORE_DERIVATIVES = 4
"""The derivatives tried beyond one for each coefficient. A wave's never run out."""


@dataclass(frozen=True)
class Candidate:
    """A value that may be an extreme. Unless it `is_general`, it holds only at the point."""

    value: Scalar
    is_general: bool = field(default=True, kw_only=True)


@dataclass(frozen=True)
class Station(Candidate):
    """The value of a function at the place `x`."""

    x: Scalar


C = TypeVar("C", bound=Candidate)


def extreme(candidates: Iterable[C], sense: int, point: Point) -> C:
    """The least, the greatest or the largest of some candidates. Of equals, it is the first.

    It is not general if it had to be compared with one that is not.
    """
    rivals = list(candidates)
    if sense == LARGEST:
        best = max(rivals, key=lambda each: abs(point.float(each.value)))
    else:
        best = max(rivals, key=lambda each: sense * point.value(each.value))
    return replace(best, is_general=all(each.is_general for each in rivals))


def never_beyond(value: Scalar, limit: Scalar, sense: int) -> Choice:
    """The choice that a value does not pass the extreme `limit`."""
    if sense == LARGEST:
        return at_least_zero(limit - value, limit + value)
    return at_least_zero((limit - value) * sense)


@dataclass(frozen=True, eq=False)
class Piece:
    """One smooth `shape`, from `start` to `stop`."""

    start: Scalar
    stop: Scalar
    shape: Shape
    point: Point

    @cached_property
    def is_empty(self) -> bool:
        """Whether its ends coincide at the point, as two symbolic places can."""
        return not self.point.sign(self.stop - self.start)

    @property
    def polynomial(self) -> Polynomial:
        """The shape, which must not be transcendental."""
        assert isinstance(self.shape, Polynomial)
        return self.shape

    @cached_property
    def limits(self) -> tuple[float, float]:
        return self.point.float(self.start), self.point.float(self.stop)

    @cached_property
    def arc(self) -> Arc:
        """The piece in floating point."""
        if isinstance(self.shape, Transcendental):
            return SampledArc.through(self.shape, self.limits)
        return Arc.of(self.shape, self.limits, self.point)

    @cached_property
    def derivative(self) -> Piece:
        return replace(self, shape=self.shape.derivative())

    @cached_property
    def zeros(self) -> list[Scalar]:
        """The places strictly between the ends where the sign changes."""
        if isinstance(self.shape, Transcendental):
            return [self.shape.zero_near(x, self.start, self.stop) for x in self.arc.zeros]
        return sign_changes(self.shape, self.start, self.stop, self.point)

    def zero_near(self, x: float) -> Scalar:
        """The closed form of a zero that was found in floating point."""
        return min(self.zeros, key=lambda zero: abs(self.point.float(zero) - x))

    def place_of(self, x: float) -> Scalar:
        """The closed form of one of the arc's stations: an end, or a turning point."""
        if x in self.limits:
            return self.start if x == self.arc.start else self.stop
        return self.derivative.zero_near(x)

    def area(self, start: Scalar, stop: Scalar) -> Scalar:
        """The area between two places. Where that has no closed form, it is found in numbers."""
        if isinstance(self.shape, Polynomial):
            return self.shape.integral(start)(stop)
        return as_scalar(self.arc.integral(self.point.float(start), self.point.float(stop)))

    @cached_property
    def areas(self) -> list[Scalar]:
        """The closed form of each of the arc's areas."""
        places = (self.start, *map(self.zero_near, self.arc.zeros), self.stop)
        sums = map(self.polynomial.integral(self.start), places)
        return [after - before for before, after in pairwise(sums)]

    @cached_property
    def first_sign(self) -> int:
        """The sign just after the start, which is 0 only if the piece is zero all along."""
        if isinstance(self.shape, Transcendental):
            area = self.arc.areas[0]
            return (area > 0) - (area < 0)
        return next(filter(None, map(self.point.sign, _derivatives(self.shape, self.start))), 0)

    def number_at(self, x: Scalar) -> Scalar:
        """The value at x with the point's values put in first, so that no formula can grow."""
        if isinstance(self.shape, Transcendental):
            return Scalar.of(self.shape.number(x), exact=False)
        return mapped(self.shape, self.point.number)(self.point.number(x))

    def is_general(self, zero: Scalar) -> bool:
        """Whether one of its zeros is right for other values of the symbols too."""
        if isinstance(self.shape, Transcendental):
            return self.can_be_followed
        return zero.exact or bool(zero.symbols) or is_fixed(self.shape, self.stop)

    @property
    def can_be_followed(self) -> bool:
        """Whether `choices_of_zeros` covers all of its zeros, as the symbols change."""
        if isinstance(self.shape, Transcendental):
            return self.shape.is_fixed(self.start, self.stop)
        return can_be_followed(self.shape, self.stop)

    def choices_of_zeros(self) -> Iterator[Choice]:
        if isinstance(self.shape, Polynomial):
            yield from choices_behind(self.shape, self.start, self.stop, self.point)


@dataclass(frozen=True, eq=False)
class Piecewise:
    """A function of x, such as the moment along a member. Its pieces are in order, and may jump."""

    pieces: Sequence[Piece]

    @property
    def point(self) -> Point:
        return self.pieces[0].point

    @cached_property
    def real_pieces(self) -> list[Piece]:
        """The pieces that have some length at the point."""
        return [piece for piece in self.pieces if not piece.is_empty]

    def values_at(self, x: Scalar) -> list[Scalar]:
        """The value at x of each piece that reaches it: two at a break, and none outside."""
        sign = self.point.sign
        return [p.shape(x) for p in self.pieces if sign(x - p.start) >= 0 and sign(p.stop - x) >= 0]

    def __add__(self, other: Polynomial) -> Piecewise:
        return Piecewise([replace(piece, shape=piece.polynomial + other) for piece in self.pieces])

    @cached_property
    def derivative(self) -> Piecewise:
        return Piecewise([piece.derivative for piece in self.pieces])

    @cached_property
    def integral(self) -> Piecewise:
        """The integral from the start to x. No piece may be transcendental."""
        pieces, so_far = [], ZERO
        for piece in self.pieces:
            shape = piece.polynomial.integral(piece.start) + Polynomial.of(so_far)
            pieces.append(replace(piece, shape=shape))
            so_far = shape(piece.stop)
        return Piecewise(pieces)

    @cached_property
    def _crossings(self) -> list[tuple[int, Scalar]]:
        """Each of the `zeros`, after the index of its piece among the `real_pieces`."""
        found: list[tuple[int, Scalar]] = []
        before, last = 0, 0
        for index, piece in enumerate(self.real_pieces):
            if sign := piece.first_sign:
                if sign * before < 0:
                    found.append((last, self.real_pieces[last].stop))
                found += ((index, x) for x in piece.zeros)
                before, last = sign * (-1) ** len(piece.zeros), index
        return found

    @property
    def zeros(self) -> list[Scalar]:
        """The places between the ends where the function passes through zero, or jumps across."""
        return [x for _, x in self._crossings]

    @cached_property
    def zeros_are_general(self) -> bool:
        """Whether the zeros hold in symbols, and were not found or ruled out only in numbers."""
        pieces = self.real_pieces
        return all(piece.can_be_followed for piece in pieces) and all(
            pieces[index].is_general(x) for index, x in self._crossings
        )

    @cached_property
    def turning_points(self) -> list[Station]:
        """The stations where the slope changes sign."""
        return [_turn(self.real_pieces[index], x) for index, x in self.derivative._crossings]

    @cached_property
    def peaks(self) -> list[Station]:
        """The turning points, and then both sides of each jump."""
        peaks = list(self.turning_points)
        for left, right in pairwise(self.real_pieces):
            sides = [Station(piece.shape(left.stop), left.stop) for piece in (left, right)]
            if sides[0].value != sides[1].value:
                peaks += [station for station in sides if station not in peaks]
        return peaks

    @cached_property
    def stations(self) -> list[Station]:
        """The peaks and then the two ends: everywhere that an extreme can be."""
        first, last = self.real_pieces[0], self.real_pieces[-1]
        ends = [Station(p.shape(x), x) for p, x in ((first, first.start), (last, last.stop))]
        return [*self.peaks, *ends]

    def extreme(self, sense: int) -> Station:
        """The `LEAST`, the `GREATEST` or the `LARGEST` value, and its place."""
        best = extreme(self.stations, sense, self.point)
        slopes = (x.derivative for x in self.real_pieces if isinstance(x.shape, Transcendental))
        return best if all(x.can_be_followed for x in slopes) else replace(best, is_general=False)

    def choices_of_lengths(self) -> Iterator[Choice]:
        return (by_sign(piece.stop - piece.start) for piece in self.pieces)

    def choices_of_zeros(self) -> Iterator[Choice]:
        yield from self.choices_of_lengths()
        pieces = [p for p in self.real_pieces if p.shape and isinstance(p.shape, Polynomial)]
        for piece in pieces:
            yield from piece.choices_of_zeros()
            if not piece.first_sign:
                yield from map(by_sign, scalars_of(piece.polynomial))
        for left, right in pairwise(pieces):
            before = next(filter(None, _derivatives(left.polynomial, left.stop)))
            after = next(filter(None, _derivatives(right.polynomial, right.start)))
            yield by_sign(before, after)

    def choices_of_extreme(self, sense: int) -> Iterator[Choice]:
        yield from self.derivative.choices_of_zeros()
        if (best := self.extreme(sense)).is_general:
            yield from (never_beyond(other.value, best.value, sense) for other in self.stations)

    def choices_of_bound(self, limit: Scalar, sense: int) -> list[Choice] | None:
        """The choices under which no value is less, or greater, than `limit`.

        It is None if that is known only in numbers.
        """
        choices, values = list(self.choices_of_lengths()), []
        bounds = [_simple_bounds(piece, limit, sense) for piece in self.real_pieces]
        if None not in bounds:
            for own_values, own_choices in filter(None, bounds):
                values += own_values
                choices += own_choices
        elif all(station.is_general for station in self.stations):
            values = [station.value for station in self.stations]
            choices += self.derivative.choices_of_zeros()
        else:
            return None
        return [*choices, *(never_beyond(value, limit, sense) for value in values)]


def _turn(piece: Piece, x: Scalar) -> Station:
    """The station at a zero of the slope: in closed form, or else in numbers."""
    with suppress(LimitError):
        if piece.derivative.is_general(x):
            return Station(piece.shape(x), x)
    return Station(piece.number_at(x), piece.point.number(x), is_general=False)


def _derivatives(shape: Polynomial, x: Scalar) -> Iterator[Scalar]:
    """The value at x, then the slope, and so on."""
    for _ in range(len(scalars_of(shape)) + _MORE_DERIVATIVES if shape else 0):
        yield shape(x)
        shape = shape.derivative()


def _simple_bounds(
    piece: Piece, limit: Scalar, sense: int
) -> tuple[list[Scalar], list[Choice]] | None:
    """Values that a line or a parabola cannot pass, and the choices on which that rests.

    They hold wherever the vertex is, so they need few conditions. Any other shape gives None.
    """
    shape, point = piece.shape, piece.point
    if isinstance(shape, Transcendental) or waves_of(shape) or shape.degree > 2:
        return None
    ends = [shape(piece.start), shape(piece.stop)]
    if shape.degree < 2:
        return ends, []
    c, b, a = shape.coefficients
    if point.sign(a) * sense >= 0:
        return ends, [at_least_zero(a * sense)]
    vertex = c - b**2 / (4 * a)
    return ([vertex], [by_sign(a)]) if point.sign(limit - vertex) * sense >= 0 else None
