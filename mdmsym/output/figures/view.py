"""A frame scaled to the page, and the parts that every figure of it has."""

from collections.abc import Collection, Mapping
from functools import cached_property

from mdmsym.algebra import Scalar
from mdmsym.analysis.graphs import divided
from mdmsym.model import End, Frame, Member, Vector
from mdmsym.output.figures.canvas import BAR, RIGID, Canvas
from mdmsym.output.figures.connections import draw_end_spring, draw_hinge, draw_sliding_end
from mdmsym.output.figures.geometry import DOWN, Box, component, crossing, unit, widest_gap
from mdmsym.output.figures.parts import framing, is_upright, outline, positions
from mdmsym.output.figures.scales import FEW_MEMBERS, MANY_MEMBERS, Scale, fit
from mdmsym.output.figures.supports import draw_support, ground_side
from mdmsym.output.typesetting.drawing import GHOST, MEMBER, Pen
from mdmsym.output.typesetting.layout import TEXT_WIDTH
from mdmsym.output.typesetting.maths.nodes import Word

FULL = TEXT_WIDTH - 2
HALF = TEXT_WIDTH / 2 - 2
PANEL_HEIGHT = 33.0
"""The height of a small frame. Four such drawings, with their captions, fill half a page."""

_STUB = 4.0
"""The length that is drawn of a member that belongs to another part of the frame."""
_BESIDE_A_SUPPORT = -3.2 - 2.1j
"""A place for a joint's name when loads fill the room above it."""
_PLACES_ON_A_MEMBER = (0.5, 0.35, 0.65, 0.25, 0.75)
_CLEAR_OF_A_CROSSING = 0.2
"""The least distance from a label to a crossing. Like the places, it is a part of the length."""
_CLEAR_OF_A_JOINT = 2.2
"""The distance that a sliding end is set in from a support, or from a member at an angle to it."""


def pen_of(member: Member) -> Pen:
    return BAR if member.is_bar else MEMBER


