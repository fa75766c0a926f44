"""Figures of the frame itself: loaded, propped, swayed, cut free, and with its reactions."""

from collections.abc import Sequence

from mdmsym.algebra import Scalar
from mdmsym.analysis import Solution, Structure
from mdmsym.analysis.kinematics import SwayMode
from mdmsym.analysis.span import Span
from mdmsym.model import Load, Member, units
from mdmsym.report.figures.canvas import unit
from mdmsym.report.figures.dimensions import draw_dimensions
from mdmsym.report.figures.drawing import BOLD, GHOST, LINE, MEMBER, Drawing, Pen
from mdmsym.report.figures.loads import LoadPainter
from mdmsym.report.figures.supports import SPRING_LENGTH, draw_pin
from mdmsym.report.figures.view import FULL, View
from mdmsym.report.maths.nodes import EQUALS, Letter, Node, row
from mdmsym.report.notation import Notation

_SWAY = 6.0


def _frame(view: View) -> None:
    view.draw_members()
    view.draw_supports()
    view.draw_hinges()


def loaded_frame(structure: Structure, loads: Sequence[Load], notation: Notation) -> Drawing:
    view = View(
        structure.frame, FULL, 32 if any(s.chord.y for s in structure.spans.values()) else 14
    )
    for span in structure.spans.values():
        _outline_section(view, span)
    _frame(view)
    view.name_joints()
    LoadPainter(view, structure.spans, notation).draw(loads)
    draw_dimensions(view, structure.spans, loads, notation)
    for member, span in structure.spans.items():
        if member.K is not None:
            stiffness: Node = row(Letter("K"), EQUALS, notation.forms.plain(member.K))
        elif span.EI is not None and span.EI.symbols:
            stiffness = notation.forms.plain(member.segments[0].EI_start)
        else:
            continue
        places = (view.along(span, view.number(span.length) * part) for part in (0.5, 0.35, 0.65))
        view.canvas.label(stiffness, *places, towards=-view.outwards(member), optional=True)
    return view.canvas.finish()


def _outline_section(view: View, span: Span) -> None:
    """A member that is not prismatic is drawn with its depth, which goes as ∛EI."""
    if span.EI is not None:
        return
    depths = []
    for part in span.stretches:
        first = view.number(part.EI) ** (1 / 3)
        last = first * view.number(1 + part.taper * (part.stop - part.start))
        depths += [(view.number(part.start), first), (view.number(part.stop), last)]
    side = -view.outwards(span.member) * 2.6 / max(depth for _, depth in depths)
    edge = [view.along(span, x) + side * depth for x, depth in depths]
    ends = [view.at[span.member.end], view.at[span.member.start]]
    view.canvas.line([*edge, *ends], Pen(0.15, fill=25), closed=True)


def propped_frame(
    structure: Structure,
    loads: Sequence[Load],
    names: Sequence[Node],
    notation: Notation,
    room: float,
) -> Drawing:
    view = View(structure.frame, room, 19)
    _frame(view)
    for mode, name in zip(structure.modes, names, strict=True):
        axis = 1 if mode.axis == "x" else 1j
        joint, side = _prop_place(view, mode, axis)
        draw_pin(view.canvas, view.at[joint], side, rolls=True)
        view.canvas.label(name, view.at[joint] + 5.5 * side, towards=side)
    view.name_joints()
    LoadPainter(view, structure.spans, notation).draw(loads)
    return view.canvas.finish()


def _prop_place(view: View, mode: SwayMode, axis: complex) -> tuple[str, complex]:
    """A prop does the same anywhere along the members in line with it, so it goes at their end."""
    for side in (axis, -axis) if mode.axis == "x" else (-axis, axis):
        joint = mode.joint
        while ahead := [
            end.far
            for end in view.frame.ends_at[joint]
            if abs(unit(view.at[end.far] - view.at[joint]) - side) < 1e-9
        ]:
            joint = ahead[0]
        if all(abs(way - side) > 0.6 for way in view.directions(joint)):
            return joint, side
    return mode.joint, axis


