"""The loads and the reactions summed over the whole frame.

The loads' resultants come straight from their definitions, not from the solver's own terms,
so that the sums are a true check.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from mdmsym.algebra import Scalar, total
from mdmsym.analysis.loading import Loading
from mdmsym.analysis.solution import Solution
from mdmsym.analysis.span import Span
from mdmsym.analysis.span_loads import direction, extent, place
from mdmsym.model import (
    Couple,
    DistributedLoad,
    End,
    JointLoad,
    Load,
    MemberLoad,
    PointLoad,
    Vector,
)


@dataclass(frozen=True)
class Resultant:
    """A force, and a clockwise moment about some point."""

    force: Vector
    moment: Scalar


def point_forces(span: Span, load: MemberLoad) -> list[tuple[Scalar, Vector]]:
    """A load as forces at distances along the span. A trapezoid is a rectangle and a triangle."""
    match load:
        case PointLoad():
            return [(place(span, load, load.at), direction(span, load) * load.P)]
        case DistributedLoad():
            (a, w1), (b, w2) = extent(span, load)
            run = b - a
            parts = [(a + run / 2, w1 * run), (a + 2 * run / 3, (w2 - w1) * run / 2)]
            if not w2:
                parts = [(a + run / 3, w1 * run / 2)]
            return [(x, direction(span, load) * size) for x, size in parts if size]
    return []


def _sum(forces: list[tuple[Vector, Vector]], couples: list[Scalar]) -> Resultant:
    moments = [arm.right.dot(force) for arm, force in forces]
    return Resultant(sum((force for _, force in forces), Vector()), total(moments + couples))


def _arm(loading: Loading, joint: str, pivot: str) -> Vector:
    arm, settle = (
        loading.frame.joints[joint] - loading.frame.joints[pivot],
        loading.structure.settle,
    )
    return Vector(settle(arm.x), settle(arm.y))


def actions(
    loading: Loading, loads: Iterable[Load], pivot: str
) -> tuple[list[tuple[Vector, Vector]], list[Scalar]]:
    """Some loads as forces, each after its arm from the pivot, and as couples."""
    forces, couples = [], []
    for load in loads:
        if isinstance(load, JointLoad):
            forces.append((_arm(loading, load.joint, pivot), Vector(load.Fx, load.Fy)))
        elif isinstance(load, MemberLoad):
            span = loading.structure.span(load.on)
            start = _arm(loading, span.member.start, pivot)
            forces += [(start + span.axis * x, force) for x, force in point_forces(span, load)]
        if isinstance(load, JointLoad | Couple):
            couples.append(load.M)
    return forces, couples


def loads_beyond(loading: Loading, root: End) -> Iterator[Load]:
    """All that an overhang carries."""
    joints = {root.far}
    for outer in reversed(loading.structure.overhangs):
        joints |= {outer.far} if outer.near in joints else set()
    for load in loading.loads:
        on_member = isinstance(load, MemberLoad) and joints.intersection(load.on)
        if on_member or (isinstance(load, JointLoad) and load.joint in joints):
            yield load


def resultant_of_loads(loading: Loading, pivot: str) -> Resultant:
    return _sum(*actions(loading, loading.loads, pivot))


def resultant_of_reactions(solution: Solution, pivot: str) -> Resultant:
    reactions = solution.statics.reactions
    forces = [(_arm(solution.loading, joint, pivot), r.force) for joint, r in reactions.items()]
    return _sum(forces, [reaction.moment for reaction in reactions.values()])
