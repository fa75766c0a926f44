"""What must be done to a frame, for its deflected shape to be the influence line of a quantity.

Any force is a sum of multiples of the end moments and the mean axial forces, plus what the load
causes in a simple beam. Impose those multiples as kinks and extensions: by virtual work, the
frame then sinks at each point by what a unit load there adds to the sum. For a movement, the
cause is a unit load in its direction, by the reciprocal theorem.
"""

from dataclasses import dataclass, field, replace

from mdmsym.algebra import ONE, ZERO, Scalar
from mdmsym.algebra.polynomial import Polynomial
from mdmsym.analysis.diagram import free_diagram
from mdmsym.analysis.span import Span
from mdmsym.analysis.span_loads import SpanLoads
from mdmsym.analysis.stretch import Haunch
from mdmsym.analysis.structure import Structure
from mdmsym.model import End, Load, Member, MemberLoad, Quantity
from mdmsym.model.load_parts import COMPASS
from mdmsym.model.loads.couple import Couple
from mdmsym.model.loads.joint import JointLoad
from mdmsym.model.loads.point import PointLoad


@dataclass(frozen=True)
class SimpleLine:
    """The line of a section in a simple beam, `before` and `beyond` it, from the member's start."""

    member: Member
    at: Scalar
    before: Polynomial
    beyond: Polynomial


@dataclass(frozen=True)
class Cause:
    """A kink turns a joint clockwise from the member's end. `support` takes any load upon it."""

    kinks: dict[End, Scalar] = field(default_factory=dict)
    extensions: dict[Member, Scalar] = field(default_factory=dict)
    loads: tuple[Load, ...] = ()
    cut: SimpleLine | None = None
    support: str | None = None


def has_a_cause(structure: Structure, quantity: Quantity) -> bool:
    """Whether `cause_of` covers a quantity. A section's movement must be in a plain member."""
    if not quantity.is_a_movement or quantity.section is None:
        return True
    span = structure.span(End(*quantity.where))
    stretches = span.EA is not None and bool(span.chord.y)
    return len(span.stretches) == 1 and not (
        isinstance(span.stretches[0], Haunch) or stretches or span.member.is_bar
    )


def cause_of(structure: Structure, quantity: Quantity, sense: int) -> Cause:
    """The movement or the load whose deflected shape is a quantity's influence line.

    `sense` is that of the convention: 1 for clockwise, and −1 for anticlockwise.
    """
    unit, where = Scalar.of(sense), quantity.where
    if quantity.is_a_movement and isinstance(where, End) and quantity.section is not None:
        return _movement_of_a_section(structure, quantity, where, unit)
    if quantity.is_a_movement:
        return Cause(loads=(_unit_load(structure, quantity, unit),))
    if quantity.turns:
        ends = [where] if isinstance(where, End) else structure.frame.ends_at[where]
        return Cause(dict.fromkeys(ends, unit))
    if isinstance(where, End):
        return _at_a_section(structure, quantity, where)
    return _at_a_support(structure, quantity, where)


def _unit_load(structure: Structure, quantity: Quantity, couple: Scalar) -> Load:
    action = quantity.unit_action(structure.frame)
    if isinstance(action.where, End):
        return Couple(action.where, couple, ZERO)
    if action.kind == "M":
        return JointLoad(action.where, M=couple)
    return (
        JointLoad(action.where, Fx=ONE) if action.kind == "H" else JointLoad(action.where, Fy=ONE)
    )


def _movement_of_a_section(
    structure: Structure, quantity: Quantity, end: End, couple: Scalar
) -> Cause:
    """A unit load within a member, which bends it as a simple beam besides all else."""
    span, distance = structure.span(end), structure.approximate(quantity.distance)
    load: MemberLoad = Couple(end, couple, distance)
    if quantity.kind != "theta":
        load = PointLoad(end, ONE, distance, "right" if quantity.kind == "dx" else "up")
    free = free_diagram(SpanLoads(span, [load]))
    closed = replace(free, slope=-free.deflections.values_at(span.length)[0] / span.length)
    pieces = closed.deflections.pieces
    before, beyond = (piece.polynomial * -span.normal.y for piece in (pieces[0], pieces[-1]))
    return Cause(loads=(load,), cut=SimpleLine(span.member, pieces[0].stop, before, beyond))


def _at_a_support(structure: Structure, quantity: Quantity, joint: str) -> Cause:
    """A reaction balances the shears and the axial forces at its joint."""
    way = COMPASS["right" if quantity.kind == "H" else "up"]
    cause = Cause(support=joint if quantity.kind == "V" else None)
    for end in structure.frame.ends_at[joint]:
        span = structure.span(end)
        sign = 1 if end == span.ends[0] else -1
        cause.kinks.update(dict.fromkeys(span.ends, span.normal.dot(way) * sign / span.length))
        cause.extensions[span.member] = -span.axis.dot(way) * sign
    return cause


def _at_a_section(structure: Structure, quantity: Quantity, end: End) -> Cause:
    span, distance = structure.span(end), structure.approximate(quantity.distance)
    member, length, (first, last) = span.member, span.length, span.ends
    at = distance if end == first else length - distance
    across, along = -span.normal.y, -span.axis.y
    if quantity.kind == "N":
        cut = None if member.is_bar else _step(span, at, along)
        return Cause(extensions={member: ONE}, cut=cut)
    if quantity.kind == "V":
        return Cause(dict.fromkeys(span.ends, -1 / length), cut=_step(span, at, across))
    side, part = (1 if end == first else -1), at / length
    before, beyond = Polynomial.of(ZERO, 1 - part), Polynomial.of(at, -part)
    cut = SimpleLine(member, at, before * (across * side), beyond * (across * side))
    return Cause({first: (1 - part) * side, last: -part * side}, cut=cut)


def _step(span: Span, at: Scalar, size: Scalar) -> SimpleLine:
    slope = -size / span.length
    return SimpleLine(span.member, at, Polynomial.of(ZERO, slope), Polynomial.of(size, slope))
