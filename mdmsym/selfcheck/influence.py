"""Influence lines against equilibrium and compatibility under the moved load.

The analysis finds a line as a deflected shape, by Müller-Breslau's principle. Here the load is put
in place instead, and the state that it causes is proved like any other. It stands alone at a few
places, which a sheet shows. Then a train of unequal loads stands on every piece at once, and the
sum of each load times its ordinate must be the quantity's value under that train.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import cache, cached_property, partial
from itertools import pairwise
from typing import NamedTuple

from mdmsym.algebra import ONE, Point, Scalar
from mdmsym.formulas.steps import Proved
from mdmsym.model import End, Frame, Quantity
from mdmsym.selfcheck.checks import WHOLLY_WRONG, Check
from mdmsym.selfcheck.moving import axle_on
from mdmsym.selfcheck.numerics import NIL, long_decimals, to_decimal, to_scalar
from mdmsym.selfcheck.samples import Sampled
from mdmsym.selfcheck.state import ProvedState, states_under, structure_in_numbers

TOLERANCE = 1e-8
"""The tolerance of an influence line.

Peaks are found in floating point, and a value below 1e-10 of its terms is taken as zero.
"""
_PARTS = (Fraction(3, 10), Fraction(3, 5), Fraction(4, 5))
_PARTS_OF_A_PIECE = (Decimal("0.03"), Decimal("0.46"), Decimal("0.95"))
_MOST_MEMBERS_CUT = 2
_CLEAR_OF_A_SECTION = 1e-6
_AS_GOOD_AS_ZERO = Decimal("1e-11")
"""A part of the greatest ordinate of the same piece."""


class LineFormula(NamedTuple):
    """A line's `value` while the load is between two distances from `end.near`."""

    end: End
    start: Scalar
    stop: Scalar
    value: Scalar


@dataclass(frozen=True)
class Trial:
    """A trial with the load at `x` from `end.near`: what the line says, and what the state has."""

    end: End
    x: float
    ordinate: float
    solved: float


Train = Sequence[tuple[End, Decimal, Decimal]]
"""Loads on the path, each as its member, its distance and its size."""


