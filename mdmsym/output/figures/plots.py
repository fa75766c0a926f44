"""A quantity plotted square to the members, with its ordinates labelled."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from math import isclose
from typing import TypeAlias

from mdmsym.algebra import Scalar
from mdmsym.analysis.graphs import Band, Curve, Graph, Ordinate, without_ripples
from mdmsym.model import Member
from mdmsym.model.quantities import Kind
from mdmsym.output.figures.geometry import UP, component
from mdmsym.output.figures.lettering import Tag
from mdmsym.output.figures.parts import has_branches, is_level
from mdmsym.output.figures.view import View
from mdmsym.output.notation import Notation
from mdmsym.output.notation.numbers import letter
from mdmsym.output.typesetting.drawing import DASHED, HOLLOW, LINE, SHADE, Pen
from mdmsym.output.typesetting.maths.nodes import EQUALS, THIN, Letter, Node, Word, row
from mdmsym.selfcheck.results import ResultsAlong

_TALLEST_ON_A_BEAM = 13.0
_TALLEST_ON_A_FRAME = 8.0
_LEAST_TALLEST = 5.5
_SHARE_OF_A_MEMBER = 0.3
"""The greatest ordinate, as a part of a short member: those at its two ends then stay apart."""
_SET_BACK = 1.2
"""The millimetres by which each member's plot stops short of a junction.

Its last ordinate would else lie along another member, where nobody could tell whose it is.
"""
_COLUMN_SHADE = Pen(0, fill=24)
"""The shade of the columns, which is darker than the beams' where the two overlap."""
_SAME_POINT = 1.5
"""The millimetres within which two tips of one value share a label, as at a slight bend."""


Proofs: TypeAlias = Callable[[Member, int], ResultsAlong]
"""What proves the labels on a member: those above its axis for 1, and those below it for −1."""


def value_label(
    ordinate: Ordinate, along: ResultsAlong, notation: Notation, signed: bool = False
) -> Node | None:
    """An ordinate's value as a label, or None if it is too long to print."""
    if (value := ordinate.printable()) is None:
        return None
    prove = along.peak if ordinate.kind == "peak" else along.ordinate
    return notation.label(prove(ordinate.x, value), signed)


def label_of(
    kind: Kind,
    ordinate: Ordinate,
    along: ResultsAlong,
    notation: Notation,
    names_peaks: bool = False,
) -> Node | None:
    """The label of an ordinate: its value, or its name if the value is too long to print.

    A moment is drawn on the side of one face, so it has no sign. A force has its sign.
    """
    name: Node | None = None
    if ordinate.end:
        name = notation.at_end(kind, ordinate.end)
    elif ordinate.kind == "peak" and names_peaks and kind == "M":
        name = Letter(kind, Word(notation.sentences.get("label.peak")))
    return value_label(ordinate, along, notation, signed=kind != "M") or name


def _junctions(view: View, is_moment: bool) -> set[str]:
    """Where members meet at an angle. Round a plain corner a moment goes on, but a force jumps."""
    if is_moment and not has_branches(view.frame):
        return set()
    junctions = set()
    for joint in view.joints:
        ends = [end for end in view.frame.ends_at[joint] if not view.frame.member_of[end].is_bar]
        ways = list(map(view.inwards, ends))
        if any(abs(ways[0] + other) > 1e-6 for other in ways[1:]):
            junctions.add(joint)
    return junctions