def swayed_frame(
    structure: Structure, mode: SwayMode, sign: int, name: Node, room: float
) -> Drawing:
    """The displacement diagram: joints moved but not turned, and the chords between them."""
    view, frame = View(structure.frame, room, 19), structure.frame
    view.draw_members(GHOST)
    view.draw_supports()
    moves = {joint: view.vector(mode.of(joint)) * sign for joint in frame.joints}
    scale = min(_SWAY, view.shortest / 3) / max(map(abs, moves.values()))
    for member in frame.members:
        start, end = (view.at[joint] + moves[joint] * scale for joint in member.ends[0])
        turn = (
            view.number(mode.chords[member]) * sign * scale / view.scale
            if member in mode.chords
            else 0
        )
        hinged = [joint in member.hinges for joint in member.ends[0]]
        bends = (_sway_shape(n / 16, *hinged) * turn * 1j * (end - start) for n in range(17))
        view.canvas.line(
            [start + (end - start) * n / 16 + bend for n, bend in enumerate(bends)], MEMBER
        )
    at, moved = view.at[mode.joint], moves[mode.joint] * scale
    beside = 2.2 * (1j if mode.axis == "x" else 1)
    view.canvas.arrow([at + beside, at + beside + moved], LINE)
    view.canvas.label(name, at + beside + moved / 2, towards=beside)
    view.name_joints()
    return view.canvas.finish()


def _sway_shape(t: float, start_hinged: bool, end_hinged: bool) -> float:
    """The cubic that leaves the chord at unit slope at each end that is locked."""
    start = (0 if end_hinged else -0.5) if start_hinged else 1
    end = (0 if start_hinged else -0.5) if end_hinged else 1
    return start * t * (1 - t) ** 2 - end * t**2 * (1 - t)


def free_body(solution: Solution, member: Member, notation: Notation, room: float) -> Drawing:
    view = View(solution.frame, room, 17, [member])
    view.draw_members()
    painter = LoadPainter(view, solution.structure.spans, notation)
    view.name_joints()
    painter.draw(solution.loading.spans[member].loads)
    for end, outwards in zip(member.ends, (-view.axis(member), view.axis(member)), strict=True):
        at, shear = view.at[end.near], solution.statics.shears[end]
        if size := view.number(moment := solution.end_moments[end]):
            view.canvas.turning_arrow(at + outwards, outwards, size > 0, 3.2)
            label = notation.result_size(moment, units.MOMENT, notation.moment_name(end))
            view.canvas.label(label, at + 4.2 * outwards, towards=outwards)
        if size := view.number(shear):
            way, side = outwards * (-1j if size > 0 else 1j), view.axis(member) * -1j
            if painter.has_loaded(member, side):
                side = -side
            points = [at + side * 1.2, at + side * 8]
            view.canvas.arrow(points if abs(way - side) < 1 else points[::-1], BOLD, 2)
            label = notation.result_size(shear, units.FORCE, notation.at_end("V", end))
            view.canvas.label(label, points[1], towards=side)
    return view.canvas.finish()


def reactions(solution: Solution, notation: Notation, room: float) -> Drawing:
    view = View(solution.frame, room, 22)
    _frame(view)
    for joint, reaction in solution.statics.reactions.items():
        at, ground, support = view.at[joint], view.ground(joint), solution.frame.support(joint)
        clear = (
            SPRING_LENGTH + 2.5
            if support.kx or support.ky
            else 2.5
            if len(support.holds) == 3
            else 6
        )
        for stem, axis, force in (("H", 1, reaction.force.x), ("V", 1j, reaction.force.y)):
            _reaction(view, notation, joint, stem, axis, force, clear)
        if size := view.number(reaction.moment):
            facing = (
                -ground + (1j * ground if (ground * 1j).real >= 0 else -1j * ground)
            ) or -ground
            view.canvas.turning_arrow(at, facing, size > 0, 4.4)
            label = notation.result_size(
                reaction.moment, units.MOMENT, notation.at_joint("M", joint)
            )
            view.canvas.label(label, at + 4.4 * unit(facing), towards=facing)
    view.name_joints()
    return view.canvas.finish()


def _reaction(
    view: View,
    notation: Notation,
    joint: str,
    stem: str,
    axis: complex,
    force: Scalar,
    clear: float,
) -> None:
    if not (size := view.number(force)):
        return
    ground, members, at = view.ground(joint), view.directions(joint), view.at[joint]
    outer = -axis if axis == 1j or at.real <= view.size.real / 2 else axis
    sides = sorted((outer, -outer), key=lambda side: any(abs(m - side) < 0.6 for m in members))
    side = ground if abs((ground * axis.conjugate()).real) > 0.5 else sides[0]
    start = at + side * (clear if side == ground else 4.8)
    if any(abs(member - side) < 0.6 for member in members):
        start += ground * 2.2
    points = [start, start + side * 7]
    view.canvas.arrow(
        points if (side * axis.conjugate()).real * size > 0 else points[::-1], BOLD, 2
    )
    label = notation.result_size(force, units.FORCE, notation.at_joint(stem, joint))
    view.canvas.label(label, points[1], sum(points) / 2, towards=side if axis == 1j else 1j)