class MovedLoad:
    """The states of a frame under a load on its `path`, at the frame's values.

    `sense` is that of the convention, and `variable` is the name of the load's distance.
    """

    def __init__(
        self,
        frame: Frame,
        lines: Mapping[Quantity, Sequence[LineFormula]],
        path: Sequence[End],
        sense: int,
        variable: str,
    ) -> None:
        self.frame, self.path, self.sense, self.variable = frame, path, sense, variable
        self.number = partial(to_decimal, frame.point)
        structure = structure_in_numbers(frame)
        with long_decimals():
            self.breaks = {end: {NIL, self.number(frame.reach(end))} for end in path}
            for each in (each for formulas in lines.values() for each in formulas):
                self.breaks[each.end] |= {self.number(each.start), self.number(each.stop)}
            alone = [[(end, x, Decimal(1))] for end, x in self._places(list(lines))]
            self.trains: list[Train] = [*alone, self._train()]
            loads = [
                [(x, ONE) for axle in train for x in axle_on(structure.frame, *axle)]
                for train in self.trains
            ]
            self.states = states_under(structure, loads)

    def _places(self, quantities: Sequence[Quantity]) -> list[tuple[End, Decimal]]:
        """Places on the first member, the middle one and the last, and on some with a section."""
        member_of, path = self.frame.member_of, self.path
        places = list(zip((path[0], path[len(path) // 2], path[-1]), _PARTS, strict=True))
        named = {member_of[x.where] for x in quantities if isinstance(x.where, End) and not x.turns}
        for end in [end for end in path if member_of[end] in named][:_MOST_MEMBERS_CUT]:
            places += [(end, _PARTS[0]), (end, _PARTS[-1])]
        places = sorted(set(places), key=lambda place: (path.index(place[0]), place[1]))
        return [(end, self._clear_of_sections(end, part)) for end, part in places]

    def _clear_of_sections(self, end: End, part: Fraction) -> Decimal:
        """A place near this part of the length. At its own section, a shear has two values."""
        breaks, length = self.breaks[end], max(self.breaks[end])
        x = length * part.numerator / part.denominator
        while any(abs(x - each) / length <= _CLEAR_OF_A_SECTION for each in breaks):
            x *= Decimal("0.95")
        return x

    def _train(self) -> Train:
        """Three loads on every piece. No two are alike, so that errors do not cancel."""
        places = [
            (end, a + (b - a) * part)
            for end, breaks in self.breaks.items()
            for a, b in pairwise(sorted(breaks))
            if (b - a) / max(breaks) > _CLEAR_OF_A_SECTION
            for part in _PARTS_OF_A_PIECE
        ]
        return [(end, x, 1 + Decimal(n + 2).sqrt() % 1) for n, (end, x) in enumerate(places)]

    def proved(self, state: ProvedState, quantity: Quantity) -> Proved:
        """A quantity's value in one of the states, in the convention."""
        found = state.proved(quantity)
        return replace(found, value=found.value * (self.sense if found.turns else 1), turns=False)


class ProvedLine:
    """A line's formulas with their `check`. They then prove its peaks, zeros and areas.

    Call its methods under `long_decimals`. An error is a part of the line's greatest ordinate.
    """

    def __init__(
        self, moved: MovedLoad, quantity: Quantity, formulas: Sequence[LineFormula]
    ) -> None:
        self.moved, self.quantity, number = moved, quantity, moved.number
        with long_decimals():
            self._pieces = {
                end: [(number(x.start), number(x.stop), x.value) for x in formulas if x.end == end]
                for end in moved.path
            }
            self._found = [moved.proved(state, quantity) for state in moved.states]
            self._sums = [
                sum((self._at(end, x) * size for end, x, size in train), NIL)
                for train in moved.trains
            ]
            sizes = [abs(self._at(end, x)) for end, x, _ in moved.trains[-1]]
            self.scale = max(*sizes, self._found[0].scale * Decimal("1e-6"))
            pairs = zip(self._found, self._sums, strict=True)
            errors = [(quantity.written, replace(x, scale=self.scale).error(y)) for x, y in pairs]
            self.check = Check.of_the_worst("moved load", errors, TOLERANCE)

    def _at(self, end: End, x: Decimal) -> Decimal:
        point, variable = self.moved.frame.point, self.moved.variable
        value = next((value for a, b, value in self._pieces[end] if a <= x <= b), ONE)
        return to_decimal(Point(point.values | {variable: to_scalar(x)}), value)

    @property
    def trials(self) -> list[Trial]:
        """Each place at which the load stood alone."""
        each = zip(self.moved.trains[:-1], self._sums, self._found, strict=False)
        return [Trial(end, float(x), float(y), float(z.value)) for ((end, x, _),), y, z in each]

    @cached_property
    def on(self) -> dict[End, Sampled]:
        """The line on each member of the path."""
        doubt, name = self.check.residual, self.quantity.written
        return {
            end: Sampled(cache(partial(self._at, end)), sorted(breaks), self.scale, doubt, name)
            for end, breaks in self.moved.breaks.items()
        }

    def excess(self, value: Decimal, sign: int) -> Decimal:
        """How far any ordinate is above a value, or below it if `sign` is −1."""
        return max(graph.excess(None, value, sign) for graph in self.on.values())

    def extreme(self, end: End, x: Decimal, sign: int) -> Proved:
        """The ordinate at a place, which must be the greatest, or the least if `sign` is −1."""
        found = self.on[end].side(x, sign)
        nearby = self.on[end].excess(x, found.value, sign)
        return found.doubted(max(nearby, self.excess(found.value, sign)))

    def error_of_zeros(self, zeros: Sequence[tuple[End, Decimal]]) -> float:
        """How far these are from being all the places at which the line crosses or meets zero."""
        errors = [Decimal(self.on[end].zero(x).doubt) for end, x in zeros]
        places = {self._name_of(end, x) for end, x in zeros}
        for end, graph in self.on.items():
            cuts = sorted([*graph.breaks, *_zeros_on(end, zeros)])  # A jump is no zero.
            errors += (graph.mixture(graph.between(a, b)) for a, b in pairwise(cuts))
            if any(self._name_of(end, x) not in places for x in _breaks_at_zero(graph)):
                return WHOLLY_WRONG
        return float(max(errors))

    def _name_of(self, end: End, x: Decimal) -> str:
        """One name for a place, whichever of a joint's members it is given on."""
        part = round(x / self.on[end].length, 9)
        return {NIL: end.near, Decimal(1): end.far}.get(part, f"{end}@{part}")

    def area(self, sign: int, zeros: Sequence[tuple[End, Decimal]]) -> Proved:
        """The area above the axis, or below it if `sign` is −1, given the places of the zeros."""
        areas = (x for end, graph in self.on.items() for x in graph.areas(_zeros_on(end, zeros)))
        scale = self.scale * sum(graph.length for graph in self.on.values())
        total = sum((area for area in areas if area * sign > 0), NIL)
        return Proved(total, scale, doubt=self.check.residual, place=self.quantity.written)


def _breaks_at_zero(graph: Sampled) -> Iterator[Decimal]:
    for start, stop in graph.pieces(NIL, graph.length):
        samples = graph.between(start, stop)
        least = max(map(abs, samples)) * _AS_GOOD_AS_ZERO
        yield from (x for x, y in ((start, samples[0]), (stop, samples[-1])) if abs(y) < least)


def _zeros_on(end: End, zeros: Sequence[tuple[End, Decimal]]) -> list[Decimal]:
    return sorted(x for on, x in zeros if on == end)
