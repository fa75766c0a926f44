"""The exact solution by forces, for a frame with a member that has no slope-deflection equations.

Such a member is curved, or is rigid with a sliding end. The joints' equilibrium is A·x + p = 0,
where x holds the end moments, the tensions and the reactions. By virtual work, the deformations d
that go with x fit together if Aᵀ·u + d = 0 for some movements u. That needs S·d = 0 for each set of
forces S that is in equilibrium with no load. So the forces of a determinate arch need no integral,
and stay as short as statics makes them.
"""

from collections.abc import Callable, Hashable, Sequence
from functools import cached_property
from typing import NamedTuple, TypeAlias

from mdmsym.algebra import ZERO, Scalar, total
from mdmsym.algebra.echelon import SparseRow, absorb, add_multiple, eliminate, null_space
from mdmsym.analysis.curved import loaded
from mdmsym.analysis.equilibrium import Equilibrium
from mdmsym.analysis.loading import Loading
from mdmsym.analysis.rigid import has_spare_ties, with_a_unit_rigidity
from mdmsym.analysis.springs import Spring, SupportSpring
from mdmsym.analysis.structure import Structure
from mdmsym.errors import InputError
from mdmsym.model import End, Member

_CONSTANT = -1


class Solved(NamedTuple):
    """The arguments that make a `Solution`, after its loading and its case."""

    end_moments: dict[End, Scalar]
    turns: dict[str, Scalar]
    sways: list[Scalar]
    spring_forces: dict[Spring, Scalar]


Deform: TypeAlias = Callable[[SparseRow, Loading | None], SparseRow]
"""The deformation that goes with each of some forces, under a loading or under none."""


