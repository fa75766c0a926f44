"""The compatibility equations of a released structure, and their solution for one set of loads."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import TypeVar

from mdmsym.algebra import ZERO, Scalar, total
from mdmsym.algebra.echelon import SparseRow, eliminate, null_space
from mdmsym.analysis import Solution
from mdmsym.analysis.released import Released, State
from mdmsym.formulas import units
from mdmsym.formulas.steps import Formula, Name, Step, Unknown, add, factor, number
from mdmsym.methods.elimination import Elimination, LinearEquation
from mdmsym.methods.steps import letters
from mdmsym.methods.steps.curves import forces_at_the_start
from mdmsym.methods.steps.results import HandResult
from mdmsym.methods.steps.virtual_work import Deformations, VirtualWork
from mdmsym.model import AXES, End, Member

Key = TypeVar("Key")


class Flexibilities:
    """The flexibility coefficients. They `may_be_singular` if some redundants strain nothing."""

    def __init__(
        self, released: Released, sense: int, may_be_singular: bool, by_formulas: bool
    ) -> None:
        self.by_formulas = by_formulas
        self.released, self.sense, self._may_be_singular = released, sense, may_be_singular
        self.states = released.unit_states
        self.unknowns = [
            Unknown(Name("X", n), units.MOMENT if each.kind == "M" else units.FORCE)
            for n, each in enumerate(released.redundants, 1)
        ]
        deformations = [Deformations(state, sense, by_formulas) for state in self.states]
        works = {
            (j, k): VirtualWork(Name("f", j + 1, k + 1), state, deformations[k])
            for j, state in enumerate(self.states)
            for k in range(j, len(self.states))
        }
        self.works = {place: work for place, work in works.items() if work.terms}
        """The coefficients on and above the diagonal, but for those that have no term."""

    @cached_property
    def matrix(self) -> list[SparseRow]:
        rows: list[SparseRow] = [{} for _ in self.states]
        for (j, k), work in self.works.items():
            if work.step.value:
                rows[j][k] = rows[k][j] = work.step.value
        return rows

    @cached_property
    def idle(self) -> dict[int, dict[Member, Scalar]]:
        """For each equation that follows from the others, the tensions that strain nothing."""
        if not self._may_be_singular:
            return {}
        blends = null_space(eliminate(self.matrix), range(len(self.states)))
        return {
            index: {
                member: total(
                    x * self.states[k].tensions.get(member, ZERO) for k, x in blend.items()
                )
                for member in self.released.structure.frame.members
            }
            for index, blend in blends.items()
        }

    def stretching(self, index: int, state: State) -> Scalar:
        """The sum ΣnNL, where n are the tensions of an `idle` equation."""
        spans = self.released.structure.spans
        return total(self.idle[index][m] * N * spans[m].length for m, N in state.tensions.items())


class Compatibility:
    """One set of loads: its equations, each times a `multiple` such as EI, and their solution."""

    def __init__(self, flexibilities: Flexibilities, solution: Solution, multiple: Scalar) -> None:
        self.flexibilities, self.solution = flexibilities, solution
        released = flexibilities.released
        self.loaded = released.under_loads(solution.loading)
        self.deformations = Deformations(
            self.loaded, flexibilities.sense, flexibilities.by_formulas
        )
        self.gaps = [
            VirtualWork(Name("Δ", n, 0), state, self.deformations, _movement_along(unknown))
            for n, (state, unknown) in enumerate(
                zip(flexibilities.states, flexibilities.unknowns, strict=True), 1
            )
        ]
        self.exact = [solution.value(each) * each.sense for each in released.redundants]
        self.system = Elimination(
            [self._equation(index, multiple) for index in range(len(self.gaps))],
            flexibilities.unknowns,
            solution.frame.point,
            is_definite=not flexibilities.idle,
            expected=self.exact,
            multiplier="r",
        )

    def _equation(self, index: int, multiple: Scalar) -> LinearEquation:
        each = self.flexibilities
        if index in each.idle:
            row = {k: each.stretching(index, state) for k, state in enumerate(each.states)}
            return LinearEquation(row, -each.stretching(index, self.loaded), False)
        row = {k: multiple * f for k, f in each.matrix[index].items()}
        return LinearEquation(row, -multiple * self.gaps[index].step.value, False)

    def _superposed(self, forces: Sequence[Mapping[Key, Scalar]], key: Key) -> Formula:
        """One of the `forces` under the loads, plus X times that under each unit redundant."""
        loaded, *per_unit = (each.get(key, ZERO) for each in forces)
        pairs = zip(per_unit, self.system.solution, strict=True)
        return add([number(loaded), *(factor(x) * found for x, found in pairs)])

    @cached_property
    def moments(self) -> dict[End, Step]:
        forces = [state.end_moments for state in (self.loaded, *self.flexibilities.states)]
        ends = self.solution.frame.member_of
        return {end: letters.moment_step("M", end, self._superposed(forces, end)) for end in ends}

    @cached_property
    def tensions(self) -> dict[Member, Step]:
        """The mean tension of each member that has an EA."""
        forces = [state.tensions for state in (self.loaded, *self.flexibilities.states)]
        return {
            member: Step(Name("N", member.ends[0]), self._superposed(forces, member), units.FORCE)
            for member in self.solution.frame.members
            if member.EA is not None and not member.curve
        }

    @cached_property
    def start_forces(self) -> list[Step]:
        """The force at the start of each curved member."""
        states, steps = (self.loaded, *self.flexibilities.states), list[Step]()
        for member in self.solution.frame.lines:
            forces = [{x: state.curve(member).force.along(x) for x in AXES} for state in states]
            exact = self.solution.curve(member).force
            names = forces_at_the_start(member).items()
            steps += (
                x.found(self._superposed(forces, axis), exact.along(axis)) for axis, x in names
            )
        return steps

    @cached_property
    def result(self) -> HandResult:
        moments = {end: step.value for end, step in self.moments.items()}
        return HandResult(
            self.solution, moments, tensions={m: x.value for m, x in self.tensions.items()}
        )


def _movement_along(redundant: Unknown) -> units.Dimension:
    return units.LENGTH if redundant.dimension == units.FORCE else units.NUMBER
