"""The peaks, the zeros and the areas of an influence line.

Each is found in floating point at the frame's values, and is then given its closed form and its
conditions. Where those would be too long, or do not exist, it stays a number.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple, TypeVar

from mdmsym.algebra import ZERO, Scalar, approximate, total
from mdmsym.algebra.arcs import NOISE
from mdmsym.algebra.conditions import Choice, Condition, by_sign
from mdmsym.algebra.decimals import common_unit
from mdmsym.algebra.floats import as_scalar
from mdmsym.algebra.piecewise import GREATEST, LEAST, never_beyond
from mdmsym.algebra.polynomial import Polynomial
from mdmsym.analysis.extremes import Extreme, Position
from mdmsym.analysis.influence.lines import Line, LinePiece
from mdmsym.errors import LimitError
from mdmsym.formulas import units
from mdmsym.model import Frame, Quantity
from mdmsym.model.assumptions import short_assumptions
from mdmsym.model.keys import Role

T = TypeVar("T")

_MOST_TERMS = 40
"""The most terms in a piece whose zeros and peaks are worth a closed form."""
_MOST_CONDITIONS, _MOST_TERMS_IN_A_CONDITION = 4, 8
_MOST_ROOTS = 3
"""The most roots in an exact area. Each one more doubles the length of the arithmetic."""


class UnitScales(NamedTuple):
    """The units of a frame's lengths and of its stiffnesses, each a force per length."""

    length: Scalar
    stiffness: Scalar

    def unit_of(self, quantity: Quantity) -> Scalar:
        force, length, _ = quantity.dimension.over(units.FORCE)
        return self.length**length * (self.stiffness * self.length) ** force


def scales_of(frame: Frame) -> UnitScales | None:
    """The frame's scales, if its symbols do no more than set those.

    Its influence lines then keep their shapes whatever the values, so that a number found at one
    set of values holds for all, as a multiple of a unit.
    """
    supports = frame.supports.values()
    chords = [frame.chord(member.ends[0]) for member in frame.members]
    segments = [
        pair for member in frame.members for pair in frame.segments(member) if not member.is_bar
    ]
    lengths = [x for chord in chords for x in (chord.x, chord.y)]
    lengths += (x for m in frame.members if not (m.is_bar or m.curve) for x, _ in frame.segments(m))
    lengths += (line.speed for line in frame.lines.values() if line.is_a_circle)
    angles = [each.angle for each in supports if each.angle]
    for load in frame.loads:
        places = (x for key, x in load.quantities() if key.role == Role.LENGTH)
        (angles if getattr(load, "by_angle", False) else lengths).extend(places)
    length = common_unit(dict.fromkeys(lengths))
    if length is None or any(angle.symbols for angle in angles):
        return None
    rigidities = [
        x for _, part in segments for x in (part.EI_start, part.EI_end) if not part.is_rigid
    ]
    springs = [k for member in frame.members for _, k in member.springs]
    stiffness = common_unit(
        [
            *(x / length**3 for x in dict.fromkeys(rigidities)),
            *(k / length**2 for k in (*springs, *(each.kr for each in supports)) if k),
            *(x / length for member in frame.members for x in (member.EA, member.GA) if x),
            *(k for each in supports for k in (each.kx, each.ky)),
        ]
    )
    return None if stiffness is None else UnitScales(length, stiffness)


@dataclass(frozen=True)
class Areas:
    """The areas above and below an influence line's axis.

    `zeros` are where the line crosses or touches zero, and the ends of any length of zero.
    """

    positive: Scalar
    negative: Scalar
    zeros: list[Position]
    is_general: bool


