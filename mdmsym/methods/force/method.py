"""The force method's working, from the released structure to the end moments."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from mdmsym.algebra import ONE
from mdmsym.algebra.decimals import common_unit
from mdmsym.analysis import Solution, Structure
from mdmsym.analysis.equilibrium import Equilibrium
from mdmsym.analysis.flexibility import has_open_moments
from mdmsym.analysis.loading import Loading
from mdmsym.analysis.released import Released, released_frame
from mdmsym.analysis.solution import solve_loadings
from mdmsym.formulas.statements import Say
from mdmsym.formulas.steps import Formula, Found, Name, number
from mdmsym.methods.columns import ends_of
from mdmsym.methods.elimination import LinearEquation, tied_entries
from mdmsym.methods.force.choice import Redundants
from mdmsym.methods.force.equations import Compatibility, Flexibilities
from mdmsym.methods.force.three_moments import ThreeMoments
from mdmsym.methods.method import Data, Working
from mdmsym.methods.options import Options
from mdmsym.methods.record import (
    Detail,
    Figures,
    Lines,
    NewParagraph,
    Record,
    Section,
    record_of_end_moments,
)
from mdmsym.methods.sketches import ReleasedStructure, StateDiagram
from mdmsym.methods.statics import ByStatics
from mdmsym.methods.steps.curves import record_of_start_forces
from mdmsym.methods.steps.determinacy import Determinacy
from mdmsym.methods.steps.results import HandResult
from mdmsym.methods.steps.states import (
    StateForces,
    describe_release,
    diagrams_of,
    signs_of,
    table_of_states,
)
from mdmsym.methods.steps.virtual_work import record_of_formulas, record_of_sums
from mdmsym.model.loads.joint import Settlement

MOST_REDUNDANTS = 100
"""The most redundants. The coefficients grow as the square of their number."""


class ForceMethod(Working):
    name = "force"
    title = Say("force.title")
    reason = Say("force.reason")
    finds_elastic_forces = True
    finds_rigid_moments = True
    by_formulas = True
    """Whether a product integral is taken from a table's formula, where there is one."""

    def __init__(self, solutions: Sequence[Solution], options: Options) -> None:
        super().__init__(solutions, options)
        equilibrium = Equilibrium(self.structure)
        choice = Redundants(equilibrium, options.sense)
        self.redundants = choice.named(options.redundants) if options.redundants else choice.usual()
        self.released = Released(equilibrium, self.redundants)
        self.flexibilities = Flexibilities(
            self.released, options.sense, bool(choice.idle), self.by_formulas
        )
        self.unknowns = self.flexibilities.unknowns
        self.three_moments = (
            ThreeMoments.of(self.structure, self.redundants) if self.by_formulas else None
        )
        entries = [f for row in self.flexibilities.matrix for f in row.values()]
        self._rigidity = 1 / (common_unit(entries) or ONE)
        multiple = self._rigidity * (6 if self.three_moments else 1)
        self.cases = [
            Compatibility(self.flexibilities, solution, multiple) for solution in solutions
        ]

    @classmethod
    def refusal(cls, structure: Structure) -> str | None:
        if has_open_moments(structure):
            reason = "statics cannot find the moments in its rigid members, and they do not deform"
        elif (degree := Determinacy(structure.frame).degree) > MOST_REDUNDANTS:
            reason = f"it has {degree} redundants, and the limit is {MOST_REDUNDANTS}"
        else:
            return None
        other = (
            "solve it with no method"
            if structure.needs_flexibility
            else "use the method slope-deflection"
        )
        return f"{reason}; {other}"

    def results(self, detail: Detail) -> Sequence[HandResult]:
        return [case.result for case in self.cases]

    def record(self, detail: Detail) -> Record:
        yield from self.record_of_the_release()
        is_alone = len(self.cases) == 1
        if detail != "brief" and (self.redundants or is_alone):
            yield from self.record_of_states(self.cases if is_alone else [], with_units=True)
        if self.redundants:
            yield from self._coefficients(detail)
        for case in self.cases:
            yield from self.case_heading(case.solution)
            if detail != "brief" and not is_alone:
                yield from self.record_of_states([case], with_units=False)
            if self.redundants:
                yield from self._gaps(case, detail)
                yield from self._compatibility(case, detail)
            yield from self.record_of_superposition(case, detail)

    def record_of_the_release(self) -> Record:
        yield Section(Say("force.released_title"))
        if Determinacy(self.frame).degree > len(self.redundants):
            yield Say("force.idle")
        if not self.redundants:
            yield Say("force.no_redundants")
            return
        yield Say("force.release", count=len(self.redundants))
        names = [unknown.name for unknown in self.unknowns]
        for name, redundant in zip(names, self.redundants, strict=True):
            yield Say("force.redundant", name=name, what=describe_release(self.frame, redundant))
        yield Figures(Say("force.released"), [ReleasedStructure(self.released, names)])

    def record_of_states(
        self, cases: Sequence[Compatibility], with_units: bool, draws: bool = True
    ) -> Record:
        """The released structure's forces under the loads of `cases`, and under unit redundants."""
        stems = ("N", "n") if self.frame.is_truss else ("M", "m")
        sketches = [StateDiagram(self.released, x.loaded, Name(stems[0], 0)) for x in cases]
        columns = [(Say("states.loads"), StateForces(x.loaded)) for x in cases]
        for n, state in enumerate(self.flexibilities.states if with_units else ()):
            name, unknown = Name(stems[1], n + 1), self.unknowns[n].name
            sketches.append(StateDiagram(self.released, state, name, self.redundants[n], unknown))
            columns.append((Say("states.unit", name=unknown), StateForces(state)))
        if with_units:
            yield NewParagraph()
            yield Say("force.statics" if self.redundants else "force.statics_alone")
            yield from signs_of(self.frame)
        for case in cases:
            yield from self._statics_under_the_loads(case.solution)
        yield table_of_states(Say("states.table"), columns)
        yield Figures(diagrams_of(self.frame), sketches if draws else [])

    def _statics_under_the_loads(self, solution: Solution) -> Record:
        """The working of the loads' column of the table, if only reactions were released."""
        loads = tuple(x for x in solution.loading.loads if not isinstance(x, Settlement))
        are_reactions = all(isinstance(each.where, str) for each in self.redundants)
        if not (self.redundants and are_reactions and loads) or self.frame.is_truss:
            return
        frame = replace(released_frame(self.frame, self.redundants), loads=loads, combinations={})
        if Determinacy(frame).degree:
            return
        structure = Structure(frame)
        working = ByStatics(solve_loadings(structure, [Loading(structure, loads)]), self.options)
        yield from (NewParagraph(), Say("force.under_the_loads"))
        yield from (item for item in working.record("full") if not isinstance(item, Section))
        yield Say("force.under_a_unit")

    def _coefficients(self, detail: Detail) -> Record:
        if detail == "brief":
            return
        yield Section(Say("force.coefficients_title"))
        yield Say("force.coefficients")
        works = list(self.flexibilities.works.values())
        gaps = [gap for case in self.cases for gap in case.gaps]
        yield from record_of_formulas([*works, *gaps])
        yield NewParagraph()
        yield Say("force.coefficients_follow", count=len(self.redundants))
        if len(works) < len(self.redundants) * (len(self.redundants) + 1) // 2:
            yield Say("force.zero_coefficients")
        yield from record_of_sums(works, detail)

    def _gaps(self, case: Compatibility, detail: Detail) -> Record:
        if detail != "brief":
            yield from case.deformations.products.record_of_heights()
            yield Say("force.gaps", count=len(case.gaps))
            yield from record_of_sums(case.gaps, detail)

    def _compatibility(self, case: Compatibility, detail: Detail) -> Record:
        yield self.section(Say("force.equations_title"))
        yield Say("force.compatibility")
        exact = {x.name: value for x, value in zip(self.unknowns, case.exact, strict=True)}
        if self.three_moments:
            yield from (Say("force.three_moments"), Lines([ThreeMoments.in_letters()]))
            yield Say("force.three_moments_here", count=len(case.gaps))
            relations = [
                replace(
                    self.three_moments.equation(n, self.unknowns, number(gap.step)),
                    label=Say("force.over", joint=self.redundants[n].joint),
                    solutions=[exact],
                )
                for n, gap in enumerate(case.gaps)
            ]
            yield Lines(relations)
        elif self._links_three_moments():
            yield Say("force.general_three_moments")
        yield from self.record_of_the_solution(case, detail)

    def record_of_the_solution(self, case: Compatibility, detail: Detail) -> Record:
        for index in self.flexibilities.idle:
            yield Say("force.limit", equation=Say("equation.label", number=index + 1))
        if self._rigidity == 1:
            yield Say("force.equations", count=len(case.gaps))
        else:
            yield Say("force.multiplied", by=self._multiplier(case), count=len(case.gaps))
        yield case.system.numbered_equations()
        yield from case.system.record(detail)

    def _multiplier(self, case: Compatibility) -> Found:
        """The rigidity by which the equations are multiplied, tied to their coefficients."""
        ties: list[Formula] = []
        rigidity = Found(self._rigidity, ties=ties)
        for n, equation in enumerate(case.system.equations):
            if n not in self.flexibilities.idle:
                own = (6 if self.three_moments else 1) * self.flexibilities.works[n, n].step
                ties.append(rigidity * own - number(equation.coefficients[n]))
        return rigidity

    def _links_three_moments(self) -> bool:
        are_moments = all(
            each.kind == "M" and each.joint in self.frame.supports for each in self.redundants
        )
        are_neighbours = all(k - j <= 1 for j, k in self.flexibilities.works)
        return self.frame.is_a_beam and are_moments and are_neighbours

    def record_of_superposition(self, case: Compatibility, detail: Detail) -> Record:
        yield self.section(Say("force.superposition_title"))
        yield from record_of_end_moments(
            {end: case.moments[end] for end in ends_of(self.frame)},
            detail,
            method=Say(
                "force.moments" if self.options.sense > 0 else "force.moments_anticlockwise"
            ),
            others=Say("force.other_moments"),
            none=Say("force.no_moments"),
        )
        yield from record_of_start_forces(Say("curve.by_superposition"), case.start_forces)
        if case.tensions:
            yield from (Say("force.tensions"), Lines(list(case.tensions.values())))

    @cached_property
    def own_keys(self) -> Data:
        """The equations in the quantities that the redundants name, whichever way X is taken."""
        case, redundants = self.cases[0], self.redundants
        equations, solution = [], []
        for n, own in enumerate(redundants):
            row = self.flexibilities.matrix[n]
            signed = {k: f * own.sense * redundants[k].sense for k, f in row.items()}
            equations.append(
                LinearEquation(signed, -case.gaps[n].step.value * own.sense, own.turns)
            )
            value = case.system.solution[n].value * own.sense
            solution.append(own.unknown.given(value, agrees_with=case.solution.value(own)))
        matrix, sides = tied_entries(equations, solution)
        names = list(self.options.redundants or (x.name_in(self.frame) for x in redundants))
        system = {"redundants": names, "matrix": matrix, "rhs": sides, "solution": solution}
        return {"flexibility": system}
