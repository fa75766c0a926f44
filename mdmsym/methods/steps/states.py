"""A table of the forces in several states of one structure."""

from collections.abc import Iterator, Sequence
from itertools import product

from mdmsym.algebra import ZERO, Scalar
from mdmsym.analysis.curved import CurvedLoads
from mdmsym.analysis.equilibrium import Action
from mdmsym.analysis.released import State
from mdmsym.formulas.statements import Say
from mdmsym.formulas.steps import Formula, Found, Name, add, add_nonzero, datum, number
from mdmsym.methods.record import Cell, Column, Listing, Record, TableRow
from mdmsym.methods.steps.curves import forces_at_the_start
from mdmsym.methods.steps.reactions import reaction_names
from mdmsym.model import AXES, End, Frame
from mdmsym.model.parts import Freedom

_REACTIONS = {"H": "release.H", "V": "release.V", "M": "release.M"}
_SIGNS = {"H": "release.right", "V": "release.up", "N": "release.tension"}


class StateForces:
    """The forces of one state, as tables print them. The equilibrium of each joint ties them.

    The state carries its own loading, or else one unit `load`, or else nothing.
    """

    def __init__(self, state: State, load: Action | None = None) -> None:
        self.state, self.frame = state, state.structure.frame
        ties: list[Formula] = []
        self.reactions = {
            (joint, way): Found(state.reactions.get((joint, way), ZERO), turns=x.turns, ties=ties)
            for joint, way, x in reaction_names(self.frame)
        }
        self.bending = {
            end: Found(moment, ties=ties)
            for member in self.frame.members
            for end, moment in zip(
                member.ends, state.bending.get(member, (ZERO, ZERO)), strict=True
            )
        }
        self.tensions = {
            m: Found(state.tensions.get(m, ZERO), ties=ties) for m in self.frame.members
        }
        self.start_forces = {
            (member, axis): Found(state.curve(member).force.along(axis), ties=ties)
            for member, axis in product(self.frame.lines, AXES)
        }
        on_joints: dict[tuple[str, Freedom], list[Formula]] = {}
        for joint, way, force in (*self._from_outside(load), *self._from_the_members()):
            on_joints.setdefault((joint, way), []).append(force)
        ties += map(add, on_joints.values())

    def _from_outside(self, load: Action | None) -> Iterator[tuple[str, Freedom, Formula]]:
        for (joint, way), reaction in self.reactions.items():
            yield (
                joint,
                way,
                -reaction if way == "rotation" else reaction,
            )  # Ties are anticlockwise.
        if load:
            yield load.joint, load.way, datum(Scalar.of(load.sense))
        if loading := self.state.loading:
            for joint, force in loading.forces.items():
                yield from ((joint, axis, datum(force.along(axis))) for axis in AXES)
                yield joint, "rotation", datum(loading.couples[joint])

    def _from_the_members(self) -> Iterator[tuple[str, Freedom, Formula]]:
        for member, span in self.state.structure.spans.items():
            first, last = (add_nonzero([self.bending[end]]) for end in member.ends)
            loads, mean = self.state.loads_on(member), add_nonzero([self.tensions[member]])
            yield from ((member.start, "rotation", -first), (member.end, "rotation", last))
            if isinstance(loads, CurvedLoads):
                for axis in AXES:
                    force = add_nonzero([self.start_forces[member, axis]])
                    yield member.start, axis, -force
                    yield member.end, axis, force + number(loads.resultant.along(axis))
                continue
            for side, (joint, outwards) in enumerate(((member.start, 1), (member.end, -1))):
                shear = number(loads.free_shears[side]) + (last - first) / datum(span.length)
                tension = number(loads.free_tensions[side]) + mean
                for axis in AXES:
                    yield joint, axis, outwards * shear * datum(span.normal.along(axis))
                    yield joint, axis, outwards * tension * datum(span.axis.along(axis))


def table_of_states(about: Say, states: Sequence[tuple[Cell, StateForces]]) -> Listing:
    """A table with a column for each state, under its heading. A row of zeros is left out."""
    rows = [
        TableRow(label, [cell if cell.value else None for cell in cells])
        for label, cells in _rows([forces for _, forces in states])
        if any(cell.value for cell in cells)
    ]
    return Listing(about, Say("states.quantity"), [Column(title) for title, _ in states], rows)


def _rows(states: Sequence[StateForces]) -> Iterator[tuple[Cell, list[Found]]]:
    frame = states[0].frame
    for joint, way, unknown in reaction_names(frame):
        yield unknown.name, [x.reactions[joint, way] for x in states]
    for end, member in frame.member_of.items():
        label = Say("states.bending", member=member.ends[0], joint=end.near)
        yield label, [x.bending[end] for x in states]
    for member in frame.members:
        is_strained = any(x.state.loads_on(member).strain for x in states)
        if member.curve:
            for axis, unknown in forces_at_the_start(member).items():
                yield unknown.name, [x.start_forces[member, axis] for x in states]
        elif member.is_bar or member.EA is not None or is_strained:
            yield Name("N", member.ends[0]), [x.tensions[member] for x in states]


def describe_release(frame: Frame, redundant: Action, signed: bool = True) -> Say:
    """The words for a redundant: which force it is, and which way it is positive."""
    where, kind = redundant.where, redundant.kind
    if isinstance(where, str):
        what = Say(_REACTIONS[kind], joint=where)
    else:
        member = frame.member_of[where].ends[0]
        what = Say("release.N" if kind == "N" else "release.end", joint=where.near, member=member)
    if kind != "M":
        sign = _SIGNS[kind]
    elif isinstance(where, End) and frame.is_a_beam:
        sign = "release.sagging"
    else:
        sign = "release.clockwise" if redundant.sense > 0 else "release.anticlockwise"
    return Say("release.signed", what=what, sign=Say(sign)) if signed else what


def signs_of(frame: Frame) -> Record:
    """The sentences that explain the rows of a table of states."""
    yield from () if frame.is_truss else [Say("states.signs")]
    yield from [Say("curve.start_forces")] if frame.curves else ()


def diagrams_of(frame: Frame) -> Say:
    return Say("states.bar_diagrams" if frame.is_truss else "states.diagrams")
