"""A whole frame, with its loads."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, TypeAlias

from mdmsym.algebra import Point, Scalar, sqrt, substitute, total
from mdmsym.errors import InputError
from mdmsym.hints import suggest
from mdmsym.model.claims import Claim, Unread
from mdmsym.model.curves import CurvedLine, Ruler
from mdmsym.model.load import AnyLoad, Load, MemberLoad, MovingLoad
from mdmsym.model.loads.strain import Misfit
from mdmsym.model.parts import FREE, Curve, End, Member, Segment, Support, Vector
from mdmsym.model.question import QuestionText

Convention: TypeAlias = Literal["clockwise", "anticlockwise"]


def sign_of(convention: Convention) -> int:
    """The sign that turns a clockwise moment or rotation into this convention's, and back."""
    return 1 if convention == "clockwise" else -1


@dataclass(frozen=True)
class Particulars:
    """The title of a frame, and the other details that head its sheet."""

    title: str = ""
    source: str = ""
    project: str = ""
    problem: str = ""
    author: str = ""
    checked_by: str = ""
    date: str = ""


@dataclass(frozen=True)
class Frame:
    """A plane frame: its joints, members, supports and loads.

    `values` are the file's numbers for symbols, and `assumed` are ours for the rest. Both only
    settle signs, orders and scale. Results stay in the symbols.
    """

    joints: Mapping[str, Vector]
    members: tuple[Member, ...]
    supports: Mapping[str, Support]
    loads: tuple[AnyLoad, ...] = ()
    combinations: Mapping[str, Mapping[str, Scalar]] = field(default_factory=dict)
    values: Mapping[str, Scalar] = field(default_factory=dict)
    claims: tuple[Claim, ...] = ()
    heading: Particulars = Particulars()
    units: str | None = None
    convention: Convention = "clockwise"
    definitions: Mapping[str, Scalar] = field(default_factory=dict)
    """The formula of each symbol that claims may use though the frame does not, as b = L − a."""
    unread_claims: tuple[Unread, ...] = field(default=(), compare=False)
    question: QuestionText = field(default_factory=QuestionText)
    assumed: Mapping[str, Scalar] = field(default_factory=dict, compare=False)
    conversions: tuple[tuple[str, Scalar, str], ...] = field(default=(), compare=False)
    """Each quantity that was written with a unit: as written, its value, and its new unit."""
    warnings: tuple[str, ...] = field(default=(), compare=False)
    """Doubts about what the frame means. A sheet prints them."""
    file_warnings: tuple[str, ...] = field(default=(), compare=False)
    """Doubts about how its file was saved."""

    @cached_property
    def point(self) -> Point:
        return Point({**self.assumed, **self.values})

    def at_values(self, scalar: Scalar) -> Scalar:
        return substitute(scalar, self.values, self.point)

    def with_definitions(self, scalar: Scalar) -> Scalar:
        """The scalar with each defined symbol replaced by its formula, which may use the others."""
        for _ in self.definitions:
            if scalar.symbols.isdisjoint(self.definitions):
                break
            scalar = substitute(scalar, self.definitions)
        return scalar

    def support(self, joint: str) -> Support:
        return self.supports.get(joint, FREE)

    @cached_property
    def member_of(self) -> dict[End, Member]:
        return {end: member for member in self.members for end in member.ends}

    @cached_property
    def ends_at(self) -> dict[str, list[End]]:
        ends: dict[str, list[End]] = {joint: [] for joint in self.joints}
        for end in self.member_of:
            ends[end.near].append(end)
        return ends

    def is_hinged(self, end: End) -> bool:
        return end.near in self.member_of[end].hinges

    def turns_apart(self, end: End) -> bool:
        """Whether a hinge or a spring lets a member's end turn otherwise than its joint."""
        return self.is_hinged(end) or self.member_of[end].spring_at(end.near) is not None

    @property
    def is_truss(self) -> bool:
        """Whether it is all bars with no EI, which take no load across them."""
        return all(member.is_bar and member.is_rigid for member in self.members)

    @cached_property
    def is_a_beam(self) -> bool:
        """Whether all of the members lie on one horizontal line, and are not just bars."""
        heights = [self.joints[joint].y for member in self.members for joint in member.ends[0]]
        is_level = all(height == heights[0] for height in heights)
        return is_level and not self.is_truss and not self.curves

    @cached_property
    def curves(self) -> list[Curve]:
        return list(dict.fromkeys(member.curve for member in self.members if member.curve))

    @cached_property
    def lines(self) -> dict[Member, CurvedLine]:
        """The geometry of each curved member."""
        return {m: CurvedLine(m, self.joints, self.point) for m in self.members if m.curve}

    def ruler(self, end: End, by_angle: bool = False) -> Ruler | None:
        """The way that places are given from an end of a curved member, or None if it is straight.

        A circle that turns back on itself has only angles.
        """
        if (line := self.lines.get(self.member_of[end])) is None:
            return None
        return Ruler(line, end, line.is_a_circle and (by_angle or not line.keeps_going))

    def is_by_angle(self, end: End) -> bool:
        """Whether a member's own coordinate is an angle, as it is on a circle."""
        return (curve := self.member_of[end].curve) is not None and curve.shape == "circle"

    def reach(self, end: End, by_angle: bool = False) -> Scalar:
        """The distance of the far joint from an end, as a user gives distances on that member."""
        return ruler.length if (ruler := self.ruler(end, by_angle)) else self.length(end)

    def coordinate(self, end: End, distance: Scalar, by_angle: bool = False) -> Scalar:
        """A member's own coordinate, at a distance that is given from one of its ends."""
        if ruler := self.ruler(end, by_angle):
            return ruler.coordinate(distance)
        return distance if end == self.member_of[end].ends[0] else self.length(end) - distance

    def extent_of(self, load: MemberLoad) -> Scalar:
        """The length of a load's member, as the load measures it. A strain follows the curve."""
        line = self.lines.get(self.member_of[load.on])
        if line and isinstance(load, Misfit):
            return line.arc_length
        return self.reach(load.on, load.by_angle)

    def chord(self, end: End) -> Vector:
        return self.joints[end.far] - self.joints[end.near]

    @cached_property
    def _lengths(self) -> dict[End, Scalar]:
        lengths: dict[End, Scalar] = {}
        for member in self.members:
            chord = self.chord(member.ends[0])
            if member.curve:
                length = self.lines[member].length
            elif chord.x and chord.y:
                length = sqrt(chord.dot(chord), self.point)
            else:
                length = self.point.abs(chord.x + chord.y)
            lengths |= dict.fromkeys(member.ends, length)
        return lengths

    def length(self, end: End) -> Scalar:
        """The length of a straight member, or the range of a curved member's own coordinate."""
        return self._lengths[end]

    def segments(self, member: Member) -> list[tuple[Scalar, Segment]]:
        """Each segment of a member, with its length worked out."""
        length = self.length(member.ends[0])
        if member.K is not None:
            return [(length, Segment(length, member.K * length, member.K * length))]
        rest = length - total(part.length for part in member.segments if part.length is not None)
        return [(rest if part.length is None else part.length, part) for part in member.segments]

    @property
    def member_loads(self) -> list[MemberLoad]:
        return [load for load in self.loads if isinstance(load, MemberLoad)]

    @property
    def cases(self) -> list[str]:
        return list(dict.fromkeys(load.case for load in self.loads))

    @property
    def has_patterns(self) -> bool:
        return any(load.pattern for load in self.loads)

    def _factored(self, case: str | None) -> dict[int, AnyLoad]:
        """The loads of a case or a combination, by their places in the file, counted from 1."""
        numbered = enumerate(self.loads, 1)
        if case is not None and case in self.combinations:
            factors = self.combinations[case]
            return {n: x.scaled(factors[x.case]) for n, x in numbered if x.case in factors}
        if case is None or case in self.cases:
            return {n: load for n, load in numbered if case in (None, load.case)}
        hint = suggest(case, [*self.cases, *self.combinations])
        raise InputError(f'no load case or combination is called "{case}"; {hint}')

    def numbered_loads(self, case: str | None) -> dict[int, Load]:
        """The loads of a case or a combination that stay in place, by their numbers in the file."""
        return {n: x for n, x in self._factored(case).items() if not isinstance(x, MovingLoad)}

    def moving_loads(self, case: str | None) -> dict[int, MovingLoad]:
        """The same for the loads that move."""
        return {n: x for n, x in self._factored(case).items() if isinstance(x, MovingLoad)}

    def loads_of(self, case: str | None) -> tuple[Load, ...]:
        """The fixed loads of a case or a combination. With None, they all act unfactored."""
        return tuple(self.numbered_loads(case).values())