class FlexibilitySolver:
    def __init__(self, structure: Structure) -> None:
        self.structure, self.equilibrium = structure, Equilibrium(structure)
        self._stresses = self.equilibrium.self_stresses([])

    def __call__(self, loadings: Sequence[Loading]) -> list[Solved]:
        rows = {equation: dict(row) for equation, row in self.equilibrium.rows.items()}
        constants = [_CONSTANT - number for number in range(len(loadings))]
        for constant, loading in zip(constants, loadings, strict=True):
            for equation, entry in self.equilibrium.of_loads(loading).items():
                rows.setdefault(equation, {})[constant] = entry
        forces = list(null_space(eliminate(rows.values()), constants).values())
        stresses = self._stresses
        for deform in (self._deformations, self._bending_of_rigid_members):
            stresses = _make_compatible(forces, loadings, stresses, deform)
        return [self._solved(*pair) for pair in zip(forces, loadings, strict=True)]

    @cached_property
    def leaves_moments_open(self) -> bool:
        """Whether rigid members can have end moments that neither loads nor strains settle."""
        idle = _make_compatible([], [], self._stresses, self._deformations)
        return any(
            column in state for state in idle for column in self.equilibrium.moments.values()
        )

    def _end_forces(self, forces: SparseRow, member: Member) -> tuple[Scalar, Scalar, Scalar]:
        moments = self.equilibrium.moments
        m_i, m_j = (
            forces.get(moments[end], ZERO) if end in moments else ZERO for end in member.ends
        )
        return m_i, m_j, forces.get(self.equilibrium.densities[member], ZERO)

    def _deformations(self, forces: SparseRow, loading: Loading | None) -> SparseRow:
        equilibrium, found = self.equilibrium, {}
        for member, span in self.structure.spans.items():
            loads = loading.spans[member] if loading else loaded(span)
            own = self._end_forces(forces, member)
            found[equilibrium.densities[member]] = loads.spread(*own)
            for end, slope, moment in zip(member.ends, loads.end_slopes(*own), own, strict=False):
                if end in equilibrium.moments:
                    found[equilibrium.moments[end]] = slope + moment * span.springs[end]
        for place, column in equilibrium.reactions.items():
            stiffness = self.structure.spring(*place)
            found[column] = forces.get(column, ZERO) / stiffness if stiffness else ZERO
            found[column] -= loading.support_movement(*place) if loading else ZERO
        return found

    def _bending_of_rigid_members(self, forces: SparseRow, loading: Loading | None) -> SparseRow:
        """Their deformations with an EI of 1, which give the limit of equal, very large EI."""
        found: SparseRow = {}
        for member in (x for x in self.structure.spans if x.is_rigid and not x.is_bar):
            loads = with_a_unit_rigidity(self.structure, member, loading)
            slopes = zip(
                member.ends, loads.end_slopes(*self._end_forces(forces, member)), strict=True
            )
            moments = self.equilibrium.moments
            found |= {moments[end]: slope for end, slope in slopes if end in moments}
        return found

    @cached_property
    def _columns(self) -> dict[int, SparseRow]:
        """Enough independent columns of A to settle the movements. The others then hold too."""
        columns: dict[int, SparseRow] = {}
        for index, row in enumerate(self.equilibrium.rows.values()):
            for column, entry in row.items():
                columns.setdefault(column, {})[index] = entry
        solved: dict[int, SparseRow] = {}
        return {column: entries for column, entries in columns.items() if absorb(solved, entries)}

    def _movements(self, deformations: SparseRow) -> dict[Hashable, Scalar]:
        """The movement that goes with each equation of equilibrium, from Aᵀ·u + d = 0."""
        solved = eliminate(x | {_CONSTANT: deformations[n]} for n, x in self._columns.items())
        names = enumerate(self.equilibrium.rows)
        return {name: solved.get(index, {}).get(_CONSTANT, ZERO) for index, name in names}

    def _solved(self, forces: SparseRow, loading: Loading) -> Solved:
        structure, equilibrium = self.structure, self.equilibrium
        moved = self._movements(self._deformations(forces, loading))
        sways = [
            moved[mode.joint, mode.axis] - loading.imposed.of(mode.joint).along(mode.axis)
            for mode in structure.modes
        ]
        springs = {
            spring: -forces.get(equilibrium.reactions[spring.joint, spring.way], ZERO)
            if isinstance(spring, SupportSpring)
            else forces.get(equilibrium.densities[spring.span.member], ZERO) * spring.span.length
            for spring in structure.extensions
        }
        moments = {end: forces.get(column, ZERO) for end, column in equilibrium.moments.items()}
        turns = {joint: moved[joint, "rotation"] for joint in structure.rotating}
        return Solved(moments, turns, sways, springs)


def has_open_moments(structure: Structure) -> bool:
    """Whether equilibrium leaves any end moment of a rigid member open."""
    if any(member.is_rigid and member.sliding for member in structure.spans):
        return FlexibilitySolver(structure).leaves_moments_open
    return has_spare_ties(structure)


def _make_compatible(
    forces: list[SparseRow], loadings: Sequence[Loading], stresses: list[SparseRow], deform: Deform
) -> list[SparseRow]:
    """Add to each set of `forces` the multiples of the `stresses` that close all its gaps.

    Returns the blends of the stresses that deform nothing, and so are still open.
    """
    if not stresses:
        return []
    columns = {index: deform(stress, None) for index, stress in enumerate(stresses)}
    for number, pair in enumerate(zip(forces, loadings, strict=True)):
        columns[_CONSTANT - number] = deform(*pair)
    solved = eliminate(
        {
            index: total(x * deformed[column] for column, x in stress.items() if column in deformed)
            for index, deformed in columns.items()
        }
        for stress in stresses
    )
    if min(solved, default=0) < 0:
        raise InputError(
            "the imposed movement would have to bend a rigid member; "
            "give it an EI, or free a support"
        )
    blends = null_space(solved, columns)
    idle: dict[int, SparseRow] = {index: {} for index in blends if index >= 0}
    for free, blend in blends.items():
        for index in (index for index in blend if index >= 0):
            add_multiple(
                idle[free] if free >= 0 else forces[_CONSTANT - free], blend[index], stresses[index]
            )
    return list(idle.values())
