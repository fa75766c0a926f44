"""Loads on a drawing. An arrow points the way that its load acts, and its label is the size."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise, zip_longest
from typing import NamedTuple, assert_never

from mdmsym.algebra import Scalar
from mdmsym.analysis.graphs import divided
from mdmsym.analysis.span import Span
from mdmsym.formulas import units
from mdmsym.model import Load, Member, MemberLoad, NodalLoad
from mdmsym.model.load import JointAction
from mdmsym.model.load_parts import (
    COMPASS,
    CoupleShape,
    Direction,
    ForceShape,
    Shape,
    SpreadShape,
    StrainShape,
)
from mdmsym.output.figures.geometry import DOWN, RIGHT, UP, Box, component, unit
from mdmsym.output.figures.intensities import Intensity
from mdmsym.output.figures.supports import SPRING_LENGTH, spring_side
from mdmsym.output.figures.view import View
from mdmsym.output.notation import Notation
from mdmsym.output.typesetting.drawing import BOLD, DASHED, LINE
from mdmsym.output.typesetting.maths.nodes import THIN, Node, Word, row, with_sign

_TALLEST = 5.5
"""The length of the arrows of the greatest distributed load. A slight one has 0.6 of this."""
_ARROW_SPACING = 4.5
_SMALL_HEAD, _LARGE_HEAD = 1.1, 2.1
_POINT_ARROW = 8.5
_COUPLE_RADIUS = 3.6
_ROOM_FOR_A_LABEL = 3.8
_STACK_LIMIT = 3
"""The most distributed loads that stand on each other where they overlap."""
_ALONG_THE_MEMBER = 0.2
"""The sine of the angle below which a load is drawn beside its member, and not onto it."""


@dataclass(frozen=True)
class _PlacedSpread:
    """A distributed load between two distances along its member, in the load's own order."""

    member: Member
    first: float
    last: float
    direction: complex
    intensity: Intensity
    remark: str
    """The key of any words after its size."""
    turns: int = 0
    """The side of a curve, 1 for the right, towards which it acts if it is normal to the curve."""
    is_level: bool = False
    """Whether it is on plan over a curve, and so is drawn on a level line above."""

    @property
    def peak(self) -> float:
        return self.intensity.peak


class _Layer(NamedTuple):
    """The length of a member that a load covers, and how far from the member it reaches."""

    start: float
    stop: float
    top: float


