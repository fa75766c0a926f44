"""The influence line of one quantity on one path, for a section that may be anywhere."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from itertools import pairwise
from math import cos, inf, pi

from mdmsym.algebra import ZERO, Point, Scalar
from mdmsym.algebra.floats import in_floats
from mdmsym.algebra.piecewise import Piece
from mdmsym.algebra.polynomial import Polynomial
from mdmsym.algebra.transcendental import Shape, shape_of
from mdmsym.algebra.waves import waves_of
from mdmsym.analysis.influence.surfaces import SECTION, Patch, UnitLoads, legs_of
from mdmsym.analysis.moving.sweep import Cell, shifted
from mdmsym.model import End, Quantity

_PARTS, _DEGREE = 12, 5
"""A formula that is no polynomial is followed by so many of this degree, to locate its peaks."""
_OVERHANG = 1e-9
"""The part of its length by which a path is extended, so that an axle at its very end is on it."""


class Formulas:
    """A patch's formula in the section's place and the load's, exactly and in floating point."""

    def __init__(self, patch: Patch, point: Point) -> None:
        self.patch, self.leg, self._point = patch, patch.leg, point
        self.sections = point.float(patch.start), point.float(patch.stop)
        self.offset, *self.limits = map(
            point.float, (self.leg.offset, self.leg.start, self.leg.stop)
        )
        formula = patch.shape(Scalar.symbol(SECTION))
        self.is_zero, self._exact = not formula, cache(self._at)
        self._coefficients = None
        if isinstance(
            shape := shape_of(formula, self.leg.symbol, point), Polynomial
        ) and not waves_of(shape):
            self._coefficients = [in_floats(c, point, [SECTION]) for c in shape.coefficients]
        else:
            self._function = in_floats(formula, point, [SECTION, self.leg.symbol])
        self.is_polynomial = self._coefficients is not None

    def _at(self, x: Scalar) -> Shape:
        return shape_of(self.patch.shape(x), self.leg.symbol, self._point)

    def at(self, x: Scalar) -> Shape:
        """The ordinate as a function of the load's distance from the leg's first joint."""
        return self._exact(x)

    def cells(self, x: float, start: float, stop: float) -> Iterator[Cell]:
        """The line between two distances from the leg's first joint, for a section at x."""
        if self._coefficients is not None:
            coefficients = shifted([each(x) for each in self._coefficients], start)
            yield Cell(self.offset + start, self.offset + stop, coefficients or [0.0])
            return
        first, last = self.limits
        for a, b in pairwise(first + (last - first) * n / _PARTS for n in range(_PARTS + 1)):
            if (low := max(a, start)) < (high := min(b, stop)):
                coefficients = _through(partial(self._function, x), a, b)
                yield Cell(self.offset + low, self.offset + high, shifted(coefficients, low - a))


def _through(function: Callable[[float], float], start: float, stop: float) -> list[float]:
    """The polynomial in the distance from `start` that follows a function, by Newton's formula."""
    places = [(stop - start) * (1 - cos(pi * n / _DEGREE)) / 2 for n in range(_DEGREE + 1)]
    differences = [function(start + u) for u in places]
    for order in range(1, len(places)):
        for n in reversed(range(order, len(places))):
            differences[n] = (differences[n] - differences[n - 1]) / (places[n] - places[n - order])
    coefficients: list[float] = []
    for place, difference in zip(places[::-1], differences[::-1], strict=True):
        pairs = zip([difference, *coefficients], [*coefficients, 0.0], strict=True)
        coefficients = [higher - place * own for higher, own in pairs]
    return coefficients


class PathLine:
    """The influence of a load on a `path`. A section is placed by its member's own coordinate."""

    def __init__(self, unit_loads: UnitLoads, path: Sequence[End], quantity: Quantity) -> None:
        self.unit_loads, self.frame = unit_loads, unit_loads.frame
        self.legs, point = list(legs_of(self.frame, path)), self.frame.point
        self.formulas = [
            Formulas(patch, point)
            for leg in self.legs
            for patch in sorted(unit_loads.patches(leg, quantity), key=lambda patch: patch.side)
        ]
        self.breaks = [ZERO, *(leg.offset + leg.stop for leg in self.legs)]
        self.length = point.float(self.breaks[-1])
        self.is_zero = all(each.is_zero for each in self.formulas)
        self.is_polynomial = all(each.is_polynomial for each in self.formulas)
        self.own_leg = next((x.leg for x in self.formulas if x.patch.side), None)
        """A leg of the section's own member, if the load crosses the section."""
        if self.own_leg:
            self._place = in_floats(self.place_of(Scalar.symbol(SECTION)), point, [SECTION])

    def place_of(self, x: Scalar) -> Scalar:
        """The distance of a section along the path, which must cross it."""
        assert self.own_leg is not None
        return self.own_leg.offset + self.unit_loads.distance_to(self.own_leg, x)

    def section_at(self, place: Scalar) -> Scalar:
        """The section that is at a distance along the path."""
        assert self.own_leg is not None
        return self.frame.coordinate(self.own_leg.end, place - self.own_leg.offset)

    def place_near(self, x: float) -> float:
        """The float of `place_of`, which is infinite if the path misses the member."""
        return self._place(x) if self.own_leg else inf

    def pieces(self, x: float) -> Iterator[tuple[Formulas, float, float]]:
        """Each formula that holds for a section, between two distances from its first joint."""
        for each in self.formulas:
            if each.sections[0] <= x <= each.sections[1]:
                (start, stop), side = each.limits, each.patch.side
                cut = self._place(x) - each.offset if side else 0.0
                yield each, cut if side > 0 else start, cut if side < 0 else stop

    def cells(self, x: float) -> list[Cell]:
        cells = [cell for each, a, b in self.pieces(x) for cell in each.cells(x, a, b)]
        overhang, first = _OVERHANG * self.length, cells[0]
        cells[0] = Cell(-overhang, first.stop, shifted(first.coefficients, -overhang))
        cells[-1] = cells[-1]._replace(stop=self.length + overhang)
        return cells

    def exact_pieces(self, x: Scalar, near: float) -> Iterator[tuple[Piece, Scalar, float]]:
        """The line for the section x, which is `near` a number.

        Each piece is a function of the distance from its first joint. It comes with that joint's
        distance along the path, and with the distance at which the piece ends, as a number.
        """
        for each, _, last in self.pieces(near):
            leg, side = each.leg, each.patch.side
            cut = self.place_of(x) - leg.offset if side else ZERO
            limits = cut if side > 0 else leg.start, cut if side < 0 else leg.stop
            yield Piece(*limits, each.at(x), self.frame.point), leg.offset, each.offset + last

    def holds(self, place: float) -> bool:
        return abs(place / self.length - 0.5) <= 0.5 + _OVERHANG