class Plot:
    """A diagram of one `kind`, whose scale suits the `graphs` of the whole frame.

    So all the parts of a large frame have one scale. A moment is drawn on the `tension_side`, or
    else on the other.
    """

    def __init__(
        self,
        view: View,
        notation: Notation,
        kind: Kind,
        graphs: Iterable[Graph | Band],
        proofs: Proofs,
        tension_side: bool = True,
    ) -> None:
        self._proofs = proofs
        self.view, self.canvas, self.notation, self.kind = view, view.canvas, notation, kind
        self._is_moment, self._tension_side = kind == "M", tension_side
        self._is_beam = view.frame.is_a_beam
        greatest = max((abs(value) for graph in graphs for _, value in graph.curve), default=0)
        tallest = min(_TALLEST_ON_A_FRAME, _SHARE_OF_A_MEMBER * view.scale.short_member)
        tallest = _TALLEST_ON_A_BEAM if self._is_beam else max(_LEAST_TALLEST, tallest)
        self._scale = tallest / (greatest or 1)
        self._has_branches = has_branches(view.frame)
        self._junctions = _junctions(view, self._is_moment)

    def _positive_side(self, member: Member, x: float = 0.0) -> complex:
        left = self.view.tangent(member, x) * 1j
        if self._is_moment:
            return -left if self._tension_side else left
        # A force has the same sign whichever way its member is written.
        if member.curve:  # It is drawn outside the curve if it is positive.
            return (
                left
                if component(self.view.outwards(member), self.view.axis(member) * 1j) > 0
                else -left
            )
        return left if self.view.runs_forwards(member) else -left

    def _points(self, member: Member, curve: Curve) -> list[complex]:
        if member.curve:
            sides = (self._positive_side(member, x) * self._scale * value for x, value in curve)
            return [
                self.view.along(member, x) + side for (x, _), side in zip(curve, sides, strict=True)
            ]
        start, end = self.view.at[member.start], self.view.at[member.end]
        set_back = self.view.axis(member) * min(_SET_BACK, abs(end - start) / 8)
        if member.start in self._junctions:
            start += set_back
        if member.end in self._junctions:
            end -= set_back
        per_length = (end - start) / self.view.length(member)
        per_value = self._positive_side(member) * self._scale
        return [start + per_length * x + per_value * value for x, value in curve]

    def _outline(self, member: Member, curve: Curve) -> list[complex]:
        """The points from the member out along the curve and back to it, running forwards."""
        points = self._points(member, [(curve[0][0], 0), *curve, (curve[-1][0], 0)])
        return points if self.view.runs_forwards(member) else points[::-1]

    def _way_back(self, member: Member) -> list[complex]:
        """The points that close the shading along a curved member."""
        points = self.view.path(member) if member.curve else []
        return points[::-1] if self.view.runs_forwards(member) else points

    def _shade(self, member: Member) -> Pen:
        is_column = self._has_branches and not member.curve and not is_level(self.view.axis(member))
        return _COLUMN_SHADE if is_column else SHADE

    def draw(self, graphs: Mapping[Member, Graph], names_peaks: bool = True) -> None:
        """Draw each member's graph with its labels.

        Nothing is plotted on a bar that has no graph.
        """
        for run in self.view.straight_runs:
            if run[0] in graphs and any(
                value for member in run for _, value in graphs[member].curve
            ):
                points = [p for member in run for p in self._outline(member, graphs[member].curve)]
                self.canvas.line(
                    [*points, *self._way_back(run[0])], self._shade(run[0]), closed=True
                )
                self.canvas.line(points, LINE)
        self._draw_members()
        ordinates = {x: graphs[x].ordinates for x in self.view.members if x in graphs}
        self._label(ordinates, names_peaks)

    def draw_envelope(self, bounds: Mapping[Member, Band]) -> None:
        """Draw the greatest values as a full line and the least dashed, with shading between."""
        for run in self.view.straight_runs:
            least, greatest = [], []
            for member in run:
                low, high = bounds[member].least, bounds[member].greatest
                if self._is_moment and not self.view.runs_forwards(member):
                    low, high = high, low
                least += self._outline(member, low)
                greatest += self._outline(member, high)
            if run[0].is_bar and not any(x.value for x in bounds[run[0]].ordinates):
                continue
            self.canvas.line([*least, *reversed(greatest)], self._shade(run[0]), closed=True)
            self.canvas.line(least, DASHED)
            self.canvas.line(greatest, LINE)
        self._draw_members()
        self._label({member: bounds[member].ordinates for member in self.view.members}, True)

    def _draw_members(self) -> None:
        self.view.draw_members()
        self.view.draw_hinges(self.view.at, of_bars_only=True)

    def _label(self, ordinates: Mapping[Member, Sequence[Ordinate]], names_peaks: bool) -> None:
        """Two ordinates often share a tip and a size, and then one label stands over both."""
        tags: list[tuple[Tag, float]] = []
        for member, of_member in ordinates.items():
            for ordinate in without_ripples(of_member):
                tag = self._tag(member, ordinate, names_peaks) if ordinate.value else None
                if tag is None:
                    continue
                size = abs(ordinate.value) if self._is_moment else ordinate.value
                for index, (other, other_size) in enumerate(tags):
                    is_alike = isclose(size, other_size) or (
                        self._is_beam and other.content == tag.content
                    )
                    if is_alike and abs(other.point - tag.point) < _SAME_POINT:
                        if other.inwards != tag.inwards:
                            tags[index] = replace(other, inwards=0j), size
                        break
                else:
                    tags.append((tag, size))
        for tag, _ in tags:
            self.canvas.tag(tag)

    def _tag(self, member: Member, ordinate: Ordinate, names_peaks: bool) -> Tag | None:
        sign = 1 if ordinate.value > 0 else -1
        along = self._proofs(member, sign)
        content = label_of(self.kind, ordinate, along, self.notation, names_peaks)
        if content is None:
            return None
        [tip] = self._points(member, [(ordinate.x, ordinate.value)])
        return Tag(
            content,
            tip,
            side=self._positive_side(member, ordinate.x) * sign,
            rise=abs(ordinate.value) * self._scale,
            inwards=self.view.tangent(member, ordinate.x) * ordinate.inwards,
            optional=ordinate.kind == "break" and not self._is_beam and self._is_moment,
        )

    def mark_contraflexure(self, graphs: Mapping[Member, Graph]) -> None:
        """A ring at each point, and its distance from the member's start if there is room."""
        for member in self.view.members:
            for x, printable in graphs[member].zeros.items():
                [at] = self._points(member, [(x, 0)])
                self.canvas.circle(at, 0.55, HOLLOW)
                if self.view.is_crowded:
                    continue
                if content := self._distance(member, printable()):
                    side = UP if self._is_beam else -self.view.outwards(member)
                    self.canvas.tag(Tag(content, at, side, optional=True, dotted=False))

    def _distance(self, member: Member, value: Scalar | None) -> Node | None:
        place = None if value is None else self._proofs(member, 1).zero(value)
        if place is None or (printed := self.notation.label(place)) is None:
            return None
        if place.name:  # It is an angle round a circle.
            return row(self.notation.symbol(place.name), EQUALS, printed, Word("°"))
        if self._is_beam and not self.view.runs_forwards(member):
            words = self.notation.sentences.get("label.measured_from").format(joint=member.start)
            return row(printed, THIN, THIN, Word(words))
        return row(letter(self.notation.distance), EQUALS, printed)
