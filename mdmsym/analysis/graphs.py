"""Moments, shears and tensions in floating point, with their labels: what the figures draw.

x runs from a member's start, and the signs are those of `mdmsym.analysis.diagram`. A graph is the
effect of the member's own loads, which is short even in symbols, plus a straight line that its
ends decide. So a long closed form is evaluated once, and is never added or multiplied.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, partial
from itertools import pairwise
from math import ceil
from typing import Literal, TypeAlias
from weakref import WeakKeyDictionary

from mdmsym.algebra import ZERO, Scalar
from mdmsym.algebra.arcs import NOISE, Arc, arc_at, crossings
from mdmsym.algebra.decimals import symbolic_part
from mdmsym.algebra.floats import as_scalar
from mdmsym.algebra.piecewise import Piecewise
from mdmsym.algebra.polynomial import Polynomial
from mdmsym.algebra.waves import scalars_of
from mdmsym.analysis.curved import CurvedDiagram
from mdmsym.analysis.diagram import Diagram, free_diagram
from mdmsym.analysis.solution import Solution
from mdmsym.analysis.span_loads import SpanLoads
from mdmsym.model import End, Member
from mdmsym.model.quantities import Kind

Curve: TypeAlias = list[tuple[float, float]]
"""Pairs of x and a value, in order. Where the value jumps, x comes twice."""
Plotted: TypeAlias = Literal["M", "V", "N", "fixed", "free"]
"""A moment, shear or tension; or the part of a moment that is due to the ends, or to the loads."""
Printable: TypeAlias = Callable[[], Scalar | None]
"""A function that gives the scalar for a label, or None if its closed form would be long."""

CHORDS = 12
"""The straight lines in a whole member's curve: so many look smooth at a figure's size."""
_MOST_PEAKS = 4
_MOST_TERMS = 8
"""The most terms in a closed form from which a label short enough to print may follow."""
_SIMPLEST_PLACE = 24
"""The greatest denominator of a part of the length that is tried as a peak's exact place."""
_KNOWN: WeakKeyDictionary[Solution, dict[Plotted, dict[Member, Graph]]] = WeakKeyDictionary()


@dataclass(frozen=True)
class Ordinate:
    """A value worth a label. A "level" one stands at the middle of a constant stretch."""

    kind: Literal["end", "peak", "break", "level"]
    x: float
    value: float
    printable: Printable
    end: End | None = None
    """The end of the member that has this value too."""
    inwards: int = 0
    """The side of x on which its curve lies: 1 for beyond, and −1 for before."""


def without_ripples(ordinates: Sequence[Ordinate]) -> list[Ordinate]:
    """The ordinates, but of the many peaks under a wavy load only the highest and the lowest."""
    peaks = [ordinate for ordinate in ordinates if ordinate.kind == "peak"]
    if len(peaks) > _MOST_PEAKS:
        peaks = [extreme(peaks, key=lambda peak: peak.value) for extreme in (min, max)]
    return [ordinate for ordinate in ordinates if ordinate.kind != "peak" or ordinate in peaks]


