"""The length of a beam between two supports, taken as simply supported.

Its free moment diagram is split into triangles and parabolas, whose areas give its end slopes.
Moments are sagging, and distances are from its left support.
"""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import count

from mdmsym.algebra import ZERO, Scalar
from mdmsym.algebra.polynomial import Polynomial
from mdmsym.analysis import Solution
from mdmsym.analysis.diagram import free_diagram
from mdmsym.formulas import units
from mdmsym.formulas.statements import Say
from mdmsym.formulas.steps import (
    Datum,
    Formula,
    Found,
    Known,
    Name,
    Step,
    add,
    add_nonzero,
    datum,
    number,
    with_sign,
)
from mdmsym.methods.record import Integral, Lines, Record, Section
from mdmsym.methods.steps.free_bodies import FreeBody
from mdmsym.methods.steps.products import free_moments
from mdmsym.model import End, Member
from mdmsym.model.unknowns import distance_name


@dataclass(frozen=True)
class Part:
    """A part of a free moment diagram: a triangle with an `apex`, or else a parabola."""

    cause: Say
    height: Formula
    start: Scalar
    apex: Scalar | None
    stop: Scalar

    def steps(self, *subscripts: int) -> tuple[Step, Step, Step]:
        """Its height, its area, and the distance of its centroid."""
        height, base = (
            Step(Name("M", "free", *subscripts), self.height, units.MOMENT),
            datum(self.stop - self.start),
        )
        if self.apex is None:
            area, centroid = 2 * base * height / 3, (datum(self.start) + datum(self.stop)) / 2
        else:
            corners = add(map(datum, (self.start, self.apex, self.stop)))
            area, centroid = base * height / 2, corners / 3
        return (
            height,
            Step(Name("A", *subscripts), area),
            Step(Name("c", *subscripts), centroid, units.LENGTH),
        )