class Features:
    """The peaks and areas of one line, and the `conditions` under which they hold.

    `greatest` is None if no ordinate is positive, and `least` if none is negative.
    """

    def __init__(self, frame: Frame, line: Line, scales: UnitScales | None) -> None:
        self.frame, self.line, self._scales = frame, line, scales
        self._pieces = line.real_pieces
        self.conditions: list[Condition] = []
        self.greatest, self.least = (
            self._best(partial(self._peak, sense), partial(self._choices_of_peak, sense), True)
            for sense in (GREATEST, LEAST)
        )
        self.areas = self._best(self._areas, self._choices_of_areas, of_slopes=False)

    def _best(
        self, find: Callable[[bool], T], choices: Callable[[], Iterator[Choice]], of_slopes: bool
    ) -> T:
        """A result in closed form if that has conditions that can be read, or else in numbers."""
        if not all(isinstance(each.piece.shape, Polynomial) for each in self._pieces):
            return find(False)
        with suppress(LimitError):
            if self._scales:
                return find(True)
            if all(each.value.size <= _MOST_TERMS for each in self._pieces) and (
                of_slopes or all(each.piece.can_be_followed for each in self._pieces)
            ):
                limits = _MOST_CONDITIONS, _MOST_TERMS_IN_A_CONDITION
                if (conditions := short_assumptions(self.frame, choices(), *limits)) is not None:
                    found = find(True)
                    self.conditions += [x for x in conditions if x not in self.conditions]
                    return found
        return find(False)

    def printable(self, each: LinePiece, x: float) -> Scalar | None:
        """The ordinate at one of a piece's stations, for a label, if it holds for all values."""
        is_at_an_end = isinstance(each.piece.shape, Polynomial) and x in each.piece.limits
        if is_at_an_end or self._scales:
            return self._ordinate(each, x, exactly=is_at_an_end)
        for sense, peak in ((GREATEST, self.greatest), (LEAST, self.least)):
            if peak and peak.is_general and self._highest(sense) == (each, x):
                return peak.value
        return None

    def _in_units(self, number: float, ordinates: int, lengths: int) -> Scalar:
        """A number as a multiple of the line's own units, to these powers, if it has any."""
        if self._scales is None or not number:
            return as_scalar(number) or ZERO
        unit = self._scales.unit_of(self.line.quantity) ** ordinates * self._scales.length**lengths
        return as_scalar(number / self.frame.point.float(unit)) * unit

    def _ordinate(self, each: LinePiece, x: float, exactly: bool) -> Scalar:
        if exactly:
            return each.factor * each.piece.shape(each.piece.place_of(x))
        return self._in_units(each.number * each.piece.arc(x), 1, 0)

    def _position(self, each: LinePiece, x: float, exactly: bool) -> Position:
        """The position of one of a piece's stations or zeros."""
        piece, end = each.piece, each.end
        if x in piece.limits:
            at_the_far_joint = each.is_last and x == piece.arc.stop
            joint = end.far if at_the_far_joint else None if piece.place_of(x) else end.near
            return Position(end, piece.place_of(x), joint)
        if not exactly:
            return Position(end, self._in_units(x, 0, 1))
        return Position(end, piece.place_of(x) if x in piece.arc.stations else piece.zero_near(x))

    def _highest(self, sense: int) -> tuple[LinePiece, float] | None:
        """The piece and the place of the first of the highest peaks on one side of the axis."""
        best, found = 0.0, None
        for each in self._pieces:
            for x, value in each.stations:
                if sense * value > best * (1 + NOISE):
                    best, found = sense * value, (each, x)
        return found

    def _peak(self, sense: int, exactly: bool) -> Extreme[Position] | None:
        if (highest := self._highest(sense)) is None:
            return None
        value, position = self._ordinate(*highest, exactly), self._position(*highest, exactly)
        return Extreme(
            value, self.line.quantity, position, is_general=exactly or bool(self._scales)
        )

    def _areas(self, exactly: bool) -> Areas:
        positive, negative = (self._area(sense, exactly) for sense in (GREATEST, LEAST))
        return Areas(positive, negative, self._zeros(exactly), exactly or bool(self._scales))

    def _area(self, sense: int, exactly: bool) -> Scalar:
        """The area on one side of the axis."""
        lobes = [
            (each, index, each.number * area)
            for each in self._pieces
            for index, area in enumerate(each.piece.arc.areas)
            if (each.number * area > 0) == (sense > 0)
        ]
        if not exactly:
            return self._in_units(sum(area for _, _, area in lobes), 1, 1)
        parts = (each.factor * each.piece.areas[index] for each, index, _ in lobes)
        has_many_roots = sum(len(each.piece.arc.zeros) for each in self._pieces) > _MOST_ROOTS
        return total(map(approximate, parts) if has_many_roots else parts)

    def _zeros(self, exactly: bool) -> list[Position]:
        zeros: list[Position] = []
        follows_a_zero = False
        for each in self._pieces:
            stations = each.stations[1:] if follows_a_zero else each.stations
            places = [*(x for x, value in stations if not value), *each.piece.arc.zeros]
            zeros += [self._position(each, x, exactly) for x in sorted(places)]
            follows_a_zero = not stations[-1][1]
        return zeros

    def _choices_of_zeros(self, of_slopes: bool) -> Iterator[Choice]:
        yield from (by_sign(each.piece.stop - each.piece.start) for each in self.line.pieces)
        for each in self._pieces:
            yield from (each.piece.derivative if of_slopes else each.piece).choices_of_zeros()

    def _choices_of_peak(self, sense: int) -> Iterator[Choice]:
        yield from self._choices_of_zeros(of_slopes=True)
        peak = self._peak(sense, exactly=True)
        top = peak.value if peak else ZERO
        yield by_sign(top)
        for each in self._pieces:
            for x, value in each.stations:
                limit = top if sense * value > 0 else ZERO
                yield never_beyond(self._ordinate(each, x, exactly=True), limit, sense)

    def _choices_of_areas(self) -> Iterator[Choice]:
        yield from self._choices_of_zeros(of_slopes=False)
        for each in self._pieces:
            yield from (by_sign(each.factor, area) for area in each.piece.areas)
            touches = (each.piece.place_of(x) for x, value in each.stations if not value)
            yield from (by_sign(each.piece.shape(x)) for x in touches)
