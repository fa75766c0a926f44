"""The conditions that a frame's closed forms take for granted, such as a < L."""

from collections.abc import Iterable, Iterator
from itertools import accumulate, pairwise
from math import inf

from mdmsym.algebra import ZERO, Scalar
from mdmsym.algebra.conditions import (
    Choice,
    Condition,
    Conditions,
    at_least_zero,
    by_sign,
    real_roots,
)
from mdmsym.algebra.limit import max_terms
from mdmsym.model.curve_faults import gaps_from
from mdmsym.model.frame import Frame
from mdmsym.model.load_parts import COMPASS, SpreadShape
from mdmsym.model.parts import End
from mdmsym.model.roles import symbols_of_loads_alone

_LONGEST_CONDITION = 100_000
"""The most terms in a condition. It compares two results, so it may be longer than either."""


def assumptions(frame: Frame) -> list[Condition]:
    """The conditions on which every result of the frame rests."""
    return _of_the_frame(frame).stated


def further_assumptions(frame: Frame, choices: Iterable[Choice]) -> list[Condition]:
    """The conditions that these choices need, beyond the frame's own."""
    return short_assumptions(frame, choices, inf, inf) or []


def short_assumptions(
    frame: Frame, choices: Iterable[Choice], most: float, most_terms: float
) -> list[Condition] | None:
    """The further conditions, or None once there are too many, or one has too many terms."""
    if not frame.point.values:
        return []
    conditions = _of_the_frame(frame)
    count = len(conditions.stated)
    with max_terms(_LONGEST_CONDITION):
        for choice in sorted(choices, key=lambda choice: sum(x.size for x in choice.factors)):
            conditions.add(choice)
            further = conditions.stated[count:]
            if len(further) > most or any(x.value.size > most_terms for x in further):
                return None
    return conditions.stated[count:]


def _of_the_frame(frame: Frame) -> Conditions:
    conditions = Conditions(frame.point, symbols_of_loads_alone(frame))
    for choice in dict.fromkeys((*_orders_along_members(frame), *_shapes_of_members(frame))):
        conditions.add(choice)
    return conditions


def _orders_along_members(frame: Frame) -> Iterator[Choice]:
    places = {
        member.ends[0]: list(accumulate((x for x, _ in frame.segments(member)), initial=ZERO))
        for member in frame.members
    }
    horizontal: dict[End, list[Scalar]] = {}
    for load in frame.member_loads:
        start, given = frame.member_of[load.on].ends[0], load.places.values()
        if (
            frame.is_by_angle(start) and not load.by_angle
        ):  # Distances read better than arctangents.
            reach = frame.reach(start)
            across = horizontal.setdefault(start, [ZERO, reach])
            across += (x if load.on == start else reach - x for x in given)
        else:
            places[start] += (frame.coordinate(load.on, x, load.by_angle) for x in given)
    for along in (
        *(x for end, x in places.items() if x[2:] or not frame.is_by_angle(end)),
        *horizontal.values(),
    ):
        for before, after in pairwise(sorted(along, key=frame.point.value)):
            yield at_least_zero(after - before)


def _shapes_of_members(frame: Frame) -> Iterator[Choice]:
    """The signs chosen for each stiffness, and for the absolute values: lengths and projections."""
    for member in frame.members:
        line = frame.lines.get(member)
        yield from line.choices() if line else real_roots(frame.length(member.ends[0]))
        for _, segment in frame.segments(member):
            yield from (by_sign(segment.EI_start), by_sign(segment.EI_end))
            if segment.is_parabolic:  # Which end is the shallow one.
                yield by_sign(segment.EI_end - segment.EI_start)
    yield from (by_sign(gap) for curve in frame.curves for gap in gaps_from(frame, curve).values())
    for load in frame.member_loads:
        for shape in load.shapes(frame.extent_of(load)):
            if isinstance(shape, SpreadShape) and shape.projected and shape.direction != "normal":
                ways = [frame.chord(load.on)]
                if ruler := frame.ruler(load.on, load.by_angle):
                    limits = map(ruler.coordinate, (shape.start, shape.stop))
                    ways = [ruler.line.vector_at(ruler.line.tangent, x) for x in limits]
                for way in ways:
                    yield at_least_zero(frame.point.abs(COMPASS[shape.direction].dot(way.right)))
