"""One member under every arrangement of the patterned loads.

At one section the worst arrangement has just the loads whose own effects there have one sign.
So it changes only where some load's own effect changes sign, and few arrangements ever govern.

In symbols, the winner must be shown to beat its rivals. A load that is not on the member gives it a
straight line, whose zero has a simple closed form. While those zeros keep their order, the same few
sets of such loads govern. Each set is tried with every choice of the member's own loads, whose
zeros have roots in them or no closed form at all.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import combinations, pairwise, product
from typing import Literal, TypeAlias

from mdmsym.algebra import Scalar, total
from mdmsym.algebra.arcs import Arc, arc_at
from mdmsym.algebra.conditions import Choice, at_least_zero, by_sign
from mdmsym.algebra.piecewise import GREATEST, LEAST, Station
from mdmsym.algebra.waves import scalars_of
from mdmsym.analysis.diagram import Diagram
from mdmsym.analysis.extremes import Arrangement, Extreme, at_a_section
from mdmsym.analysis.graphs import Graph, graphs_of
from mdmsym.analysis.patterns.parts import LoadSet
from mdmsym.analysis.solution import Solution
from mdmsym.analysis.span_loads import SpanLoads
from mdmsym.model import Member

_NEAR_TIE = 1e-7
"""The part of the largest moment within which two peaks are compared exactly."""
_SAME_PLACE = 1e-12
"""The part of a member's length within which two zeros are one.

