"""The equations of equilibrium of a structure's joints.

The unknowns are the end moments, each member's tension and the reactions. No stiffness enters.
"""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from mdmsym.algebra import ONE, Scalar
from mdmsym.algebra.echelon import SparseRow, add_multiple, eliminate, null_space
from mdmsym.analysis.loading import Loading
from mdmsym.analysis.structure import Structure
from mdmsym.model import AXES, End, Quantity
from mdmsym.model.quantities import REACTIONS


@dataclass(frozen=True)
class Action(Quantity):
    """A redundant force, or a unit load. It acts against its quantity if its `sense` is −1."""

    sense: int = 1


class Equilibrium:
    """Each joint's equations, with one more for each sliding end and each sloping roller.

    A member's unknown is its tension over its length, which keeps square roots out of them.
    """

    def __init__(self, structure: Structure) -> None:
        self.structure, self.frame = structure, (frame := structure.frame)
        ends = [end for end in frame.member_of if not frame.is_hinged(end)]
        held = [(j, w) for j, x in frame.supports.items() for w in REACTIONS if x.restrains(w)]
        self.moments = {end: index for index, end in enumerate(ends)}
        self.densities = {member: index for index, member in enumerate(frame.members, len(ends))}
        self.reactions = {x: index for index, x in enumerate(held, len(ends) + len(frame.members))}
        self.columns = range(len(ends) + len(frame.members) + len(held))
        self.rows: dict[Hashable, SparseRow] = {}
        for end, column in self.moments.items():
            self._add(column, self._of_a_couple_on(end) | {(end.near, "rotation"): -ONE})
        for member, column in self.densities.items():
            chord = structure.spans[member].chord
            self._add(column, {(member.start, axis): chord.along(axis) for axis in AXES})
            self._add(column, {(member.end, axis): -chord.along(axis) for axis in AXES})
        for (joint, way), column in self.reactions.items():
            track = structure.supports[joint].track
            self._add(column, {(joint, way): ONE})
            if track and way != "rotation":
                self._add(column, {(joint, "track"): track.along(way)})

    def _add(self, column: int, entries: Mapping[Hashable, Scalar]) -> None:
        for equation, entry in entries.items():
            add_multiple(self.rows.setdefault(equation, {}), ONE, {column: entry})

    def _of_a_couple_on(self, end: End) -> dict[Hashable, Scalar]:
        """What the shear from a unit couple on a member adds to each equation."""
        span = self.structure.span(end)
        force = span.chord.right * (-1 / span.chord.dot(span.chord))
        entries: dict[Hashable, Scalar] = {span.member: -ONE} if span.member.sliding else {}
        for joint, sign in zip(span.ends[0], (1, -1), strict=True):
            entries |= {(joint, axis): force.along(axis) * sign for axis in AXES}
        return entries

    def of_loads(self, loading: Loading) -> dict[Hashable, Scalar]:
        entries: dict[Hashable, Scalar] = {(j, "rotation"): x for j, x in loading.couples.items()}
        for joint, force in loading.joint_forces.items():
            entries |= {(joint, axis): force.along(axis) for axis in AXES}
        for member, loads in loading.spans.items():
            if member.sliding:
                entries[member] = (
                    loads.free_shears[member.end in member.sliding] * loads.span.length
                )
        return entries

    def of_a_unit(self, action: Action) -> dict[Hashable, Scalar]:
        """The state under a unit force or couple on a joint, or a unit couple on a member's end."""
        if isinstance(action.where, End):
            return {key: x * action.sense for key, x in self._of_a_couple_on(action.where).items()}
        return {(action.where, action.way): Scalar.of(action.sense)}

    def form_of(self, redundant: Action) -> SparseRow:
        """The redundant in terms of the unknowns, while its member has no load along it."""
        where, sense = redundant.where, Scalar.of(redundant.sense)
        if isinstance(where, str):
            return {self.reactions[where, redundant.way]: sense}
        if redundant.kind == "M":
            return {self.moments[where]: sense}
        span = self.structure.span(where)
        return {self.densities[span.member]: span.length * sense}

    @cached_property
    def elastic(self) -> set[int]:
        """The unknowns that bend or stretch something: all the moments, and the springs' forces."""
        members = (index for member, index in self.densities.items() if not member.keeps_its_chord)
        springs = (index for key, index in self.reactions.items() if self.structure.spring(*key))
        return {*self.moments.values(), *members, *springs}

    def self_stresses(
        self, held_at_zero: Sequence[SparseRow], at: Callable[[Scalar], Scalar] = lambda x: x
    ) -> list[SparseRow]:
        """The independent sets of forces that need no load. `at` may put in numbers."""
        rows = [*held_at_zero, *self.rows.values()]
        solved = eliminate({column: at(x) for column, x in row.items()} for row in rows)
        return list(null_space(solved, self.columns).values())
