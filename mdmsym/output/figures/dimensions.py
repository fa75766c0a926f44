"""Chains of dimensions: below a frame, beside it, or along one member."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from mdmsym.algebra import ZERO, Scalar
from mdmsym.analysis.span import Span
from mdmsym.formulas import units
from mdmsym.model import AXES, Frame, Load, Member, MemberLoad
from mdmsym.model.parts import Freedom
from mdmsym.output.figures.canvas import Canvas
from mdmsym.output.figures.geometry import DOWN, RIGHT, UP, Box, unit
from mdmsym.output.figures.lettering import label_size
from mdmsym.output.figures.view import View
from mdmsym.output.notation import Notation
from mdmsym.output.typesetting.drawing import FINE, LINE
from mdmsym.output.typesetting.maths.nodes import Node

_CLOSEST = 4.5
"""The millimetres between two stops below which there is no room for a dimension."""
_CLEAR_OF_THE_FRAME = 6.0
_BETWEEN_CHAINS = 2.6
"""The gap between two chains, besides the labels of the inner one."""
_HALF_TICK = 1.3


class Stop(NamedTuple):
    """A place on a chain: how far along it is on paper, and in the frame."""

    on_paper: float
    real: Scalar


class Chain:
    """Dimensions from stop to stop, but for those that a chain of `coarser` stops already has."""

    def __init__(
        self, stops: Sequence[Stop], notation: Notation, coarser: Sequence[Stop] = ()
    ) -> None:
        skipped = {(a.on_paper, b.on_paper) for a, b in pairwise(coarser)}
        self.links: list[tuple[float, float, Node]] = [
            (a.on_paper, b.on_paper, notation.size(b.real - a.real, units.LENGTH))
            for a, b in pairwise(stops)
            if (a.on_paper, b.on_paper) not in skipped
        ]

    def has_room(self) -> bool:
        return bool(self.links) and all(stop - start > _CLOSEST for start, stop, _ in self.links)

    def depth(self, side: complex) -> float:
        """The distance to the next chain, on the `side` that has the labels."""
        sizes = [label_size(length) for _, _, length in self.links]
        deepest = max(abs(side.real) * size.real + abs(side.imag) * size.imag for size in sizes)
        return deepest + _BETWEEN_CHAINS

    def draw(self, canvas: Canvas, origin: complex, way: complex, side: complex) -> None:
        for start, stop, length in self.links:
            canvas.line([origin + way * start, origin + way * stop], FINE)
            canvas.label(length, origin + way * (start + stop) / 2, towards=side)
        slash = way * (0.6 + 0.6j)
        for distance in sorted({x for start, stop, _ in self.links for x in (start, stop)}):
            at = origin + way * distance
            canvas.line([at - _HALF_TICK * side, at + _HALF_TICK * side], FINE)
            canvas.line([at - slash, at + slash], LINE)


def draw_dimensions(
    view: View, spans: Mapping[Member, Span], loads: Iterable[Load], notation: Notation
) -> None:
    """Draw the joints' chains, and inside them any through the loads and steps that have room."""
    loads_on: dict[Member, list[MemberLoad]] = {member: [] for member in spans}
    for load in loads:
        if isinstance(load, MemberLoad) and view.frame.member_of[load.on] in spans:
            loads_on[view.frame.member_of[load.on]].append(load)
    drawn, corner = view.canvas.bounds(), Box.around(view.at[joint] for joint in view.joints).low
    for axis in AXES:
        of_joints = [view.frame.joints[joint].along(axis) for joint in view.joints]
        of_marks = [
            view.frame.joints[member.start].along(axis) + span.axis.along(axis) * x
            for member, span in spans.items()
            if not span.normal.along(axis) and not member.curve
            for x in _marks(span, loads_on[member])
        ]
        of_marks += _marks_on_curves(view.frame, loads_on) if axis == "x" else ()
        chains = _chains(view, of_joints, of_marks, axis, notation)
        if axis == "x":
            origin = complex(0, drawn.bottom - 1)
            for chain in chains:
                origin += DOWN * chain.depth(UP)
                chain.draw(view.canvas, origin + corner.real, RIGHT, UP)
        else:
            origin = complex(drawn.right + _CLEAR_OF_THE_FRAME, corner.imag)
            _draw_outwards(view.canvas, chains, origin, UP, RIGHT)


def draw_member_dimensions(
    view: View, span: Span, loads: Iterable[MemberLoad], offset: complex, notation: Notation
) -> None:
    """Draw a member's length, `offset` from it, and the places of its loads if they have room."""
    chains = _chains(view, [ZERO, span.length], _marks(span, loads), "x", notation)
    origin = view.at[span.member.start] + offset
    _draw_outwards(view.canvas, chains, origin, view.axis(span.member), unit(offset))


def _marks(span: Span, loads: Iterable[MemberLoad]) -> list[Scalar]:
    """The distances from a member's start at which its section or its load changes."""
    steps = [stretch.stop for stretch in span.stretches[:-1]]
    return steps + [load.from_start(span, x) for load in loads for x in load.places.values()]


def _marks_on_curves(frame: Frame, loads_on: Mapping[Member, list[MemberLoad]]) -> Iterator[Scalar]:
    """The x of each place on a curve that a load gives as a horizontal distance."""
    for load in (x for loads in loads_on.values() for x in loads if x.measure == "horizontally"):
        way = frame.point.sign(frame.chord(load.on).x)
        yield from (frame.joints[load.on.near].x + x * way for x in load.places.values())


def _chains(
    view: View, ends: list[Scalar], marks: list[Scalar], axis: Freedom, notation: Notation
) -> list[Chain]:
    """A chain through the `marks` too, if that has room, and then one through the `ends` alone."""
    stops = _stops(view, ends, axis)
    detailed = Chain(_stops(view, ends + marks, axis), notation, stops)
    chains = [detailed] if detailed.has_room() else []
    return [*chains, Chain(stops, notation)] if len(stops) > 1 else chains


def _draw_outwards(
    canvas: Canvas, chains: list[Chain], origin: complex, way: complex, side: complex
) -> None:
    """Draw each chain beyond the labels of the one before it."""
    for chain in chains:
        chain.draw(canvas, origin, way, side)
        origin += side * chain.depth(side)


def _stops(view: View, coordinates: Iterable[Scalar], axis: Freedom) -> list[Stop]:
    """Each distinct coordinate, in order, with its distance on paper from the first."""
    scale = view.scale.x if axis == "x" else view.scale.y
    numbered = [(view.number(x), x) for x in coordinates]
    first = min(number for number, _ in numbered)
    distinct = {round((number - first) * scale, 6): x for number, x in reversed(numbered)}
    return [Stop(distance, distinct[distance]) for distance in sorted(distinct)]