Many loads share one zero, as at a beam's fixed points.
"""
_MOST_OWN_LOADS = 6
"""The most patterned loads on one member whose rivals are compared. Each doubles their number."""

Reach: TypeAlias = tuple[Arrangement, Arc]
"""An arrangement, and its curve over a length on which it governs."""


class PatternedMember:
    """The worst moments and shears in a member, from the solutions of the load sets alone."""

    def __init__(
        self, member: Member, parts: Mapping[LoadSet, Solution], names: Sequence[str | None]
    ) -> None:
        self.member, self.parts, self.combinations = member, parts, names
        self.span = next(iter(parts.values())).structure.spans[member]
        self.point = self.span.point
        self._diagrams: dict[Arrangement, Diagram] = {}

    def _terms(self, arrangement: Arrangement) -> list[tuple[Scalar, Solution]]:
        parts = (part for part in self.parts if part.is_in(arrangement))
        return [(part.factors[arrangement.combination], self.parts[part]) for part in parts]

    def diagram(self, arrangement: Arrangement) -> Diagram:
        """Its exact moments and shears. It has no axial force or deflection."""
        if arrangement not in self._diagrams:
            terms, start = self._terms(arrangement), self.member.ends[0]
            loads = (
                x.scaled(k) for k, each in terms for x in each.loading.spans[self.member].loads
            )
            self._diagrams[arrangement] = Diagram(
                SpanLoads(self.span, loads),
                total(k * each.end_moments[start] for k, each in terms),
                total(k * each.statics.shears[start] for k, each in terms),
            )
        return self._diagrams[arrangement]

    def end_moments(self, arrangement: Arrangement) -> list[Scalar]:
        terms = self._terms(arrangement)
        return [total(k * each.end_moments[end] for k, each in terms) for end in self.member.ends]

    def _reaches(self, kind: Literal["M", "V"]) -> dict[int, list[Reach]]:
        """For each sense, the lengths on which one arrangement governs in one combination."""
        own = {part: graphs_of(x, kind)[self.member].arcs for part, x in self.parts.items()}
        reaches: dict[int, list[Reach]] = {GREATEST: [], LEAST: []}
        for name in self.combinations:
            factors = {p: self.point.float(p.factors[name]) for p in own if name in p.factors}
            for start, stop in pairwise(_cuts(own)):
                middle = (start + stop) / 2
                arcs = {part: arc_at(own[part], middle) for part in factors}
                # The middle alone might be a place where a curve only touches zero.
                effects = {
                    part.number: factors[part] * (arc(middle) or arc((start + middle) / 2))
                    for part, arc in arcs.items()
                    if part.number
                }
                for sense, found in reaches.items():
                    present = tuple(n for n, effect in effects.items() if effect * sense > 0)
                    arrangement = Arrangement(name, present)
                    terms = [(factors[p], arc) for p, arc in arcs.items() if p.is_in(arrangement)]
                    found.append((arrangement, Arc.sum(terms, start, stop)))
        return reaches

    @cached_property
    def _moment_reaches(self) -> dict[int, list[Reach]]:
        return self._reaches("M")

    def graphs(self, kind: Literal["M", "V"]) -> list[Graph]:
        """The graph of every arrangement that governs anywhere. Their bounds are the envelope."""
        reaches, graphs = self._moment_reaches if kind == "M" else self._reaches(kind), []
        for arrangement in dict.fromkeys(each for found in reaches.values() for each, _ in found):
            diagram = self.diagram(arrangement)
            first, last = diagram.loads.free_shears
            shears = [diagram.shear, diagram.shear + last - first] if kind == "V" else []
            graphs.append(Graph(kind, diagram.loads, self.end_moments(arrangement), shears))
        return graphs

    @cached_property
    def worst(self) -> dict[int, tuple[Extreme[Arrangement], list[Choice]]]:
        """The least and the greatest moment, by sense, each with the choices behind it."""
        worst = {}
        for sense in (LEAST, GREATEST):
            arrangement, station = self._winner(sense)
            choices = self._choices(arrangement, station, sense)
            cause = arrangement._replace(loads=self._loads_that_count(arrangement, station.x))
            station = replace(station, is_general=choices is not None)
            worst[sense] = at_a_section("M", self.member, station, cause), choices or []
        return worst

    def _winner(self, sense: int) -> tuple[Arrangement, Station]:
        """The arrangement that governs, and its worst station.

        Floating point picks out the arrangements that may win, and exact values decide.
        """
        reaches = self._moment_reaches[sense]
        heights = [(each, sense * x) for each, arc in reaches for x in arc.heights]
        enough = max(x for _, x in heights) - _NEAR_TIE * max(abs(x) for _, x in heights)
        finalists = dict.fromkeys(each for each, x in heights if x >= enough)
        return max(
            ((each, x) for each in finalists for x in self.diagram(each).moments.stations),
            key=lambda pair: sense * self.point.value(pair[1].value),
        )

    def _loads_that_count(self, arrangement: Arrangement, x: Scalar) -> tuple[int, ...]:
        """The loads that are present, but for any that have no moment at x, as at a pin."""
        start, numbers = self.member.ends[0], []
        for part, each in self.parts.items():
            if part.number and part.is_in(arrangement):
                loads = each.loading.spans[self.member]
                alone = Diagram(loads, each.end_moments[start], each.statics.shears[start])
                numbers += [part.number] if any(alone.moments.values_at(x)) else []
        return tuple(numbers)

    def _choices(self, winner: Arrangement, station: Station, sense: int) -> list[Choice] | None:
        """The choices under which this arrangement is the worst, or None if it has no proof."""
        if not station.is_general:
            return None
        if not any(value.symbols for value in self._scalars()):
            return []
        choices: list[Choice] = []
        if station in (diagram := self.diagram(winner)).moments.turning_points:
            choices += diagram.choices_of_zero_shear()
        for name in self.combinations:
            if (found := self._rivals(name, sense)) is None:
                return None
            choices += found[1]
            for rival in found[0]:
                beaten = self.diagram(rival).moments.choices_of_bound(station.value, sense)
                if beaten is None:
                    return None
                choices += beaten
        return choices

    def _scalars(self) -> Iterator[Scalar]:
        yield self.span.length
        for part, solution in self.parts.items():
            yield from part.factors.values()
            yield from (solution.end_moments[end] for end in self.member.ends)
            for bracket in solution.loading.spans[self.member].brackets:
                yield from (bracket.start, *scalars_of(bracket.moment))

    def _rivals(
        self, name: str | None, sense: int
    ) -> tuple[list[Arrangement], list[Choice]] | None:
        """The arrangements among which the worst must be, and the choices on which that rests.

        It is None if there are too many.
        """
        point, (start, end) = self.point, self.member.ends
        own, lines = [], {}
        for part, solution in self.parts.items():
            if part.number and name in part.factors:
                factor, moments = part.factors[name] * sense, solution.end_moments
                if any(x.moment for x in solution.loading.spans[self.member].brackets):
                    own.append(part.number)
                else:
                    lines[part.number] = (factor * moments[start], -factor * moments[end])
        if len(own) > _MOST_OWN_LOADS:
            return None
        choices = [by_sign(value) for line in lines.values() for value in line]
        turning: dict[Scalar, set[int]] = {}
        for number, (a, b) in lines.items():
            if point.sign(a) * point.sign(b) < 0:
                turning.setdefault(a / (a - b), set()).add(number)
        zeros = sorted(turning, key=point.value)
        choices += (at_least_zero(after - before) for before, after in pairwise(zeros))
        sets = [{n for n, (a, b) in lines.items() if (point.sign(a) or point.sign(b)) > 0}]
        for zero in zeros:
            sets.append(sets[-1] ^ turning[zero])
        subsets = [each for size in range(len(own) + 1) for each in combinations(own, size)]
        rivals = [Arrangement(name, tuple(sorted({*a, *b}))) for a, b in product(sets, subsets)]
        return rivals, choices


def _cuts(own: Mapping[LoadSet, Sequence[Arc]]) -> list[float]:
    """Where a load starts or stops, and where a patterned load's own curve changes sign."""
    cuts = {x for arcs in own.values() for arc in arcs for x in (arc.start, arc.stop)}
    gap = _SAME_PLACE * max(cuts)
    for arc in (arc for part, arcs in own.items() if part.number for arc in arcs):
        for zero in arc.zeros:
            if all(abs(zero - x) > gap for x in cuts):
                cuts.add(zero)
    return sorted(cuts)
