"""The deformed shape of a frame in floating point: under its loads, or in one sway mode."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import partial
from itertools import pairwise
from typing import TypeAlias
from weakref import WeakKeyDictionary

from mdmsym.algebra import ZERO, Point, Scalar
from mdmsym.algebra.arcs import Arc, arc_at
from mdmsym.algebra.floats import as_scalar
from mdmsym.analysis.curved import CurvedDiagram
from mdmsym.analysis.diagram import free_diagram
from mdmsym.analysis.graphs import CHORDS, Ordinate, graphs_of
from mdmsym.analysis.kinematics import Movement
from mdmsym.analysis.solution import Solution
from mdmsym.analysis.span import Span
from mdmsym.analysis.span_loads import SpanLoads
from mdmsym.analysis.structure import Structure
from mdmsym.model import End, Member, Vector
from mdmsym.model.scalars import map_scalars

Moves: TypeAlias = list[tuple[float, complex]]
"""Pairs of x and how far that point of a member moves, as dx + i·dy."""

_STEPS_PER_CHORD = 4
"""The steps of integration in each chord that is drawn. They place a peak to about L/5000."""
_KNOWN: WeakKeyDictionary[Solution, dict[Member, Moves]] = WeakKeyDictionary()


def _as_complex(point: Point, vector: Vector) -> complex:
    return complex(point.float(vector.x), point.float(vector.y))


def _bent(loads: SpanLoads, moments: Sequence[float], first: complex, last: complex) -> Moves:
    """The movements of a member whose ends move by `first` and `last`, under these end moments.

    They come from v″ = −M/EI − κ by the midpoint rule.
    """
    span, point, free = loads.span, loads.span.point, free_diagram(loads)
    length, thermal = point.float(span.length), point.float(loads.curvature)
    line = [moments[0], -sum(moments) / length]
    slope = v = 0.0
    shearing = point.float(span.shearing)
    from_tangent = [(0.0, 0.0)]
    for portion, piece in zip(free.pieces, free.moments.pieces, strict=True):
        if piece.is_empty:
            continue
        arc = Arc.of(portion.moment, piece.limits, point, line, length)
        flexibility = portion.stretch.flexibility_at(point)
        steps = max(CHORDS, len(arc.divided(CHORDS)) - 1) * _STEPS_PER_CHORD
        step = (arc.stop - arc.start) / steps
        for count in range(steps):
            x = arc.start + step * (count + 0.5)
            turn = (arc(x) * flexibility(x) + thermal) * step
            v += (slope - turn / 2) * step
            if shearing:
                v += (arc(x + step / 2) - arc(x - step / 2)) * shearing
            slope -= turn
            from_tangent.append((x + step / 2, v))
    normal = _as_complex(point, span.normal)
    return [
        (x, first + (last - first) * x / length + normal * (offset - v * x / length))
        for x, offset in from_tangent
    ]


def _of_a_curve(diagram: CurvedDiagram) -> Moves:
    """The movements of a curved member. Its start's values are put in first, to keep them short."""
    span = diagram.loads.span
    start = (diagram.moment, diagram.force, diagram.rotation, diagram.movement)
    in_numbers = CurvedDiagram(diagram.loads, *map_scalars(span.point.number, start))
    dx, dy = ([piece.arc for piece in in_numbers.of(kind).real_pieces] for kind in ("dx", "dy"))
    count = 2 * CHORDS * _STEPS_PER_CHORD
    places = (dx[-1].stop * n / count for n in range(count + 1))
    return [(x, complex(arc_at(dx, x)(x), arc_at(dy, x)(x))) for x in places]


def _fine_movements(solution: Solution) -> dict[Member, Moves]:
    if solution not in _KNOWN:
        point, moves = solution.frame.point, {}
        for member, loads in solution.loading.spans.items():
            if member.curve:
                moves[member] = _of_a_curve(solution.curve(member))
                continue
            first, last = (_as_complex(point, solution.end_displacement(e)) for e in member.ends)
            moments = [point.float(solution.end_moments[end]) for end in member.ends]
            moves[member] = _bent(loads, moments, first, last)
        _KNOWN[solution] = moves
    return _KNOWN[solution]