class SimpleSpan:
    """The span from the support `left` to the support `right`, which may have several members."""

    def __init__(self, solution: Solution, left: str, right: str) -> None:
        self.solution, loading = solution, solution.loading
        self.loading, self.frame, self.left, self.right = loading, loading.frame, left, right
        self.ends: list[End] = []
        """The ends of its members, from left to right."""
        while not self.ends or self.ends[-1].near != right:
            joint = self.ends[-1].near if self.ends else left
            end = next(x for x in self.frame.ends_at[joint] if self._way(x) > 0)
            self.ends += [end, end.opposite]
        EI = loading.structure.span(self.ends[0]).EI
        assert EI is not None
        self.EI, self.length = EI, self._place(right)
        self.flexibility = datum(self.length) / datum(EI)
        self.members = [self.frame.member_of[end] for end in self.ends[::2]]
        self._of_joints = list(self._parts_of_joints())
        self.parts = [*(x for m in self.members for x in self._parts_of(m)), *self._of_joints]
        self.integrals = [m for m in self.members if free_moments(loading.spans[m]) is None]
        """The members whose loads give no triangle or parabola, and so are integrated."""

    def _way(self, end: End) -> int:
        return self.frame.point.sign(self.frame.chord(end).x)

    def _place(self, joint: str) -> Scalar:
        return self.loading.structure.approximate(
            self.frame.joints[joint].x - self.frame.joints[self.left].x
        )

    def _parts_of(self, member: Member) -> Iterator[Part]:
        """The member's own free moments, as if it were supported at both of its joints."""
        name, loads = member.ends[0], self.loading.spans[member]
        way, origin = self._way(name), self._place(member.start)
        start, stop = (self._place(joint) for joint in name[::way])
        for each in free_moments(loads) or ():
            apex = None if each.apex is None else origin + each.apex * way
            cause = Say("clapeyron.parabola" if apex is None else "clapeyron.triangle", member=name)
            yield Part(cause, with_sign(way, each.height.formula), start, apex, stop)
        if loads.curvature:
            curvature = add(load.written_curvature(loads.span) for load in loads.loads)
            height = with_sign(way, datum(self.EI) * curvature)
            cause = Say("clapeyron.gradient", member=name)
            yield from (Part(cause, height, start, apex, stop) for apex in (start, stop))

    def _parts_of_joints(self) -> Iterator[Part]:
        """The triangles of the forces and the couples that reach its joints."""
        L = self.length
        if self._has_a_span_before and (couple := self.loading.couples[self.left]):
            yield Part(
                Say("clapeyron.couple_on_a_support", joint=self.left),
                _turning(couple),
                ZERO,
                ZERO,
                L,
            )
        for joint in (end.near for end in self.ends[2::2]):
            a = self._place(joint)
            if force := self.loading.joint_forces[joint].y:
                height = number(-force) * datum(a) * datum(L - a) / datum(L)
                yield Part(Say("clapeyron.force", joint=joint), height, ZERO, a, L)
            if couple := self.loading.couples[joint]:
                cause = Say("clapeyron.couple", joint=joint)
                yield Part(cause, -_turning(couple) * datum(a) / datum(L), ZERO, a, a)
                yield Part(cause, _turning(couple) * datum(L - a) / datum(L), a, a, L)

    @property
    def _has_a_span_before(self) -> bool:
        return any(self.frame.point.sign(self._place(x)) < 0 for x in self.frame.supports)

    @cached_property
    def _steps(self) -> list[tuple[Step, Step, Step]]:
        return [part.steps(*[n] * (len(self.parts) > 1)) for n, part in enumerate(self.parts, 1)]

    def _integrals_for(self, support: str) -> Iterator[Integral]:
        """The slope at a support, as the integral of M/EI times the line that is 1 there."""
        towards = (support, self.left if support == self.right else self.right)
        numbers = count(1)
        for member in self.integrals:
            way, origin = self._way(member.ends[0]), self._place(member.start)
            rising = Polynomial.of(origin / self.length, way / self.length)
            falling = Polynomial.of(1 - origin / self.length, -way / self.length)
            line = (rising if support == self.right else falling) * Scalar.of(way)
            pieces = free_diagram(self.loading.spans[member]).pieces
            for piece in pieces:
                product = piece.moment * line(ZERO) + piece.moment.times_x() * line.derivative()(
                    ZERO
                )
                if value := piece.stretch.integral(product, piece.start, piece.stop):
                    name = Name("J", towards, next(numbers))
                    yield Integral(
                        Found(value, name), (line, piece.moment), self.EI, piece.start, piece.stop
                    )

    @cached_property
    def _integrals(self) -> dict[str, list[Integral]]:
        return {joint: list(self._integrals_for(joint)) for joint in (self.left, self.right)}

    @cached_property
    def slopes(self) -> dict[str, Step]:
        """The slope at each support: the moment of the area about the other, over EI·L."""
        L, slopes = datum(self.length), {}
        for near, far in ((self.left, self.right), (self.right, self.left)):
            moments = add(A * (c if near == self.right else L - c) for _, A, c in self._steps)
            formula = moments / (datum(self.EI) * L) + add(x.result for x in self._integrals[near])
            slopes[near] = Step(Name("φ", (near, far)), formula)
        return slopes

    def moment_at(self, end: End, at_the_left: Known, at_the_right: Known) -> Formula:
        """The moment at a member's end: the line between the support moments, plus the free one."""
        x, sign = self._place(end.near), self.frame.point.sign
        terms = [
            _share(at_the_left, self.length - x, self.length),
            _share(at_the_right, x, self.length),
        ]
        for part in self._of_joints:
            assert part.apex is not None
            side = sign(x - part.apex) or self._way(end)
            foot = part.stop if side > 0 else part.start
            if foot != part.apex:
                terms.append(
                    _share(
                        number(part.height.value), (x - foot) * -side, (part.apex - foot) * -side
                    )
                )
        return add_nonzero(terms)

    def record(self, supports: Collection[str]) -> Record:
        """The working of its slopes at those of its ends that are among the `supports`."""
        yield Section(Say("clapeyron.span", span=End(self.left, self.right)), 2)
        for part, steps in zip(self.parts, self._steps, strict=True):
            yield from (part.cause, Lines(steps))
        for member in self.integrals:
            body = FreeBody(self.solution, member, distance_name(self.frame), is_free=True)
            yield Say("clapeyron.reaction", member=member.ends[0], joint=member.start, x=body.x)
            yield Lines([body.shear])
        yield Say("clapeyron.integrals" if self.integrals else "clapeyron.then_slopes")
        for joint in (joint for joint in self.slopes if joint in supports):
            yield Lines([*self._integrals[joint], self.slopes[joint]])


def _turning(couple: Scalar) -> Formula:
    return Datum(couple, turns=True)


def _share(value: Formula, part: Scalar, whole: Scalar) -> Formula:
    return value if part == whole else value * datum(part) / datum(whole)
