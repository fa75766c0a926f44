"""Influence lines, each from one more right-hand side of the frame's equations."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from mdmsym.algebra import ONE, ZERO, Point, Scalar, substitute, total
from mdmsym.algebra.piecewise import Piece, Piecewise
from mdmsym.algebra.transcendental import shape_of
from mdmsym.analysis.diagram import Diagram
from mdmsym.analysis.influence.causes import Cause, SimpleLine, cause_of, has_a_cause
from mdmsym.analysis.influence.dislocation import Dislocation, Dislocator
from mdmsym.analysis.influence.surfaces import UnitLoads, legs_of
from mdmsym.analysis.solution import Solution, solve_loadings
from mdmsym.analysis.span_loads import SpanLoads
from mdmsym.analysis.structure import Structure
from mdmsym.model import End, Quantity
from mdmsym.model.loads.couple import Couple


class LinePiece(NamedTuple):
    """A piece of an influence line: `factor` times a `piece` that many lines may share.

    x runs from `end.near`, and `formula` is the shared piece as one scalar in x. `is_last` says
    whether it reaches the far joint. `number` is the factor at the frame's values.
    """

    end: End
    piece: Piece
    formula: Scalar
    is_last: bool
    factor: Scalar = ONE
    number: float = 1.0

    @property
    def value(self) -> Scalar:
        return self.factor * self.formula

    @property
    def stations(self) -> list[tuple[float, float]]:
        """The x and the ordinate at each end and each turning point, in floating point."""
        arc = self.piece.arc
        return [(x, self.number * y) for x, y in zip(arc.stations, arc.heights, strict=True)]


@dataclass(frozen=True, eq=False)
class Line:
    """The influence line of a quantity, with its pieces in the order that the load meets them."""

    quantity: Quantity
    pieces: Sequence[LinePiece]

    @cached_property
    def real_pieces(self) -> list[LinePiece]:
        """The pieces that have some length at the frame's values."""
        return [each for each in self.pieces if not each.piece.is_empty]

    @cached_property
    def size(self) -> float:
        """The greatest ordinate of either sign, at the frame's values."""
        return max(abs(value) for each in self.real_pieces for _, value in each.stations)

    def on(self, end: End) -> Piecewise:
        """The line while the load is on one member, which it enters at `end`."""
        own = (each for each in self.pieces if each.end == end)
        return Piecewise([replace(x.piece, shape=x.piece.shape * x.factor) for x in own])

    def at(self, end: End, x: float) -> float:
        """One ordinate, in floating point."""
        own = [each for each in self.real_pieces if each.end == end]
        holder = next((each for each in own if x <= each.piece.arc.stop), own[-1])
        return holder.number * holder.piece.arc(x)


def influence_lines(
    structure: Structure,
    quantities: Sequence[Quantity],
    path: Sequence[End],
    sense: int,
    variable: str,
) -> list[Line]:
    """The influence line of each quantity.

    In the convention whose `sense` is given: 1 for clockwise, and −1 for anticlockwise.
    """
    if structure.needs_flexibility or not all(has_a_cause(structure, x) for x in quantities):
        unit_loads = UnitLoads(structure.frame, [path])
        return [_by_a_unit_load(unit_loads, x, path, sense, variable) for x in quantities]
    causes = [cause_of(structure, quantity, sense) for quantity in quantities]
    dislocations = list(map(Dislocator(structure), causes))
    solutions = solve_loadings(structure, [each.loading for each in dislocations])
    tracks = [_Track(structure, end, variable) for end in path]
    return [
        Line(quantity, [x for track in tracks for x in track.pieces(cause, dislocation, solution)])
        for quantity, cause, dislocation, solution in zip(
            quantities, causes, dislocations, solutions, strict=True
        )
    ]


def _by_a_unit_load(
    unit_loads: UnitLoads, quantity: Quantity, path: Sequence[End], sense: int, variable: str
) -> Line:
    frame, pieces = unit_loads.frame, []
    for leg in legs_of(frame, path):
        for start, stop, formula in unit_loads.line(leg, quantity):
            point = Point(frame.point.values | {variable: frame.point.values[leg.symbol]})
            formula = substitute(formula, {leg.symbol: Scalar.symbol(variable)}, point)
            formula *= sense if quantity.turns else 1
            piece = Piece(start, stop, shape_of(formula, variable, point), point)
            pieces.append(LinePiece(leg.end, piece, formula, stop == frame.reach(leg.end)))
    return Line(quantity, pieces)


