"""The loads on a frame as single forces and couples, and their sums."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass

from mdmsym.algebra import ONE, ZERO, Point
from mdmsym.analysis import Structure
from mdmsym.analysis.curved import CurvedLoad, CurvedLoads
from mdmsym.analysis.loading import Loading
from mdmsym.formulas.steps import Formula, add, datum, factor, number
from mdmsym.model import Member, Vector
from mdmsym.model.parts import Freedom

RIGHT, UP = Vector(ONE, ZERO), Vector(ZERO, ONE)
DIRECTIONS: dict[Freedom, Vector] = {"x": RIGHT, "y": UP}


@dataclass(frozen=True)
class Force:
    """A force of `size` times `direction`, at `place`; or with no direction, a clockwise couple.

    It acts on a member, or on the joint of that name.
    """

    acts_on: Member | str
    place: Vector
    size: Formula
    direction: Vector | None


def position(structure: Structure, joint: str) -> Vector:
    at = structure.frame.joints[joint]
    return Vector(structure.approximate(at.x), structure.approximate(at.y))


def loads_as_forces(loading: Loading) -> Iterator[Force]:
    structure = loading.structure
    for member, loads in loading.spans.items():
        start = position(structure, member.start)
        if isinstance(loads, CurvedLoads):
            yield from forces_on_a_curve(member, loads.wholes, start, loads.span.point)
            continue
        for resultant in (x for load in loads.loads for x in load.resultants(loads.span)):
            place = start + loads.span.axis * resultant.at
            yield Force(member, place, resultant.size, resultant.direction)
    for joint, force in loading.forces.items():
        parts = ((force.x, RIGHT), (force.y, UP), (loading.couples[joint], None))
        for size, direction in parts:
            if size:
                yield Force(joint, position(structure, joint), datum(size), direction)


def forces_on_a_curve(
    member: Member, loads: Iterable[CurvedLoad], start: Vector, point: Point
) -> Iterator[Force]:
    """The horizontal and the vertical resultant of each load, on their lines of action."""
    for load in loads:
        for direction, moment in zip((RIGHT, UP), load.moments, strict=True):
            force, place = load.force.dot(direction), start
            if point.sign(force):
                place -= direction.right * (moment / force)
            elif moment:
                yield Force(member, start, number(moment), None)
            if force:
                size = datum(load.size) * factor(force / load.size) if load.size else number(force)
                yield Force(member, place, size, direction)


def acting_on(forces: Iterable[Force], parts: Collection[Member | str]) -> list[Force]:
    return [force for force in forces if force.acts_on in parts]


def cosine(first: Vector, second: Vector) -> Formula:
    """The cosine between two unit vectors. If both slope, it is written in their own cosines."""
    value = first.dot(second)
    if value in (0, 1, -1) or not (first.x and first.y and second.x and second.y):
        return factor(value)
    return factor(first.x) * factor(second.x) + factor(first.y) * factor(second.y)


def component(forces: Iterable[Force], direction: Vector) -> Formula:
    return add(
        force.size * cosine(force.direction, direction)
        for force in forces
        if force.direction is not None
    )


def moment_about(forces: Iterable[Force], pivot: Vector) -> Formula:
    """The clockwise moment about a pivot: each force times its lever arm, and each couple."""
    terms = []
    for force in forces:
        if force.direction is None:
            terms.append(force.size)
            continue
        arm, way = force.place - pivot, force.direction
        for part, lever in ((way.x, arm.y), (-way.y, arm.x)):
            terms.append(force.size * factor(part) * number(lever))
    return add(terms)
