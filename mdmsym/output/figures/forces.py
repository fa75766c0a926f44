"""Drawings of a member's free body, and of the frame's reactions.

An arrow with a size beside it points the way that it really acts. One with only a name beside
it points the positive way.
"""

from collections.abc import Collection

from mdmsym.analysis import Solution
from mdmsym.analysis.envelope import END_FORCES
from mdmsym.formulas.steps import Result
from mdmsym.model import End, Member, Quantity
from mdmsym.model.quantities import REACTIONS
from mdmsym.output.figures.dimensions import draw_member_dimensions
from mdmsym.output.figures.geometry import DOWN, LEFT, RIGHT, UP, component, unit
from mdmsym.output.figures.loads import LoadPainter
from mdmsym.output.figures.parts import is_level, is_upright
from mdmsym.output.figures.scales import Scale, fit
from mdmsym.output.figures.supports import SPRING_LENGTH
from mdmsym.output.figures.view import PANEL_HEIGHT, View, pen_of
from mdmsym.output.notation import Notation
from mdmsym.output.typesetting.drawing import BOLD, Drawing
from mdmsym.output.typesetting.maths.nodes import Node, Word
from mdmsym.selfcheck.results import result

FREE_BODY_WIDTH = 68.0
"""The width of a free body's drawing, which stands beside the member's equations."""
_LONGEST_BEAM, _TALLEST_COLUMN = 31.0, 21.0
_MOMENT_RADIUS = 3.2
_SHEAR_ARROW = (1.0, 6.6)
_AXIAL_ARROW = (4.2, 9.4)
"""The distances of an arrow's ends from the member's end. The axial one clears the moment."""
_CLEAR_OF_THE_FORCES = 2.4
_HEAD = 2.0
_REACTION_MARGIN = 22
_CLEAR_OF_A_TRACK = 6.5


def _sense_and_label(notation: Notation, force: Result) -> tuple[bool, Node]:
    """Whether the arrow points the way that the solver calls positive, and its label."""
    if size := notation.label(force):
        label = notation.with_unit(size, force.value, force.dimension)
        return notation.frame.point.sign(force.value) > 0, label
    assert force.name is not None
    return not force.turns or notation.sign > 0, notation.symbol(force.name)


def _force_arrow(view: View, near: complex, far: complex, way: complex) -> None:
    """Draw an arrow between two points, with its head the `way` that the force acts."""
    points = [near, far] if component(far - near, way) > 0 else [far, near]
    view.canvas.arrow(points, BOLD, _HEAD)


def free_body(solution: Solution, member: Member, notation: Notation) -> Drawing:
    """The member with its loads and all that its joints apply to it, and with its dimensions."""
    view = _member_view(solution, member)
    loads = solution.loading.spans[member]
    view.canvas.line([view.at[member.start], view.at[member.end]], pen_of(member))
    view.draw_rigid_lengths()
    painter = LoadPainter(view, solution.structure.spans, notation)
    painter.draw(loads.loads)
    side = -view.outwards(member)
    if painter.reach(member, side) > painter.reach(member, -side):
        side = -side
    for end in member.ends:
        inwards = view.inwards(end)
        view.canvas.label(Word(end.near), view.at[end.near], towards=side + inwards)
    for end in member.ends:
        _end_forces(view, solution, end, side, notation)
    view.canvas.place_labels()
    labels = view.canvas.reach_of_labels(view.at[member.start], view.at[member.end], side)
    clearance = max(_SHEAR_ARROW[1], painter.reach(member, side), labels) + _CLEAR_OF_THE_FORCES
    draw_member_dimensions(view, loads.span, loads.loads, side * clearance, notation)
    return view.canvas.finish()


def _member_view(solution: Solution, member: Member) -> View:
    frame = solution.frame
    chord = frame.chord(member.ends[0])
    run, rise = abs(frame.point.float(chord.x)), abs(frame.point.float(chord.y))
    length = abs(complex(run, rise))
    scale = 1 / max(length / _LONGEST_BEAM, rise / _TALLEST_COLUMN)
    return View(frame, FREE_BODY_WIDTH, Scale(scale, scale, length * scale), [member])