class Graph:
    """The moment M, the shear V or the tension N along one member, under its `loads`.

    `moments` are the two end moments, and `forces` are V or N at the two joints. Those differ
    from the curve's own ends by any load that stands at the very end of the member.
    """

    def __init__(
        self, kind: Kind, loads: SpanLoads, moments: Sequence[Scalar], forces: Sequence[Scalar] = ()
    ) -> None:
        self.kind, self.loads, self.span, self.point = kind, loads, loads.span, loads.span.point
        self.length = self.point.float(self.span.length)
        self._moments, self._at_ends = moments, forces or (moments[0], -moments[1])
        self.numbers = first, last = [self.point.float(value) for value in self._at_ends]
        self._own = free_diagram(loads) if kind == "M" else Diagram(loads)
        line = [first, (last - first) / self.length] if kind == "M" else [first]
        self._pieces = self._own.of(kind).real_pieces
        self.arcs = [
            Arc.of(piece.polynomial, piece.limits, self.point, line, self.length)
            for piece in self._pieces
        ]

    def __call__(self, x: float) -> float:
        return arc_at(self.arcs, x)(x)

    @cached_property
    def curve(self) -> Curve:
        curve = []
        for arc in self.arcs:
            chords = max(CHORDS // 2, round(CHORDS * (arc.stop - arc.start) / self.length))
            curve += [(x, arc(x)) for x in arc.divided(chords)]
        return curve

    @cached_property
    def is_in_numbers(self) -> bool:
        given = [*self._moments, *self._at_ends]
        for piece in self._own.pieces:
            given += [piece.stop, *scalars_of(piece.moment), *scalars_of(piece.tension)]
        return not any(value.symbols for value in given)

    @cached_property
    def _exact(self) -> Piecewise | None:
        """The graph in closed form, if that is short."""
        first, last = self._at_ends
        if not _is_short(first) or (self.kind == "M" and not _is_short(last)):
            return None
        slope = (last - first) / self.span.length if self.kind == "M" else ZERO
        return self._own.of(self.kind) + Polynomial.of(first, slope)

    def _exact_at(self, index: int, x: Scalar) -> Scalar | None:
        return self._exact.real_pieces[index].shape(x) if self._exact else None

    def _is_at(self, place: Scalar, x: float) -> bool:
        return abs(self.point.float(place) - x) < 1e-6 * self.length

    def _label(self, number: float, closed_form: Callable[[], Scalar | None]) -> Printable:
        return lambda: as_scalar(number) if self.is_in_numbers else closed_form()

    @cached_property
    def ordinates(self) -> list[Ordinate]:
        """The values that deserve a label, the more important first."""
        if self.kind == "M":
            return [*self._peaks_of_moment(), *self._ends_and_breaks()]
        return [*self._ends_and_breaks(), *self._peaks_of_force()]

    def _ends_and_breaks(self) -> Iterator[Ordinate]:
        """The ordinates at the ends, the jumps, the kinks and the constant stretches."""
        arcs = self.arcs

        def label(index: int, x: Scalar, value: float, which: int | None) -> Printable:
            if which is not None and abs(value - self.numbers[which]) <= 2 * arcs[index].noise:
                return self._label(value, lambda: self._at_ends[which])
            return self._label(value, partial(self._exact_at, index, x))

        last = len(arcs) - 1
        for index, stop_index in _stretches(arcs):
            arc, piece = arcs[index], self._pieces[index]
            first_end = 0 if index == 0 else None
            last_end = 1 if stop_index == last else None
            if arc.is_level:
                which = last_end if first_end is None else first_end
                end = None if which is None else self.span.ends[which]
                middle, value = (arc.start + arcs[stop_index].stop) / 2, arc(arc.start)
                closed_form = label(index, piece.start, value, which)
                yield Ordinate("level", middle, value, closed_form, end)
                continue
            for x, place, inwards, which in (
                (arc.start, piece.start, 1, first_end),
                (arc.stop, piece.stop, -1, last_end),
            ):
                closed_form = label(index, place, arc(x), which)
                if which is not None:
                    yield Ordinate("end", x, arc(x), closed_form, self.span.ends[which], inwards)
                elif _breaks(arc, arcs[index - inwards], x):
                    yield Ordinate("break", x, arc(x), closed_form, None, inwards)

    def _peaks_of_force(self) -> Iterator[Ordinate]:
        """The peaks of a shear or a tension, where a distributed load changes its sign."""

        def closed_form(index: int, x: float) -> Scalar | None:
            part = Fraction(x / self.length).limit_denominator(_SIMPLEST_PLACE)
            place = self.span.length * part.numerator / part.denominator
            is_there = self._is_at(place, x) and not self._pieces[index].derivative.shape(place)
            value = self._exact_at(index, place) if is_there else None
            unit = symbolic_part(value) if value else None
            if value is None or unit is None or (value / unit).is_rational:
                return value
            return as_scalar(self(x) / self.point.float(unit)) * unit

        for index, arc in enumerate(self.arcs):
            for x in arc.stations[1:-1]:
                yield Ordinate(
                    "peak", x, arc(x), self._label(arc(x), partial(closed_form, index, x))
                )

    def _peaks_of_moment(self) -> Iterator[Ordinate]:
        def closed_form(x: float) -> Scalar | None:
            peaks = self._exact.turning_points if self._exact else ()
            return next((p.value for p in peaks if p.is_general and self._is_at(p.x, x)), None)

        for index, x in crossings([arc.derivative() for arc in self.arcs]):
            arc = self.arcs[index]
            starts_a_plateau = x == arc.stop and self.arcs[index + 1].is_level
            if not starts_a_plateau:
                yield Ordinate("peak", x, arc(x), self._label(arc(x), partial(closed_form, x)))

    @cached_property
    def zeros(self) -> dict[float, Printable]:
        """Each place where the sign changes, and its distance for a label."""

        def closed_form(x: float) -> Scalar | None:
            zeros = self._exact.zeros if self._exact and self._exact.zeros_are_general else ()
            return next((place for place in zeros if self._is_at(place, x)), None)

        return {x: self._label(x, partial(closed_form, x)) for _, x in crossings(self.arcs)}


class CurvedGraph(Graph):
    """The same along a curved member, where x is its own coordinate."""

    def __init__(self, kind: Kind, diagram: CurvedDiagram) -> None:
        self.kind, self.span, self.point = kind, diagram.loads.span, diagram.loads.span.point
        self._diagram, function = diagram, diagram.of(kind)
        self._pieces = pieces = function.real_pieces
        self.arcs, self.length = [piece.arc for piece in pieces], pieces[-1].limits[1]
        self._at_ends = pieces[0].shape(pieces[0].start), pieces[-1].shape(pieces[-1].stop)
        self.numbers = list(map(self.point.float, self._at_ends))

    @cached_property
    def curve(self) -> Curve:
        return [(x, arc(x)) for arc in self.arcs for x in divided(arc.start, arc.stop, self.length)]

    @cached_property
    def is_in_numbers(self) -> bool:
        symbols = (x.moment.symbols | x.stop.symbols for x in self._diagram.portions)
        return all(each.isdisjoint(self.point.values) for each in symbols)

    @cached_property
    def _exact(self) -> Piecewise | None:
        force = self._diagram.force
        is_short = all(map(_is_short, (force.x, force.y, self._diagram.moment)))
        return self._diagram.of(self.kind) if is_short else None

    def _peaks_of_force(self) -> Iterator[Ordinate]:
        return self._peaks_of_moment()


def divided(start: float, stop: float, length: float) -> list[float]:
    """Places close enough together to draw a part of a curved member smoothly."""
    count = ceil(2 * CHORDS * (stop - start) / length)
    return [start + (stop - start) * n / count for n in range(count + 1)]


def _is_short(value: Scalar) -> bool:
    return value.size <= _MOST_TERMS or symbolic_part(value) is not None


def _stretches(arcs: Sequence[Arc]) -> list[tuple[int, int]]:
    """The first and last index of each arc, or of each row of arcs that keep one level."""
    stretches = [(0, 0)]
    for index, (before, arc) in enumerate(pairwise(arcs), 1):
        if before.is_level and arc.is_level and not _breaks(arc, before, arc.start):
            stretches[-1] = (stretches[-1][0], index)
        else:
            stretches.append((index, index))
    return stretches


def _breaks(arc: Arc, neighbour: Arc, x: float) -> bool:
    """Whether there is a jump, or a kink that the label of a level neighbour does not cover."""
    noise = arc.noise + neighbour.noise
    if abs(arc(x) - neighbour(x)) > noise:
        return True
    kink = abs(arc.derivative()(x) - neighbour.derivative()(x))
    return not neighbour.is_level and kink * x > noise


def graphs_of(solution: Solution, plotted: Plotted) -> dict[Member, Graph]:
    """Each member's graph. They are kept, as every part of a large figure needs them all."""
    known = _KNOWN.setdefault(solution, {})
    if plotted not in known:
        known[plotted] = {x: _graph(solution, x, plotted) for x in solution.loading.spans}
    return known[plotted]


def _graph(solution: Solution, member: Member, plotted: Plotted) -> Graph:
    if member.curve:
        return CurvedGraph(
            "V" if plotted == "V" else "N" if plotted == "N" else "M", solution.curve(member)
        )
    loads, moments = solution.loading.spans[member], [solution.end_moments[e] for e in member.ends]
    if plotted == "V" or plotted == "N":
        forces = solution.statics.shears if plotted == "V" else solution.statics.tensions
        return Graph(plotted, loads, moments, [forces[end] for end in member.ends])
    if plotted == "free":
        return Graph("M", loads, (ZERO, ZERO))
    return Graph("M", SpanLoads(loads.span, ()) if plotted == "fixed" else loads, moments)


@dataclass(frozen=True)
class Band:
    """The least and the greatest of several graphs of one member, and the values that govern."""

    least: Curve
    greatest: Curve
    ordinates: Sequence[Ordinate]

    @property
    def curve(self) -> Curve:
        return [*self.least, *self.greatest]


def band_of(graphs: Sequence[Graph]) -> Band:
    cuts = sorted({x for graph in graphs for arc in graph.arcs for x in (arc.start, arc.stop)})
    least, greatest = [], []
    for start, stop in pairwise(cuts):
        arcs = [arc_at(graph.arcs, (start + stop) / 2) for graph in graphs]
        # Twice the usual samples, as a bound has a kink wherever another graph takes over.
        for n in range(2 * CHORDS + 1):
            x = start + (stop - start) * n / (2 * CHORDS)
            values = [arc(x) for arc in arcs]
            least.append((x, min(values)))
            greatest.append((x, max(values)))
    governing = [x for graph in graphs for x in graph.ordinates if _governs(x, graphs)]
    ordinates = [ordinate for ordinate in governing if ordinate.kind != "peak"]
    for sign in (1, -1):
        peaks = [x for x in governing if x.kind == "peak" and x.value * sign > 0]
        if peaks:
            ordinates.insert(0, max(peaks, key=lambda peak: abs(peak.value)))
    return Band(least, greatest, ordinates)


def _governs(ordinate: Ordinate, graphs: Sequence[Graph]) -> bool:
    """Whether no graph goes farther from zero there, on the same side."""
    sign = 1 if ordinate.value > 0 else -1
    for graph in graphs:
        just_inside = ordinate.x + (ordinate.inwards or -1) * NOISE * graph.length
        arc = arc_at(graph.arcs, just_inside)
        if (arc(ordinate.x) - ordinate.value) * sign > arc.noise:
            return False
    return True
