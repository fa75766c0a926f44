"""A released structure with its redundants, and the diagram of one state of forces on it."""

from collections.abc import Sequence

from mdmsym.algebra import ZERO
from mdmsym.analysis.equilibrium import Action
from mdmsym.analysis.graphs import CurvedGraph, Graph
from mdmsym.analysis.released import State, released_frame
from mdmsym.model import End, Frame, Member
from mdmsym.output.figures.bars import label_bar_forces
from mdmsym.output.figures.geometry import RIGHT, UP, component, unit
from mdmsym.output.figures.plots import Plot, Proofs
from mdmsym.output.figures.view import View, whole_view
from mdmsym.output.notation import Notation
from mdmsym.output.typesetting.drawing import BOLD, LINE, Drawing, Pen
from mdmsym.output.typesetting.maths.nodes import UNITY, Node, Number
from mdmsym.selfcheck.results import ResultsAlong

_MARGIN = 17
_ARROW, _HEAD = 7.0, 2.0
_CLEAR_OF_A_JOINT, _CLEAR_OF_A_SUPPORT = 1.0, 6.2
_RADIUS = 3.6
_GAP = 1.0
"""The millimetres to each side of a cut."""
_PAPER = Pen(0, fill=0)
_PLACE_OF_A_CUT = 0.3
"""The part of the way along a member, from the end that its axial force names."""


def released_structure(
    frame: Frame, redundants: Sequence[Action], names: Sequence[Node], room: float
) -> Drawing:
    view = whole_view(released_frame(frame, redundants), room, _MARGIN)
    view.draw_frame()
    for redundant, name in zip(redundants, names, strict=True):
        _draw_redundant(view, frame, redundant, name)
    view.name_joints(optional=view.is_crowded)
    return view.canvas.finish()


def numbered_actions(frame: Frame, actions: Sequence[Action], room: float) -> Drawing:
    """The frame, with an arrow and a number for each action."""
    view = whole_view(frame, room, _MARGIN)
    view.draw_frame()
    for number, action in enumerate(actions, 1):
        _draw_action(view, action, Number(str(number)))
    view.name_joints(optional=view.is_crowded)
    return view.canvas.finish()


def state_diagram(
    state: State,
    redundants: Sequence[Action],
    cause: Action | None,
    notation: Notation,
    room: float,
) -> Drawing:
    """The diagram of one state.

    Moments are on the tension side, and each bar has its force beside it. The `cause` is one of the
    redundants or a unit load, and is drawn as an arrow of size 1.
    """
    frame = state.structure.frame
    view = whole_view(released_frame(frame, redundants), room, _MARGIN)
    moments: dict[Member, Graph] = {}
    tensions: dict[Member, Graph] = {}
    members = dict(zip(view.frame.members, frame.members, strict=True))

    def proofs(kind: str) -> Proofs:
        return lambda drawn, _: ResultsAlong.of_a_state(state, members[drawn], kind)

    for drawn, member in members.items():
        if member.curve:
            moments[drawn] = CurvedGraph("M", state.curve(member))
            tensions[drawn] = CurvedGraph("N", state.curve(member))
            continue
        first, last = state.bending.get(member, (ZERO, ZERO))
        loads, mean = state.loads_on(member), state.tensions.get(member, ZERO)
        moments[drawn] = Graph("M", loads, (first, -last))
        tensions[drawn] = Graph("N", loads, (first, -last), [mean + x for x in loads.free_tensions])
    Plot(view, notation, "M", moments.values(), proofs("M")).draw(moments, names_peaks=False)
    view.draw_supports()
    view.draw_hinges(view.at)
    for each in redundants:
        if each != cause and each.kind == "N" and isinstance(each.where, End):
            _draw_cut(view, each.where, None)
    if cause and cause in redundants:
        _draw_redundant(view, frame, cause, UNITY)
    elif cause:
        _draw_action(view, cause, UNITY)
    label_bar_forces(view, tensions, proofs("N"), notation)
    view.name_joints(optional=view.is_crowded)
    return view.canvas.finish()


def _draw_redundant(view: View, whole: Frame, redundant: Action, label: Node) -> None:
    """A moment in a member comes with its opposite, on whatever is across the hinge."""
    where = redundant.where
    if isinstance(where, End) and redundant.kind == "N":
        _draw_cut(view, where, label)
        return
    if isinstance(where, str) and redundant.kind != "M" and (track := whole.support(where).track):
        across = view.vector(track.right)
        sign = component(across, RIGHT if redundant.kind == "H" else UP)
        _draw_force(view, where, across if sign > 0 else -across, label)
        return
    _draw_action(view, redundant, label)
    if isinstance(where, End):
        others = [end for end in whole.ends_at[where.near] if end != where]
        if others:
            facing = view.inwards(others[0]) if len(others) == 1 else -view.inwards(where)
            view.canvas.turning_arrow(view.at[where.near], facing, redundant.sense < 0, _RADIUS, 40)


def _draw_action(view: View, action: Action, label: Node) -> None:
    at, canvas = view.at[action.joint], view.canvas
    if action.kind != "M":
        _draw_force(view, action.joint, (RIGHT if action.kind == "H" else UP) * action.sense, label)
    elif isinstance(action.where, End):
        facing = view.inwards(action.where)
        canvas.turning_arrow(at, facing, action.sense > 0, _RADIUS, 40)
        side = view.outwards(view.frame.member_of[action.where])
        corners = (at + _RADIUS * unit(facing + way) for way in (side, -side))
        canvas.label(label, *corners, towards=side)
    else:
        facing = unit(view.free_side(action.where) + 0.7 * RIGHT)
        canvas.turning_arrow(at, facing, action.sense > 0, _RADIUS, 75)
        canvas.label(label, at + _RADIUS * facing, towards=facing)


def _draw_force(view: View, joint: str, way: complex, label: Node) -> None:
    """Draw a force at a joint.

    It pushes the joint, unless a member is in the way and there is room for it to pull.
    """

    def is_blocked(side: complex) -> bool:
        return any(abs(member - side) < 0.6 for member in view.directions(joint))

    side = way if is_blocked(-way) and not is_blocked(way) else -way
    is_beyond_a_support = joint in view.frame.supports and abs(view.ground(joint) - side) < 0.6
    near = view.at[joint] + side * (
        _CLEAR_OF_A_SUPPORT if is_beyond_a_support else _CLEAR_OF_A_JOINT
    )
    if is_blocked(side):
        near += side * 2j
    far = near + side * _ARROW
    view.canvas.arrow([near, far] if side == way else [far, near], BOLD, _HEAD)
    view.canvas.label(label, far, (near + far) / 2, towards=side)


def _draw_cut(view: View, end: End, label: Node | None) -> None:
    """A gap in the member. With a `label`, a tension pulls each face towards the other."""
    axis = view.inwards(end)
    at = view.at[end.near] + (view.at[end.far] - view.at[end.near]) * _PLACE_OF_A_CUT
    side = view.outwards(view.frame.member_of[end])
    corners = [at + _GAP * (axis * x + side * y) for x, y in ((1, 1), (1, -1), (-1, -1), (-1, 1))]
    view.canvas.line(corners, _PAPER, closed=True)
    for way in (axis, -axis):
        face = at + way * _GAP
        view.canvas.line([face + side * _GAP, face - side * _GAP], LINE)
        if label:
            view.canvas.arrow([face + side * 1.8 + way * 4.5, face + side * 1.8], LINE)
    if label:
        view.canvas.label(label, at + side * 2, towards=side, first=True)
