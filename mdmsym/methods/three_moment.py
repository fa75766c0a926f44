"""Clapeyron's three-moment equation, for a continuous beam with one EI in each span.

Bending moments are sagging here, and distances run from left to right.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise

from mdmsym.algebra import ZERO
from mdmsym.analysis import Solution, Structure
from mdmsym.formulas import units
from mdmsym.formulas.statements import Say
from mdmsym.formulas.steps import (
    NOTHING,
    Datum,
    Formula,
    Known,
    Name,
    Step,
    Unknown,
    add,
    add_nonzero,
    datum,
    number,
    with_sign,
)
from mdmsym.methods.columns import ends_of
from mdmsym.methods.elimination import Elimination, LinearEquation
from mdmsym.methods.force.three_moments import clapeyron, plain_spans, supports_in_order
from mdmsym.methods.method import Data, Working
from mdmsym.methods.record import Detail, Lines, Record, Relation, Section, record_of_end_moments
from mdmsym.methods.steps import letters
from mdmsym.methods.steps.determinacy import Determinacy
from mdmsym.methods.steps.forces import acting_on, loads_as_forces, moment_about, position
from mdmsym.methods.steps.results import HandResult
from mdmsym.methods.steps.simple_spans import SimpleSpan
from mdmsym.model import End, Member


class SupportMoments:
    """One set of loads: the equation over each support, and the moments that they give."""

    def __init__(self, solution: Solution, supports: Sequence[str]) -> None:
        self.solution, self.frame, self.supports = solution, solution.frame, supports
        self.spans = [SimpleSpan(solution, *pair) for pair in pairwise(supports)]
        self._forces = list(loads_as_forces(solution.loading))
        # Over a support, the moment is taken in the span to its left, if there is one.
        ends = [self.spans[0].ends[0], *(span.ends[-1] for span in self.spans)]
        self._exact = {x.near: solution.end_moments[x] * self._sagging(x) for x in ends}
        self.known = {
            end.near: Step(
                Name("M", end.near),
                self._by_statics(end, self._sagging(end)),
                units.MOMENT,
                agrees_with=self._exact[end.near],
            )
            for end in (ends[0], ends[-1])
            if "rotation" not in self.frame.support(end.near).holds
        }
        self.unknowns = {
            joint: Unknown(Name("M", joint), units.MOMENT)
            for joint in supports
            if joint not in self.known
        }
        self.system = Elimination(
            list(map(self._collected, self.unknowns)),
            list(self.unknowns.values()),
            self.frame.point,
            is_definite=True,
            expected=[self._exact[joint] for joint in self.unknowns],
        )

    def _sagging(self, end: End) -> int:
        """The sign that turns a clockwise end moment into a sagging one, and back."""
        return self.frame.point.sign(self.frame.chord(end).x)

    def _by_statics(self, end: End, way: int) -> Formula:
        """The sagging moment at an end, from all to its left, or to its right if `way` is −1."""
        frame, here = self.frame, self.frame.joints[end.near].x
        sides = {joint: frame.point.sign(at.x - here) for joint, at in frame.joints.items()}
        behind: set[Member | str] = {m for m in frame.members if -way in map(sides.get, m.ends[0])}
        behind |= {joint for joint, side in sides.items() if side == -way}
        if self._sagging(end) == way:  # Its member is ahead of the cut, so its joint is behind.
            behind.add(end.near)
        pivot = position(self.solution.structure, end.near)
        return with_sign(way, moment_about(acting_on(self._forces, behind), pivot))

    def _beside(self, joint: str) -> list[tuple[SimpleSpan, str]]:
        """The spans that meet at a support, from left to right, each with its other support."""
        place = self.supports.index(joint)
        near = self.spans[max(0, place - 1) : place + 1]
        return [(span, span.right if span.left == joint else span.left) for span in near]

    def right_side(self, joint: str) -> Formula:
        loading, beside = self.solution.loading, self._beside(joint)
        slopes = add_nonzero(span.slopes[joint] for span, _ in beside)
        rises = []
        for span, far in beside:
            here, there = (loading.support_movement(each, "y") for each in (joint, far))
            if here != there:
                rises.append((datum(there) - datum(here)) / datum(span.length))
        turned: Formula = NOTHING
        if rotation := loading.support_movement(joint, "rotation"):
            turned = Datum(rotation, Name("θ", joint), turns=True)
        return (
            -6 * slopes
            + 6 * add(rises)
            + 6 * with_sign(1 if joint == self.supports[0] else -1, turned)
        )

    def equation(self, joint: str) -> Relation:
        """The equation over one support, with its numbers put in."""
        moments: dict[str, Formula] = {**self.unknowns}
        moments |= {each: number(step) for each, step in self.known.items()}
        sides = {
            far == span.right: (span.flexibility, moments[far]) for span, far in self._beside(joint)
        }
        left = clapeyron(sides.get(False), moments[joint], sides.get(True))
        exact = {x.name: self._exact[each] for each, x in self.unknowns.items()}
        return Relation(
            left, self.right_side(joint), label=Say("force.over", joint=joint), solutions=[exact]
        )

    def _collected(self, joint: str) -> LinearEquation:
        """The same equation times the first span's EI, with the known moments at the right."""
        order, EI = list(self.unknowns), self.spans[0].EI
        row, side = {order.index(joint): ZERO}, self.right_side(joint).value * EI
        for span, far in self._beside(joint):
            flexibility = span.flexibility.value * EI
            row[order.index(joint)] += 2 * flexibility
            if far in self.known:
                side -= flexibility * self.known[far].value
            else:
                row[order.index(far)] = flexibility
        return LinearEquation(row, side, turns=False)

    @cached_property
    def moments(self) -> dict[End, Step]:
        found: dict[str, Known] = {**self.known}
        found |= zip(self.unknowns, self.system.solution, strict=True)
        sagging = {
            end: span.moment_at(end, found[span.left], found[span.right])
            for span in self.spans
            for end in span.ends
        }
        first = self.frame.point.value(self.frame.joints[self.supports[0]].x)
        for end in (end for end in self.frame.member_of if end not in sagging):
            is_on_the_left = (
                min(self.frame.point.value(self.frame.joints[x].x) for x in end) < first
            )
            sagging[end] = self._by_statics(end, 1 if is_on_the_left else -1)
        return {
            end: letters.moment_step("M", end, with_sign(self._sagging(end), sagging[end]))
            for end in ends_of(self.frame)
        }