class View:
    """A frame's members, or some of them, with their lower left corner at the origin."""

    def __init__(
        self, frame: Frame, room: float, scale: Scale, members: Collection[Member] | None = None
    ) -> None:
        self.frame, self.scale, self.canvas = frame, scale, Canvas(room)
        self.members = list(frame.members if members is None else members)
        self.joints = list(dict.fromkeys(j for member in self.members for j in member.ends[0]))
        self._real = positions(frame)
        at = {j: complex(p.real * scale.x, p.imag * scale.y) for j, p in self._real.items()}
        points = (point for member in self.members for point in outline(frame, member, self._real))
        box = Box.around(complex(p.real * scale.x, p.imag * scale.y) for p in points)
        self.at = {joint: point - box.low for joint, point in at.items()}
        self.size = box.size
        self.named_at = dict(self.at)
        self._supports_drawn: set[str] = set()

    @cached_property
    def is_crowded(self) -> bool:
        return len(self.frame.members) > MANY_MEMBERS and not self.frame.is_a_beam

    def number(self, value: Scalar) -> float:
        return self.frame.point.float(value)

    def vector(self, value: Vector) -> complex:
        return complex(self.number(value.x), self.number(value.y))

    def axis(self, member: Member) -> complex:
        return unit(self.at[member.end] - self.at[member.start])

    def length(self, member: Member) -> float:
        """The member's length in the frame's own units, or the range of a curve's coordinate."""
        if member.curve:
            return self.number(self.frame.lines[member].length)
        return abs(self._real[member.end] - self._real[member.start])

    def along(self, member: Member, x: float) -> complex:
        """The point at a distance from the member's start, in the frame's own units."""
        start, end = self.at[member.start], self.at[member.end]
        if member.curve:
            return start + self.frame.lines[member].drawn_at(x)[0] * self.scale.x
        return start + (end - start) * x / self.length(member)

    def tangent(self, member: Member, x: float) -> complex:
        return self.frame.lines[member].drawn_at(x)[1] if member.curve else self.axis(member)

    def inwards(self, end: End) -> complex:
        """The way in which a member leaves the joint at one of its ends."""
        member = self.frame.member_of[end]
        if not member.curve:
            return unit(self.at[end.far] - self.at[end.near])
        return (
            self.tangent(member, 0)
            if end == member.ends[0]
            else -self.tangent(member, self.length(member))
        )

    def path(self, member: Member) -> list[complex]:
        length = self.length(member)
        places = divided(0.0, length, length) if member.curve else (0.0, length)
        return [self.along(member, x) for x in places]

    def crossings(self, member: Member) -> list[float]:
        """The parts of the way along a member at which others cross it."""
        start, end = self.at[member.start], self.at[member.end]
        parts = (crossing(start, end, self.at[x.start], self.at[x.end]) for x in self.members)
        return [part for part in parts if part is not None]

    def places_on(self, member: Member, clear: float = _CLEAR_OF_A_CROSSING) -> list[complex]:
        """The places for a label of the whole member, the best first, and none at a crossing.

        Of two crossed diagonals, one has its label in the upper half and one in the lower.
        """
        if member.curve:
            return [self.along(member, part * self.length(member)) for part in _PLACES_ON_A_MEMBER]
        left, right = (self.at[joint] for joint in self.joints_forwards(member))
        crossings = [x if self.runs_forwards(member) else 1 - x for x in self.crossings(member)]
        parts = [p for p in _PLACES_ON_A_MEMBER if all(abs(p - x) >= clear for x in crossings)]
        return [left + (right - left) * part for part in parts or _PLACES_ON_A_MEMBER]

    def rigid_lengths(self, member: Member) -> list[tuple[float, float]]:
        """The start and stop of each rigid length, in the frame's own units.

        A bar is only said to be rigid, and has none.
        """
        lengths, start = [], 0.0
        for length, segment in () if member.is_bar else self.frame.segments(member):
            stop = start + self.number(length)
            if segment.is_rigid:
                lengths.append((start, stop))
            start = stop
        return lengths

    def runs_forwards(self, member: Member) -> bool:
        """Whether the member is written from left to right, or upwards if it is upright."""
        axis = self.axis(member)
        return axis.imag > 0 if is_upright(axis) else axis.real > 0

    def outwards(self, member: Member) -> complex:
        """The side of a member that faces away from the middle of the frame, or else up."""
        side = self.axis(member) * 1j
        middle = (self.at[member.start] + self.at[member.end]) / 2
        if member.curve:  # It is the side to which the member bulges.
            return side if component(self.places_on(member)[0] - middle, side) > 0 else -side
        tie_breaker = 0.01j - 0.001
        return side if component(middle - self.size / 2 + tie_breaker, side) > 0 else -side

    def owns(self, joint: str) -> bool:
        """Whether this view shows what acts on a joint, which two parts of a frame may share."""
        ends = self.frame.ends_at[joint]
        return joint in self.joints and self.frame.member_of[ends[0]] in self.members

    def directions(self, joint: str) -> list[complex]:
        """The ways in which members leave a joint."""
        return list(map(self.inwards, self.frame.ends_at[joint]))

    @cached_property
    def straight_runs(self) -> list[list[Member]]:
        """The members in rows that go on in a straight line, each of which can be one path.

        A row runs forwards, whichever way its members are written. A bar or a curve is alone.
        """
        runs: list[list[Member]] = []
        open_ends: dict[tuple[str, float, float], list[Member]] = {}
        ways = {m: self.axis(m) * (1 if self.runs_forwards(m) else -1) for m in self.members}

        def place_in_its_row(member: Member) -> float:
            return component(self.at[member.start] + self.at[member.end], ways[member])

        for member in sorted(self.members, key=place_in_its_row):
            if member.is_bar or member.curve:
                runs.append([member])
                continue
            first, last = self.joints_forwards(member)
            way = round(ways[member].real, 6), round(ways[member].imag, 6)
            run = open_ends.pop((first, *way), [])
            if not run:
                runs.append(run)
            run.append(member)
            open_ends[last, *way] = run
        return runs

    def joints_forwards(self, member: Member) -> tuple[str, str]:
        return member.ends[0 if self.runs_forwards(member) else 1]

    def draw_members(self, pen: Pen | None = None) -> None:
        """Draw the members, with a grey stub wherever the frame goes on in another part."""
        drawn = {end for member in self.members for end in member.ends}
        for joint in self.joints:
            for end, way in zip(self.frame.ends_at[joint], self.directions(joint), strict=True):
                if end not in drawn:
                    self.canvas.line([self.at[joint], self.at[joint] + way * _STUB], GHOST)
        for run in self.straight_runs:
            first, last = self.joints_forwards(run[0])[0], self.joints_forwards(run[-1])[1]
            points = self.path(run[0]) if run[0].curve else [self.at[first], self.at[last]]
            self.canvas.line(points, pen or pen_of(run[0]))

    def draw_frame(self) -> None:
        self.draw_members()
        self.draw_rigid_lengths()
        self.draw_supports()
        self.draw_hinges(self.at)
        for member in self.members:
            for end in member.ends:
                self._draw_release(member, end)

    def draw_rigid_lengths(self) -> None:
        for member in self.members:
            for length in self.rigid_lengths(member):
                self.canvas.line([self.along(member, x) for x in length], RIGID)

    def draw_hinges(self, at: Mapping[str, complex], of_bars_only: bool = False) -> None:
        """Draw each hinge: on the joint if at most one member there is rigid, else on its end."""
        for joint in self.joints:
            ends = self.frame.ends_at[joint]
            hinged = [end for end in ends if self.frame.is_hinged(end)]
            has_bars = any(self.frame.member_of[end].is_bar for end in ends)
            if of_bars_only and not has_bars:
                continue
            rigid = len(ends) - len(hinged) + self.frame.support(joint).restrains("rotation")
            ways = (
                self.inwards(x) if self.frame.member_of[x].curve else unit(at[x.far] - at[joint])
                for x in hinged
            )
            places = [at[joint] + 1.4 * way for way in ways]
            if hinged and rigid <= 1 and (len(ends) > 1 or (has_bars and not rigid)):
                places = [at[joint]]
            for place in places:
                draw_hinge(self.canvas, place)

    def _draw_release(self, member: Member, end: End) -> None:
        at, inwards = self.at[end.near], self.inwards(end)
        if end.near in member.sliding:
            is_in_line = all(abs((way / inwards).imag) < 1e-6 for way in self.directions(end.near))
            is_bare = is_in_line and end.near not in self.frame.supports
            set_in = 0.0 if is_bare else _CLEAR_OF_A_JOINT
            draw_sliding_end(self.canvas, at, inwards, set_in)
            at += inwards * (set_in + 0.6)
        if member.spring_at(end.near) is not None:
            draw_end_spring(self.canvas, at, inwards)

    def ground(self, joint: str) -> complex:
        return ground_side(self.frame.support(joint), self.directions(joint), self.frame.point)

    def draw_supports(self) -> None:
        for joint, support in self.frame.supports.items():
            if joint in self.joints:
                self._supports_drawn.add(joint)
                members = self.directions(joint)
                draw_support(self.canvas, self.at[joint], support, members, self.ground(joint))

    def free_side(self, joint: str) -> complex:
        ground = [self.ground(joint)] if joint in self.frame.supports else []
        return widest_gap([*self.directions(joint), *ground])

    def name_joints(self, optional: bool = False) -> None:
        for joint in self.joints:
            places, side = [self.named_at[joint]], self.free_side(joint)
            if joint in self._supports_drawn and self.ground(joint) == DOWN:
                places.append(self.at[joint] + _BESIDE_A_SUPPORT)
            self.canvas.label(Word(joint), *places, towards=side, optional=optional)


def whole_view(frame: Frame, room: float, margin: float) -> View:
    """A view of the whole frame, as large as fits in `room` less a `margin` at each side."""
    return View(frame, room, fit(frame, room - 2 * margin, PANEL_HEIGHT))


def panel_width(frame: Frame) -> float:
    """The width of a figure of this frame: half the page, if two can stand side by side."""
    count = len(framing(frame))
    if frame.is_a_beam or count > 6:
        return FULL
    shortest_readable = 11 if count <= FEW_MEMBERS else 16
    scale = fit(frame, HALF - 2 * 15, PANEL_HEIGHT)
    return HALF if scale.short_member >= shortest_readable else FULL
