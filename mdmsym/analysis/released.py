"""A structure with its redundants released, solved by equilibrium alone."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from mdmsym.algebra import ONE, ZERO, Scalar
from mdmsym.algebra.echelon import SparseRow, eliminate, null_space
from mdmsym.algebra.linear import least_squares
from mdmsym.analysis.curved import CurvedDiagram, CurvedLoads, loaded
from mdmsym.analysis.diagram import Diagram
from mdmsym.analysis.equilibrium import Action, Equilibrium
from mdmsym.analysis.loading import Loading
from mdmsym.analysis.solution import Solution
from mdmsym.analysis.span_loads import SpanLoads
from mdmsym.analysis.structure import Structure
from mdmsym.model import End, Frame, Member, Support
from mdmsym.model.parts import FREE, Freedom
from mdmsym.model.quantities import REACTIONS

_CONSTANT = -1


@dataclass(frozen=True)
class State:
    """Forces that are in equilibrium with a `loading`, or with one unit action. Zeros are left out.

    `tensions` are each member's mean. `couples` act on members, at their very ends.
    """

    structure: Structure
    loading: Loading | None
    end_moments: Mapping[End, Scalar]
    tensions: Mapping[Member, Scalar]
    reactions: Mapping[tuple[str, Freedom], Scalar]
    couples: Mapping[End, Scalar] = field(default_factory=dict)

    @staticmethod
    def of(solution: Solution) -> State:
        statics, spans = solution.statics, solution.loading.spans
        moments = {end: x for end, x in solution.end_moments.items() if x}
        means = {m: statics.densities[m] * loads.span.length for m, loads in spans.items()}
        reactions = {
            (joint, way): part
            for joint, reaction in statics.reactions.items()
            for way in REACTIONS
            if (part := reaction.along(way))
        }
        tensions = {member: x for member, x in means.items() if x}
        return State(solution.structure, solution.loading, moments, tensions, reactions)

    def loads_on(self, member: Member) -> SpanLoads:
        if self.loading:
            return self.loading.spans[member]
        return loaded(self.structure.spans[member])

    @cached_property
    def bending(self) -> dict[Member, tuple[Scalar, Scalar]]:
        """The bending moment at the start and at the end of each member that has any there."""
        ordinates = {}
        for member in self.structure.frame.members:
            first, last = (
                self.end_moments.get(end, ZERO) + self.couples.get(end, ZERO) for end in member.ends
            )
            if first or last:
                ordinates[member] = first, -last
        return ordinates

    def mean_shear(self, member: Member) -> Scalar:
        loads, (first, last) = self.loads_on(member), self.bending.get(member, (ZERO, ZERO))
        return loads.mean_free_shear + (last - first) / loads.span.length

    def curve(self, member: Member) -> CurvedDiagram:
        """The forces along a curved member."""
        loads, (first, last) = self.loads_on(member), self.bending.get(member, (ZERO, ZERO))
        assert isinstance(loads, CurvedLoads)
        return loads.diagram(first, -last, self.tensions.get(member, ZERO))

    def diagram(self, member: Member) -> Diagram:
        loads, (first, last) = self.loads_on(member), self.bending.get(member, (ZERO, ZERO))
        shear = loads.free_shears[0] + (last - first) / loads.span.length
        tension = self.tensions.get(member, ZERO) + loads.free_tensions[0]
        return Diagram(loads, first, shear, tension)


class Released:
    """A structure with its redundants released.

    It may still be indeterminate in the tensions of members that cannot stretch. Those tensions
    bend nothing, and are taken as the limit for equal and very large EA.
    """

    def __init__(self, equilibrium: Equilibrium, redundants: Sequence[Action]) -> None:
        self.equilibrium, self.redundants = equilibrium, redundants
        self.structure = equilibrium.structure

    def under_loads(self, loading: Loading) -> State:
        sizes = [-self._free_tension(loading, each) for each in self.redundants]
        (state,) = self._solve([(self.equilibrium.of_loads(loading), sizes)])
        return replace(state, loading=loading)

    def _free_tension(self, loading: Loading, redundant: Action) -> Scalar:
        if redundant.kind != "N" or not isinstance(end := redundant.where, End):
            return ZERO
        member = self.structure.frame.member_of[end]
        return loading.spans[member].free_tensions[end != member.ends[0]] * redundant.sense

    def under_a_unit(self, action: Action) -> State:
        zeros = [ZERO] * len(self.redundants)
        (state,) = self._solve([(self.equilibrium.of_a_unit(action), zeros)])
        if isinstance(action.where, End):
            return replace(state, couples={action.where: Scalar.of(action.sense)})
        return state

    @cached_property
    def unit_states(self) -> list[State]:
        """Each redundant made 1 in turn, with no load."""
        places = range(len(self.redundants))
        return self._solve([({}, [ONE if k == n else ZERO for k in places]) for n in places])

    def _solve(
        self, cases: Sequence[tuple[Mapping[Hashable, Scalar], Sequence[Scalar]]]
    ) -> list[State]:
        """A case is what its loads add to the equations, and the size of each redundant."""
        equilibrium = self.equilibrium
        rows = {equation: dict(row) for equation, row in equilibrium.rows.items()}
        forms = [equilibrium.form_of(redundant) for redundant in self.redundants]
        constants = [_CONSTANT - number for number in range(len(cases))]
        for constant, (loads, sizes) in zip(constants, cases, strict=True):
            for equation, entry in loads.items():
                rows.setdefault(equation, {})[constant] = entry
            for form, size in zip(forms, sizes, strict=True):
                form[constant] = -size
        solved = eliminate([*forms, *rows.values()])
        still_open = list(null_space(solved, equilibrium.columns).values())
        lengths = {i: self.structure.spans[m].length for m, i in equilibrium.densities.items()}
        weights = {i: lengths[i] ** 3 for state in still_open for i in state if i in lengths}
        return [
            self._state(least_squares(values, still_open, weights), lengths)
            for values in null_space(solved, constants).values()
        ]

    def _state(self, values: SparseRow, lengths: Mapping[int, Scalar]) -> State:
        equilibrium = self.equilibrium
        return State(
            self.structure,
            None,
            {end: values[i] for end, i in equilibrium.moments.items() if i in values},
            {m: values[i] * lengths[i] for m, i in equilibrium.densities.items() if i in values},
            {place: values[i] for place, i in equilibrium.reactions.items() if i in values},
        )


def released_frame(frame: Frame, redundants: Sequence[Action]) -> Frame:
    """The frame with its supports weakened and its hinges put in. A cut is only drawn."""
    supports, members = dict(frame.supports), {member.ends[0]: member for member in frame.members}
    for redundant in redundants:
        where = redundant.where
        if isinstance(where, str):
            supports[where] = _without(supports[where], redundant)
        elif redundant.kind == "M" and _is_alone_at_a_support(frame, where):
            supports[where.near] = _without(supports[where.near], redundant)
        elif redundant.kind == "M":
            key = frame.member_of[where].ends[0]
            springs = tuple(pair for pair in members[key].springs if pair[0] != where.near)
            hinges = members[key].hinges | {where.near}
            members[key] = replace(members[key], hinges=hinges, springs=springs)
    kept = {joint: support for joint, support in supports.items() if support != FREE}
    return replace(frame, members=tuple(members.values()), supports=kept)


def _is_alone_at_a_support(frame: Frame, end: End) -> bool:
    return len(frame.ends_at[end.near]) == 1 and end.near in frame.supports


def _without(support: Support, reaction: Action) -> Support:
    way = reaction.way
    return Support(
        support.holds - {way},
        ZERO if way == "x" else support.kx,
        ZERO if way == "y" else support.ky,
        ZERO if way == "rotation" else support.kr,
        support.angle if way == "rotation" else None,
    )