class ThreeMomentMethod(Working):
    name = "three-moment"
    title = Say("clapeyron.title")
    reason = Say("clapeyron.reason")

    @classmethod
    def refusal(cls, structure: Structure) -> str | None:
        other = "statics" if not Determinacy(structure.frame).degree else "force"
        if not structure.frame.is_a_beam:
            return f"it is not a continuous beam; use the method {other}"
        if not plain_spans(structure):
            return (
                "the equation needs spans of one EI each, between supports with no springs, "
                f"with no hinge and no fixed support but at an end; use the method {other}"
            )
        return None

    @cached_property
    def cases(self) -> list[SupportMoments]:
        supports = supports_in_order(self.frame)
        return [SupportMoments(solution, supports) for solution in self.solutions]

    def results(self, detail: Detail) -> Sequence[HandResult]:
        return [
            HandResult(case.solution, {end: step.value for end, step in case.moments.items()})
            for case in self.cases
        ]

    def record(self, detail: Detail) -> Record:
        yield from (Section(self.title), Say("clapeyron.general"), Lines([self._in_letters()]))
        yield Say("clapeyron.slopes")
        if self._has_settlements:
            yield Say("clapeyron.heights")
        for joint in self.cases[0].supports:
            if "rotation" in self.frame.support(joint).holds:
                yield Say("clapeyron.fixed_end", joint=joint)
        if any(any(x.loading.support_rotations.values()) for x in self.solutions):
            yield Say("clapeyron.turned")
        for case in self.cases:
            yield from self.case_heading(case.solution)
            yield from self._record_of_a_case(case, detail)

    @property
    def _has_settlements(self) -> bool:
        return any(moved.y for x in self.solutions for moved in x.loading.settlements.values())

    def _in_letters(self) -> Relation:
        def both(stem: str) -> Iterator[Formula]:
            return (Unknown(Name(stem, side)) for side in ("left", "right"))

        spans = (L / EI for L, EI in zip(both("L"), both("EI"), strict=True))
        before, after = zip(spans, both("M"), strict=True)
        rises = add(
            h / L for h, L in zip(both("h"), both("L"), strict=True) if self._has_settlements
        )
        return Relation(
            clapeyron(before, Unknown(Name("M")), after), -6 * add(both("φ")) + 6 * rises
        )

    def _record_of_a_case(self, case: SupportMoments, detail: Detail) -> Record:
        loaded = [span for span in case.spans if span.parts or span.integrals]
        if loaded and case.unknowns and detail != "brief":
            yield from (self.section(Say("clapeyron.spans_title")), Say("clapeyron.parts"))
            for span in loaded:
                yield from span.record(case.unknowns)
        yield self.section(Say("clapeyron.equations_title"))
        if case.known:
            yield from (
                Say("clapeyron.known", count=len(case.known)),
                Lines(list(case.known.values())),
            )
        if case.unknowns:
            yield Say("clapeyron.equations", count=len(case.unknowns))
            yield Lines(list(map(case.equation, case.unknowns)))
            yield Say("clapeyron.collected", by=Datum(case.spans[0].EI), count=len(case.unknowns))
            yield case.system.numbered_equations()
            yield from case.system.record(detail)
        yield self.section(Say("slope.moments_title"))
        if any(len(span.members) > 1 for span in case.spans):
            yield Say("clapeyron.between_supports")
        yield from record_of_end_moments(
            case.moments,
            detail,
            method=Say(
                "clapeyron.moments" if self.options.sense > 0 else "clapeyron.moments_anticlockwise"
            ),
            others=Say("force.other_moments"),
            none=Say("force.no_moments"),
        )

    @cached_property
    def own_keys(self) -> Data:
        case = self.cases[0]
        system = case.system.as_a_system()
        return {
            "three_moment": {
                "supports": list(case.unknowns),
                "matrix": system.coefficients,
                "rhs": system.right_side,
                "solution": case.system.solution,
            }
        }