def movements(solution: Solution) -> dict[Member, Moves]:
    """The movements of each member under the loads."""
    return {member: each[::_STEPS_PER_CHORD] for member, each in _fine_movements(solution).items()}


def beam_deflections(solution: Solution, member: Member) -> Iterator[Ordinate]:
    """The upward deflection of a level member at its ends, and at its turning points."""
    curve = [(x, movement.imag) for x, movement in _fine_movements(solution)[member]]
    for end, (x, v) in zip(member.ends, (curve[0], curve[-1]), strict=True):
        if (moved := solution.end_displacement(end)).y:
            yield Ordinate("end", x, v, partial(moved.along, "y"))
    slopes = [((a + b) / 2, (w - v) / (b - a), w) for (a, v), (b, w) in pairwise(curve)]
    for (a, before, v), (b, after, _) in pairwise(slopes):
        if before and before * after <= 0:
            x = a + (b - a) * before / (before - after)
            yield Ordinate("peak", x, v, partial(_printable_deflection, solution, member, x))


def _printable_deflection(solution: Solution, member: Member, x: float) -> Scalar | None:
    """The deflection at a peak, or None in symbols, since its place then depends on them."""
    if not graphs_of(solution, "M")[member].is_in_numbers:
        return None
    diagram, place = solution.diagram(member), as_scalar(x)
    return diagram.deflection_on(diagram.piece_at(place), place) * diagram.loads.span.normal.y


def joint_moves(structure: Structure, mode: Movement) -> dict[str, complex]:
    """The movement of each joint in a sway mode. An overhang swings with any joint that turns."""
    frame = structure.frame
    moves = {joint: _as_complex(frame.point, mode.of(joint)) for joint in frame.joints}
    turns = {joint: frame.point.float(turn) for joint, turn in mode.joint_turns.items()}
    for root in reversed(structure.overhangs):
        turns[root.far] = turn = turns.get(root.near, 0.0)
        moves[root.far] = moves[root.near] - 1j * turn * _as_complex(frame.point, frame.chord(root))
    return moves


def member_moves(
    structure: Structure, mode: Movement, released: Collection[End] = ()
) -> dict[Member, Moves]:
    """The movements of each member in a sway mode, with only the `released` ends free to turn."""
    joints, shapes = joint_moves(structure, mode), {}
    for member, span in structure.spans.items():
        first, last = joints[member.start], joints[member.end]
        length = span.point.float(span.length)
        leans = {
            end: span.point.float(mode.leans.get(end, ZERO))
            for end in member.ends
            if end.near not in member.hinges and end not in released
        }
        if member.is_rigid or member.ends[0] in structure.hanging or not any(leans.values()):
            shapes[member] = [(0.0, first), (length, last)]
            continue
        moments, swing = _sliding(span, leans) if member.sliding else (_moments(span, leans), 0.0)
        slide = -1j * swing * _as_complex(span.point, span.chord)
        first, last = (
            (first, last + slide) if member.end in member.sliding else (first - slide, last)
        )
        shapes[member] = _bent(SpanLoads(span, ()), moments, first, last)[::_STEPS_PER_CHORD]
    return shapes


def _moments(span: Span, leans: Mapping[End, float]) -> list[float]:
    """The end moments that hold back each end that has a lean. The other is free to turn."""
    f_ii, f_ij, f_jj = map(span.point.float, span.flexibility_at_joints)
    at_i, at_j = (leans.get(end) for end in span.ends)
    if at_i is None or at_j is None:
        return [-(at_i or 0.0) / f_ii, -(at_j or 0.0) / f_jj]
    determinant = f_ii * f_jj - f_ij**2
    return [-(f_jj * at_i + f_ij * at_j) / determinant, -(f_ij * at_i + f_ii * at_j) / determinant]


def _sliding(span: Span, leans: Mapping[End, float]) -> tuple[list[float], float]:
    """The end moments, and how far the member's own chord turns from that of its joints."""
    if len(leans) == 1:
        return [0.0, 0.0], -sum(leans.values())
    f_ii, f_ij, f_jj = map(span.point.float, span.flexibility_at_joints)
    at_i, at_j = (leans[end] for end in span.ends)
    moment = (at_j - at_i) / (f_ii + 2 * f_ij + f_jj)
    return [moment, -moment], -at_i - (f_ii + f_ij) * moment
