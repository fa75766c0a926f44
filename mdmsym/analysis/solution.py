"""The exact solution. The end moments are found at once, and the rest when first asked for."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from mdmsym.algebra import ZERO, Scalar, total
from mdmsym.algebra.conditions import Choice, by_sign
from mdmsym.algebra.linear import solve_definite
from mdmsym.algebra.piecewise import Piecewise
from mdmsym.analysis.curved import CurvedDiagram
from mdmsym.analysis.diagram import Along, Diagram
from mdmsym.analysis.equations import Equations, Moments
from mdmsym.analysis.extremes import Extreme, at_a_section
from mdmsym.analysis.flexibility import FlexibilitySolver
from mdmsym.analysis.loading import Loading
from mdmsym.analysis.rigid import with_rigid_moments
from mdmsym.analysis.span import Span
from mdmsym.analysis.springs import Spring
from mdmsym.analysis.statics import Statics
from mdmsym.analysis.structure import Structure
from mdmsym.model import End, Frame, Member, Quantity, Vector


class Solution:
    def __init__(
        self,
        loading: Loading,
        case: str | None,
        end_moments: Mapping[End, Scalar],
        turns: dict[str, Scalar],
        sways: Sequence[Scalar],
        spring_forces: dict[Spring, Scalar] | None = None,
    ) -> None:
        self.loading, self.structure, self.frame = loading, loading.structure, loading.frame
        self.case, self.sways = case, sways
        if spring_forces is not None:
            self.spring_forces = spring_forces
        self._turns = loading.support_rotations | loading.imposed.joint_turns | turns
        for mode, sway in zip(self.structure.modes, sways, strict=True):
            for joint, rotation in mode.joint_turns.items():
                self._turns[joint] += rotation * sway
        self.end_moments = self.with_every_end(end_moments)
        self._diagrams: dict[Member, Along] = {}

    def with_every_end(self, moments: Mapping[End, Scalar]) -> Moments:
        """The moments of the members that bend, with those of bars and rigid members added."""
        if not self.structure.tied_ends:
            return {end: moments.get(end, ZERO) for end in self.frame.member_of}
        in_springs = {joint: self.spring_moment(joint) for joint in self.structure.kinematics.ties}
        return with_rigid_moments(self.loading, moments, self.spring_forces, in_springs)

    def spring_moment(self, joint: str) -> Scalar:
        """What a support's rotational spring takes from its joint."""
        twist = self._turns[joint] - self.loading.spring_bases.get((joint, "rotation"), ZERO)
        return self.structure.spring(joint, "rotation") * twist

    @cached_property
    def spring_forces(self) -> dict[Spring, Scalar]:
        """The force in each spring, which is positive when the spring is stretched."""
        return {
            spring: locked
            + spring.stiffness
            * total(x * self.sways[n] for n, x in self.structure.extensions[spring].items())
            for spring, locked in self.loading.locked_spring_forces.items()
        }

    @cached_property
    def statics(self) -> Statics:
        return Statics(self.loading, self.end_moments, self.spring_forces)

    @cached_property
    def _deformed(self) -> tuple[dict[str, Vector], dict[str, Scalar]]:
        """Each joint's translation and rotation. Overhangs follow from their roots outwards."""
        moved = {joint: self.loading.imposed.of(joint) for joint in self.frame.joints}
        for mode, sway in zip(self.structure.modes, self.sways, strict=True):
            for joint, movement in mode.joints.items():
                moved[joint] += movement * sway
        turned = dict(self._turns)
        for root in reversed(self.structure.overhangs):
            span = self.structure.span(root)
            slopes = self._end_slopes(span.member)
            chord_rotation = turned[root.near] - slopes[root]
            chord = span.chord if root == span.ends[0] else Vector() - span.chord
            growth = chord * self.loading.spans[span.member].strain
            moved[root.far] = moved[root.near] + growth + chord.right * chord_rotation
            turned[root.far] = chord_rotation + slopes[root.opposite]
        return moved, turned

    def _end_slopes(self, member: Member) -> dict[End, Scalar]:
        m_i, m_j = (self.end_moments[end] for end in member.ends)
        density = self.statics.densities[member] if member.curve else ZERO
        slopes = self.loading.spans[member].end_slopes(m_i, m_j, density)
        return dict(zip(member.ends, slopes, strict=True))

    @property
    def displacements(self) -> dict[str, Vector]:
        return self._deformed[0]

    def end_rotation(self, end: End) -> Scalar:
        """The rotation of a member's end, which at a hinge or a spring is not its joint's."""
        span = self.structure.span(end)
        if not self.frame.is_hinged(end):
            return self._deformed[1][end.near] - span.springs[end] * self.end_moments[end]
        return self._own_chord_rotation(span) + self._end_slopes(span.member)[end]

    def _own_chord_rotation(self, span: Span) -> Scalar:
        """The chord's rotation between the member's own ends. A sliding end has left its joint."""
        if not span.member.sliding:
            return span.chord_rotation(*(self.displacements[joint] for joint in span.ends[0]))
        end = next(end for end in span.ends if not self.frame.is_hinged(end))
        return self.end_rotation(end) - self._end_slopes(span.member)[end]

    @cached_property
    def slides(self) -> dict[End, Vector]:
        """How far each sliding end has moved from its joint."""
        slides = {}
        for member, span in self.structure.spans.items():
            for end in (end for end in member.ends if end.near in member.sliding):
                of_joints = span.chord_rotation(*(self.displacements[j] for j in member.ends[0]))
                gap = span.chord.right * (self._own_chord_rotation(span) - of_joints)
                slides[end] = gap if end.near == member.end else Vector() - gap
        return slides

    def end_displacement(self, end: End) -> Vector:
        return self.displacements[end.near] + self.slides.get(end, Vector())

    @cached_property
    def rotations(self) -> dict[str, Scalar]:
        """The rotation of every joint that has one. A pin between several hinged ends does not."""
        rotations = {}
        for joint, ends in self.frame.ends_at.items():
            if self.structure.rigid_ends(joint) or self.frame.support(joint).restrains("rotation"):
                rotations[joint] = self._deformed[1].get(joint, ZERO)
            elif len(ends) == 1:
                rotations[joint] = self.end_rotation(ends[0])
        return rotations

    def along(self, member: Member) -> Along:
        """The results along a member of either kind."""
        if member not in self._diagrams:
            self._diagrams[member] = self._curve(member) if member.curve else self._straight(member)
        return self._diagrams[member]

    def diagram(self, member: Member) -> Diagram:
        """The results along a straight member."""
        diagram = self.along(member)
        assert isinstance(diagram, Diagram)
        return diagram

    def curve(self, member: Member) -> CurvedDiagram:
        """The results along a curved member."""
        diagram = self.along(member)
        assert isinstance(diagram, CurvedDiagram)
        return diagram

    def _straight(self, member: Member) -> Diagram:
        start, loads = member.ends[0], self.loading.spans[member]
        return Diagram(
            loads,
            moment=self.end_moments[start],
            shear=self.statics.shears[start],
            tension=self.statics.tensions[start],
            slope=self.end_rotation(start),
            deflection=self.end_displacement(start).dot(loads.span.normal),
            advance=self.end_displacement(start).dot(loads.span.axis),
        )

    def _curve(self, member: Member) -> CurvedDiagram:
        start, loads = member.ends[0], self.loading.on_a_curve(member)
        m_i, m_j = (self.end_moments[end] for end in member.ends)
        diagram = loads.diagram(m_i, m_j, self.statics.densities[member])
        return replace(
            diagram, rotation=self.end_rotation(start), movement=self.displacements[start.near]
        )

    def value(self, quantity: Quantity) -> Scalar:
        """The value of a force or a movement, clockwise if it turns."""
        return self.values(quantity)[0]

    def values(self, quantity: Quantity) -> list[Scalar]:
        """The value of a force or a movement, or both values at a section where it jumps.

        Of the two, the one on the side of the end that names the section comes first.
        """
        kind, where = quantity.kind, quantity.where
        if isinstance(where, str):
            if kind == "theta":
                return [self.rotations[where]]
            of_joints = self.displacements if quantity.is_a_movement else self.statics.reactions
            return [of_joints[where].along(quantity.way)]
        if quantity.section is not None:
            return self._at_a_section(quantity, where)
        if quantity.turns:
            return [self.end_moments[where] if kind == "M" else self.end_rotation(where)]
        if quantity.is_a_movement:
            return [self.slides[where].along(quantity.way)]
        return [(self.statics.shears if kind == "V" else self.statics.tensions)[where]]

    def _at_a_section(self, quantity: Quantity, end: End) -> list[Scalar]:
        member, function = self.frame.member_of[end], self._function(quantity, end)
        if member.curve:
            values = function.values_at(quantity.coordinate(self.frame))
        else:
            x, length = (
                self.structure.approximate(quantity.distance),
                self.structure.span(end).length,
            )
            values = function.values_at(x if end == member.ends[0] else length - x)
        if end == member.ends[0]:
            return values
        return [-y if quantity.kind == "M" else y for y in values[::-1]]

    def _function(self, quantity: Quantity, end: End) -> Piecewise:
        return self.along(self.frame.member_of[end]).of(quantity.kind)

    def choices_of_a_section(self, quantity: Quantity) -> Iterator[Choice]:
        """The choices that settle which piece of its member holds a quantity's section."""
        if isinstance(end := quantity.where, End) and quantity.section is not None:
            x = quantity.coordinate(self.frame)
            pieces = self.along(self.frame.member_of[end]).moments.pieces
            yield from (by_sign(x - piece.stop) for piece in pieces[:-1])

    def extremes(self, quantity: Quantity, sense: int) -> list[Extreme[None]]:
        """The least or the greatest value on each member that a quantity is sought along.

        Where its place is named, they are just its values there.
        """
        plain = replace(quantity, bound=0)
        if not quantity.is_along_members:
            return [Extreme(value, plain, None) for value in self.values(plain)]
        found = []
        for end, flip, function in self._functions(quantity):
            worst = function.extreme(sense * flip)
            if end != self.frame.member_of[end].ends[0]:
                length = self.frame.length(end)
                length = (
                    length
                    if worst.is_general or worst.x.symbols
                    else self.frame.point.number(length)
                )
                worst = replace(worst, x=length - worst.x, value=worst.value * flip)
            found.append(at_a_section(quantity.kind, self.frame.member_of[end], worst, None, end))
        return found

    def choices_of_extremes(self, quantity: Quantity, sense: int) -> Iterator[Choice]:
        yield from self.choices_of_a_section(quantity)
        for _, flip, function in self._functions(quantity) if quantity.is_along_members else ():
            yield from function.choices_of_extreme(sense * flip)

    def _functions(self, quantity: Quantity) -> Iterator[tuple[End, int, Piecewise]]:
        """Each member's function from its start, and the sign that it has as seen from `end`."""
        for end in quantity.members_in(self.frame):
            member = self.frame.member_of[end]
            flip = -1 if quantity.kind == "M" and end != member.ends[0] else 1
            yield end, flip, self._function(quantity, end)