class LoadPainter:
    """A painter of the loads on a view's members and joints, which passes over the rest."""

    def __init__(
        self, view: View, spans: Mapping[Member, Span], notation: Notation, with_sizes: bool = True
    ) -> None:
        self.view, self.canvas, self.spans, self.notation = view, view.canvas, spans, notation
        self._with_sizes = with_sizes
        self._number: int | None = None
        """The number of the load that is being drawn."""
        self._layers: defaultdict[tuple[Member, complex], list[_Layer]] = defaultdict(list)
        self._blocks: list[Box] = []
        """The room that each load on plan takes above a curve."""
        self._reaches: defaultdict[tuple[Member, complex], float] = defaultdict(float)

    def draw(self, loads: Iterable[Load], numbers: Sequence[int] = ()) -> None:
        """Draw the loads. With `numbers`, each load's label starts with its own."""
        members, on_members, on_joints = set(self.view.members), [], []
        for load, number in zip_longest(loads, numbers):
            if isinstance(load, NodalLoad):
                if self.view.owns(load.joint):
                    on_joints.append((number, load))
            elif (member := self.view.frame.member_of[load.on]) in members:
                span = self.spans[member]
                shapes = load.shapes(
                    self.view.frame.extent_of(load) if member.curve else span.length
                )
                on_members += [(number, span, load, shape) for shape in shapes]
        # Distributed loads go first, so that the arrows of point loads can reach over them.
        spreads = [
            (number, self._placed(span, load, shape))
            for number, span, load, shape in on_members
            if isinstance(shape, SpreadShape)
        ]
        greatest = max((abs(spread.peak) for _, spread in spreads), default=0)
        for self._number, spread in spreads:
            if spread.peak and spread.direction:
                draw = self._spread_on_a_curve if spread.member.curve else self._spread
                draw(spread, _TALLEST * (0.6 + 0.4 * abs(spread.peak) / greatest))
        for self._number, span, load, shape in on_members:
            self._concentrated(span, load, shape)
        for self._number, load in on_joints:
            self._joint_action(load.joint, load.action)

    def reach(self, member: Member, side: complex) -> float:
        """The distance that the forces drawn so far stand out from one side of a member."""
        return self._reaches[member, self._side(member, -side)]

    def _label(
        self, size: Scalar, dimension: units.Dimension, *at: complex, towards: complex
    ) -> None:
        self.canvas.label(self._marked(self.notation.size(size, dimension)), *at, towards=towards)

    def _marked(self, label: Node) -> Node:
        if self._number is None:
            return label
        return (
            row(Word(f"({self._number}) "), label)
            if self._with_sizes
            else Word(f"({self._number})")
        )

    def _side(self, member: Member, way: complex) -> complex:
        """The side of the member from which a load in this direction comes."""
        outwards = self.view.outwards(member)
        return -outwards if component(way, outwards) > 1e-9 else outwards

    def _placed(self, span: Span, load: MemberLoad, shape: SpreadShape) -> _PlacedSpread:
        first, last = (self._coordinate(span, load, x) for x in (shape.start, shape.stop))
        member, remark, intensity = span.member, "", Intensity(shape, span.point)
        is_sloping = member.curve or (span.chord.x and span.chord.y)
        if shape.projected and shape.direction != "normal" and is_sloping:
            remark = "label.on_plan" if shape.direction in ("up", "down") else "label.on_elevation"
        if not member.curve:
            direction = self.view.vector(load.unit_force(span, shape.direction, shape.projected))
            return _PlacedSpread(member, first, last, direction, intensity, remark)
        direction = self._direction(span, load, shape.direction, (first + last) / 2)
        turns = load.side(span) if shape.direction == "normal" else 0
        is_level = remark == "label.on_plan" and self.view.frame.lines[member].keeps_going
        return _PlacedSpread(member, first, last, direction, intensity, remark, turns, is_level)

    def _coordinate(self, span: Span, load: MemberLoad, distance: Scalar) -> float:
        if span.member.curve:
            return self.view.number(self.view.frame.coordinate(load.on, distance, load.by_angle))
        return self.view.number(load.from_start(span, distance))

    def _direction(self, span: Span, load: MemberLoad, direction: Direction, x: float) -> complex:
        if direction == "normal":
            return -1j * self.view.tangent(span.member, x) * load.side(span)
        return self.view.vector(COMPASS[direction])

    def _spread_on_a_curve(self, spread: _PlacedSpread, height: float) -> None:
        """Draw a distributed load whose arrows reach a curve, or else a level line above it."""
        view, member, intensity = self.view, spread.member, spread.intensity
        side = UP if spread.is_level else self._side(member, spread.direction * spread.peak)
        lift = self._lift(spread, side, height, height * intensity.reversal)
        top = max(p.imag for m in view.members if m.curve == member.curve for p in view.path(m))

        def way_and_tip(part: float) -> tuple[complex, complex]:
            x = spread.first + (spread.last - spread.first) * part
            way = -1j * view.tangent(member, x) * spread.turns or spread.direction
            way *= 1 if spread.peak > 0 else -1
            if not spread.is_level:
                return way, view.along(member, x) - way * lift
            first, last = (view.along(member, each).real for each in (spread.first, spread.last))
            return way, complex(
                first + (last - first) * part, top + lift + 1.5 + height * (way == UP)
            )

        def tail(part: float) -> complex:
            way, tip = way_and_tip(part)
            return tip - way * height * intensity(part) / spread.peak

        parts = divided(0.0, 1.0, 1.0)
        tips = [way_and_tip(part)[1] for part in parts]
        count = max(2, round(sum(abs(b - a) for a, b in pairwise(tips)) / _ARROW_SPACING))
        for part in (n / count for n in range(count + 1)):
            if abs(tail(part) - (tip := way_and_tip(part)[1])) > _SMALL_HEAD + 0.2:
                self.canvas.arrow([tail(part), tip], LINE, _SMALL_HEAD)
        self.canvas.line([tips[0], *map(tail, parts), tips[-1]], LINE, closed=spread.is_level)
        self._blocks += [Box.around([*tips, *map(tail, parts)])] if spread.is_level else []
        self._label_spread(
            spread, tail, lambda part: UP if spread.is_level else -way_and_tip(part)[0]
        )

    def _label_spread(
        self,
        spread: _PlacedSpread,
        tail: Callable[[float], complex],
        side: Callable[[float], complex],
    ) -> None:
        for size, parts in spread.intensity.labels():
            label = self.notation.size(size, units.INTENSITY)
            if spread.remark:
                label = row(label, Word(f" {self.notation.sentences.get(spread.remark)}"))
            self.canvas.label(self._marked(label), *map(tail, parts), towards=side(parts[0]))

    def _lift(self, spread: _PlacedSpread, side: complex, height: float, depth: float) -> float:
        """The distance from its member at which a distributed load clears those under it.

        Where its sign is reversed it reaches back by `depth`: through the member, if it is on it.
        """
        start, stop = sorted((spread.first, spread.last))
        layers = self._layers[spread.member, side]
        below = [x.top for x in layers if x.start < stop and start < x.stop]
        is_stacked = 0 < len(below) < _STACK_LIMIT
        lift = 0.0 if depth else 0.4
        if is_stacked:
            lift = max(below) + depth + _ROOM_FOR_A_LABEL * (2 if depth else 1)
        for way, top in ((side, lift + height), (-side, depth - lift)):
            if top > 0:
                self._layers[spread.member, way].append(_Layer(start, stop, top))
                self._reaches[spread.member, way] = max(top, self._reaches[spread.member, way])
        return lift

    def _spread(self, spread: _PlacedSpread, height: float) -> None:
        way = unit(spread.direction * spread.peak)
        side = self._side(spread.member, way)
        is_axial = abs(component(way, side)) < _ALONG_THE_MEMBER
        intensity = spread.intensity
        extent = (2, 0) if is_axial else (height, height * intensity.reversal)
        lift = self._lift(spread, side, *extent)
        start = self.view.along(spread.member, spread.first) + side * lift
        stop = self.view.along(spread.member, spread.last) + side * lift

        def tip(part: float) -> complex:
            return start + (stop - start) * part

        def tail(part: float) -> complex:
            if is_axial:
                return tip(part) + side * 1.5
            return tip(part) - way * height * intensity(part) / spread.peak

        count = max(2, round(abs(stop - start) / _ARROW_SPACING))
        if is_axial:
            for part in ((n + 0.5) / count for n in range(count)):
                half = way * (1.7 if intensity(part) * spread.peak >= 0 else -1.7)
                self.canvas.arrow([tail(part) - half, tail(part) + half], LINE, _SMALL_HEAD)
        else:
            for part in (n / count for n in range(count + 1)):
                if abs(tail(part) - tip(part)) > _SMALL_HEAD + 0.2:
                    self.canvas.arrow([tail(part), tip(part)], LINE, _SMALL_HEAD)
            self.canvas.line([start, *map(tail, intensity.outline), stop], LINE, closed=lift > 1)
            self.canvas.keep_clear([(tip(part) + tail(part)) / 2 for part in intensity.outline])

        def label_side(part: float) -> complex:
            return -side if not is_axial and intensity(part) * spread.peak < 0 else side

        self._label_spread(spread, tail, label_side)

    def _concentrated(self, span: Span, load: MemberLoad, shape: Shape) -> None:
        view, member = self.view, span.member
        match shape:
            case ForceShape():
                x = self._coordinate(span, load, shape.at)
                self._force(member, x, self._direction(span, load, shape.direction, x), shape.size)
            case CoupleShape():
                at = view.along(member, self._coordinate(span, load, shape.at))
                # The arc goes on past the member, which would hide its head.
                self._couple(at, view.outwards(member), shape.moment, sweep=145)
            case StrainShape():
                places, side = view.places_on(member), view.outwards(member)
                self.canvas.label(self._marked(self._strain(load, shape)), *places, towards=side)
            case SpreadShape():
                pass  # Drawn already.
            case _:
                assert_never(shape)

    def _strain(self, load: MemberLoad, shape: StrainShape) -> Node:
        """The label of a strain. A misfit's has its length, with a plus if it is too long."""
        word = Word(self.notation.sentences.get(shape.label))
        if shape.label != "label.misfit" or not shape.strain:
            return word
        size = self.notation.size(shape.strain * self.view.frame.extent_of(load), units.LENGTH)
        return row(word, THIN, with_sign(size if self.view.number(shape.strain) > 0 else -size))

    def _force(self, member: Member, x: float, direction: complex, force: Scalar) -> None:
        if not (size := self.view.number(force)):
            return
        way = unit(direction * size)
        side, tip = self._side(member, way), self.view.along(member, x)
        if abs(component(way, side)) < _ALONG_THE_MEMBER and not member.curve:
            tip += 1.3 * side
        over = [layer.top for layer in self._layers[member, side] if layer.start <= x <= layer.stop]
        if way == DOWN and (blocks := [x for x in self._blocks if x.left <= tip.real <= x.right]):
            over += (block.top - tip.imag for block in blocks)
        length = max([_POINT_ARROW, *(top + 4.5 for top in over)])
        self._reaches[member, side] = max(self._reaches[member, side], length)
        self.canvas.arrow([tip - way * length, tip - 0.4 * way], BOLD, _LARGE_HEAD)
        self._label(force, units.FORCE, tip - way * length, towards=-way)

    def _couple(self, at: complex, facing: complex, moment: Scalar, sweep: int = 110) -> None:
        if size := self.view.number(moment):
            self.canvas.turning_arrow(at, facing, size > 0, _COUPLE_RADIUS, sweep)
            self._label(moment, units.MOMENT, at + _COUPLE_RADIUS * unit(facing), towards=facing)

    def _joint_action(self, joint: str, action: JointAction) -> None:
        self._joint_force(joint, RIGHT, action.force.x)
        self._joint_force(joint, UP, action.force.y)
        self._couple(self.view.at[joint], self.view.free_side(joint), action.couple)
        self._support_movement(joint, action)

    def _joint_force(self, joint: str, axis: complex, force: Scalar) -> None:
        """Draw a force that pushes the joint, or that pulls it if a member is in the way."""
        if not (size := self.view.number(force)):
            return
        way, at = axis if size > 0 else -axis, self.view.at[joint]
        members = self.view.directions(joint)
        member_behind = any(abs(member + way) < 0.4 for member in members)
        member_ahead = any(abs(member - way) < 0.4 for member in members)
        is_in_a_truss = self.view.frame.is_truss and joint not in self.view.frame.supports
        hangs = is_in_a_truss and all(component(member, way) < 1e-9 for member in members)
        if hangs or (member_behind and not member_ahead):
            outer_end = at + _POINT_ARROW * way
            self.canvas.arrow([at + 0.8 * way, outer_end], BOLD, _LARGE_HEAD)
        else:
            tip = at + 1.6j * way if member_behind else at
            over = (
                x.top - at.imag + 4.5
                for x in self._blocks
                if x.left - 0.1 <= at.real <= x.right + 0.1
            )
            outer_end = tip - max([_POINT_ARROW, *(over if way == DOWN else ())]) * way
            self.canvas.arrow([outer_end, tip - 0.6 * way], BOLD, _LARGE_HEAD)
        self._label(force, units.FORCE, outer_end, towards=outer_end - at)

    def _support_movement(self, joint: str, action: JointAction) -> None:
        at = self.view.at[joint]
        for axis, movement in ((RIGHT, action.movement.x), (UP, action.movement.y)):
            if size := self.view.number(movement):
                offset = self._beside_the_support(joint, axis)
                half = axis * (3 if size > 0 else -3)
                self.canvas.arrow([at + offset - half, at + offset + half], DASHED)
                self._label(
                    movement,
                    units.LENGTH,
                    at + offset,
                    towards=DOWN if axis == RIGHT else offset.real,
                )
        if size := self.view.number(action.rotation):
            facing, radius = self.view.ground(joint), 6
            self.canvas.turning_arrow(at, facing, size > 0, radius)
            self._label(action.rotation, units.NUMBER, at + radius * facing, towards=facing)

    def _beside_the_support(self, joint: str, axis: complex) -> complex:
        """The step from a joint to its settlement's arrow. On a spring, the base moves."""
        support = self.view.frame.support(joint)
        if support.kx if axis == RIGHT else support.ky:
            base = SPRING_LENGTH * spring_side(axis, self.view.directions(joint))
            return base + 5.5 * (DOWN if axis == RIGHT else RIGHT)
        if support.angle is not None:
            return -9.5j if axis == RIGHT else (-5 if self.view.ground(joint).real > 0 else 5) - 5j
        if axis == RIGHT:
            return DOWN * (SPRING_LENGTH + 3 if support.ky else 7)
        return 5.5 - 5j