def _end_forces(
    view: View, solution: Solution, end: End, side: complex, notation: Notation
) -> None:
    """Draw an end's forces: the shear on the unloaded `side`, the moment's label on the other."""
    at, canvas = view.at[end.near], view.canvas
    outwards = unit(at - view.at[end.far])
    moment, shear, tension = (result(solution, Quantity(kind, end)) for kind in END_FORCES)
    if tension.value:
        pulls, label = _sense_and_label(notation, tension)
        near, far = (at + outwards * distance for distance in _AXIAL_ARROW)
        _force_arrow(view, near, far, outwards if pulls else -outwards)
        if is_level(outwards):
            canvas.label(label, far, far - outwards, far + 2 * outwards, towards=side)
        elif is_upright(outwards):
            canvas.label(label, far - outwards, towards=side)
        else:
            canvas.label(label, far, towards=outwards + (UP if outwards.imag > 0 else DOWN) / 2)
    if moment.value:
        clockwise, label = _sense_and_label(notation, moment)
        canvas.turning_arrow(at, outwards, clockwise, _MOMENT_RADIUS, 72)
        corner = unit(outwards - side * 1.4)
        canvas.label(label, at + _MOMENT_RADIUS * corner, towards=corner, first=True)
    if shear.value:
        clockwise, label = _sense_and_label(notation, shear)
        near, far = (at + side * distance for distance in _SHEAR_ARROW)
        _force_arrow(view, near, far, outwards * (-1j if clockwise else 1j))
        if is_level(outwards):
            canvas.label(label, far - side, far, towards=-outwards)
        else:
            canvas.label(label, far, towards=outwards + side / 2)


def reactions(
    solution: Solution, notation: Notation, room: float, members: Collection[Member] | None = None
) -> Drawing:
    """The frame with its reactions. `members` may be one of `parts_of(frame)`."""
    frame = solution.frame
    scale = fit(frame, room - 2 * _REACTION_MARGIN, PANEL_HEIGHT, members)
    view = View(frame, room, scale, members)
    view.draw_frame()
    for joint in filter(view.owns, solution.statics.reactions):
        H, V, M = (result(solution, Quantity(kind, joint)) for kind in REACTIONS.values())
        at, ground = view.at[joint], view.ground(joint)
        outside = LEFT if at.real <= view.size.real / 2 else RIGHT
        for force, axis, side in ((H, RIGHT, outside), (V, UP, DOWN)):
            if force.value:
                positive, label = _sense_and_label(notation, force)
                _reaction(view, joint, axis if positive else -axis, side, label)
        if M.value:
            clockwise, label = _sense_and_label(notation, M)
            facing = unit(-ground + 0.6 * (UP if ground.real else -outside))
            view.canvas.turning_arrow(at, facing, clockwise, 5, 62)
            view.canvas.label(label, at + 5 * facing, towards=facing)
    view.name_joints(optional=view.is_crowded)
    return view.canvas.finish()


def _reaction(view: View, joint: str, way: complex, side: complex, label: Node) -> None:
    """Draw a reaction: beyond the support if it acts through it, or else on the free `side`."""
    ground = view.ground(joint)

    def is_blocked(direction: complex) -> bool:
        return any(abs(member - direction) < 0.6 for member in view.directions(joint))

    if view.frame.support(joint).angle is not None:
        if (facing := component(ground, side)) < -1e-9 and not is_blocked(-side):
            side, facing = -side, -facing
        clearance = _CLEAR_OF_A_TRACK if facing > -1e-9 else 4.2
    elif abs(component(ground, way)) > 0.5:
        side, clearance = ground, _depth_of_support(view, joint)
    else:
        clearance = 4.2
        if is_blocked(side) and not is_blocked(-side):
            side = -side
    near = view.at[joint] + side * clearance
    if is_blocked(side):
        near += (side * 1j if component(ground, side * 1j) > 0 else side * -1j) * 2.2
    far = near + side * 7
    _force_arrow(view, near, far, way)
    view.canvas.label(label, far, (near + far) / 2, towards=side if way.imag else UP)


def _depth_of_support(view: View, joint: str) -> float:
    support = view.frame.support(joint)
    if support.kx or support.ky:
        return SPRING_LENGTH + 2.5
    return 2.5 if len(support.holds) == 3 else 6.2