def solve_cases(structure: Structure, cases: Sequence[str | None]) -> list[Solution]:
    """A solution for each load case or combination, from one elimination."""
    loadings = [Loading(structure, structure.frame.loads_of(case)) for case in cases]
    return solve_loadings(structure, loadings, cases)


def solve_loadings(
    structure: Structure, loadings: Sequence[Loading], cases: Sequence[str | None] = ()
) -> list[Solution]:
    """A solution for each loading, from one elimination.

    `cases` are their names, if they have any.
    """
    cases = cases or [None] * len(loadings)
    if structure.needs_flexibility:
        solved = zip(loadings, cases, FlexibilitySolver(structure)(loadings), strict=True)
        return [Solution(loading, case, *each) for loading, case, each in solved]
    equations = Equations(structure)
    locked = [equations.locked_moments(loading) for loading in loadings]
    sides = [equations.right_side(*pair) for pair in zip(loadings, locked, strict=True)]
    unknowns = solve_definite(equations.matrix, sides)
    count = len(equations.joints)
    return [
        Solution(
            loading,
            case,
            equations.end_moments(moments, x),
            dict(zip(equations.joints, x[:count], strict=True)),
            x[count:],
        )
        for case, loading, moments, x in zip(cases, loadings, locked, unknowns, strict=True)
    ]


def solve(frame: Frame, case: str | None = None) -> Solution:
    return solve_cases(Structure(frame), [case])[0]