class _Track:
    """One member of the path, which the load enters at `end`.

    How far it sinks is a sum of four shapes: two for the sinking of its ends, and two for the
    bending that the moments at its ends cause.
    """

    def __init__(self, structure: Structure, end: End, variable: str) -> None:
        self.end, self.variable, self.span = end, variable, structure.span(end)
        self._runs_forwards = end == self.span.ends[0]
        self._x = self._turned(Scalar.symbol(variable))
        self._sag = -self.span.normal.y
        member = self.span.member
        self._bends = bool(self._sag) and not member.is_bar and not member.is_rigid
        self._known: dict[tuple[Scalar, ...], list[LinePiece]] = {}

    def _turned(self, place: Scalar) -> Scalar:
        """A distance from the load's entry as one from the member's start, or the reverse."""
        return place if self._runs_forwards else self.span.length - place

    @cached_property
    def _stretches(self) -> list[tuple[Scalar, Scalar, list[Scalar]]]:
        """Each stretch's two limits, from the member's start, and the four shapes on it."""
        span, part = self.span, self._x / self.span.length
        if not self._bends:
            return [(ZERO, span.length, [1 - part, part, ZERO, ZERO])]
        (f_ii, f_ij, _), unloaded, shear = span.flexibility, SpanLoads(span, ()), -1 / span.length
        diagrams = (
            Diagram(unloaded, moment=ONE, shear=shear, slope=f_ii),
            Diagram(unloaded, shear=shear, slope=-f_ij),
        )
        stretches = []
        for index, piece in enumerate(diagrams[0].pieces):
            bending = [x.deflection_on(x.pieces[index], self._x) * self._sag for x in diagrams]
            stretches.append((piece.start, piece.stop, [1 - part, part, *bending]))
        return stretches

    def pieces(self, cause: Cause, dislocation: Dislocation, solution: Solution) -> list[LinePiece]:
        weights, point = self._weights(cause, solution), self.span.point
        cut = cause.cut if cause.cut and cause.cut.member is self.span.member else None
        bends = [dislocation.bends.get(end, ZERO) for end in self.span.ends]
        if cut or any(bends):
            return self._shapes(weights, cut, bends)
        factor, number = next(((x, n) for x in weights if x and (n := point.float(x))), (ONE, 1.0))
        inverse = factor.inverse()
        ratios = tuple(ONE if x is factor else x and x * inverse for x in weights)
        if (shapes := self._known.get(ratios)) is None:
            shapes = self._known[ratios] = self._shapes(ratios, None, bends)
        return [each._replace(factor=factor, number=number) for each in shapes]

    def _weights(self, cause: Cause, solution: Solution) -> list[Scalar]:
        ends = self.span.ends
        sinking = [-solution.end_displacement(end).y for end in ends]
        for index, end in enumerate(ends):
            if end.near == cause.support:
                sinking[index] += 1
        if not self._bends:
            return [*sinking, ZERO, ZERO]
        moments = {end: solution.end_moments[end] for end in ends}
        for load in cause.loads:
            if isinstance(load, Couple) and load.on in moments and not cause.cut:
                moments[load.on] += load.M
        return [*sinking, *moments.values()]

    def _shapes(
        self, weights: Sequence[Scalar], cut: SimpleLine | None, bends: Sequence[Scalar]
    ) -> list[LinePiece]:
        parts: list[tuple[Scalar, Scalar, Scalar]] = []
        for start, stop, shapes in self._stretches:
            value = total(w * shape for w, shape in zip(weights, shapes, strict=True) if w)
            if any(bends):
                value += self._bent(*bends)
            parts += self._divided(start, stop, value, cut) if cut else [(start, stop, value)]
        if not self._runs_forwards:
            parts = [(self._turned(b), self._turned(a), value) for a, b, value in reversed(parts)]
        return [self._piece(*part) for part in _joined(parts)]

    def _piece(self, start: Scalar, stop: Scalar, formula: Scalar) -> LinePiece:
        point = self.span.point
        piece = Piece(start, stop, shape_of(formula, self.variable, point), point)
        return LinePiece(self.end, piece, formula, stop == self.span.length)

    def _bent(self, first: Scalar, last: Scalar) -> Scalar:
        """The cubic that has these slopes from the chord at its ends."""
        part = self._x / self.span.length
        return self._x * (1 - part) * (first * (1 - part) - last * part) * self._sag

    def _divided(
        self, start: Scalar, stop: Scalar, value: Scalar, cut: SimpleLine
    ) -> Iterator[tuple[Scalar, Scalar, Scalar]]:
        if not self._is_before(start, cut):
            yield start, stop, value + cut.beyond(self._x)
        elif self._is_before(stop, cut) or stop == cut.at:
            yield start, stop, value + cut.before(self._x)
        else:
            yield start, cut.at, value + cut.before(self._x)
            yield cut.at, stop, value + cut.beyond(self._x)

    def _is_before(self, place: Scalar, cut: SimpleLine) -> bool:
        """A tie at the frame's values is broken as the frame's conditions break it."""
        if place in (cut.at, self.span.length):
            return False
        return self.span.point.sign(cut.at - place) >= 0


def _joined(parts: Sequence[tuple[Scalar, Scalar, Scalar]]) -> list[tuple[Scalar, Scalar, Scalar]]:
    """The pieces, with neighbours that have one formula made into one."""
    joined = [parts[0]]
    for (_, _, before), (start, stop, value) in pairwise(parts):
        joined.append((joined.pop()[0] if value == before else start, stop, value))
    return joined
