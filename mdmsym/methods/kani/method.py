"""Kani's method: the order of its working, and its keys of the JSON."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from mdmsym.algebra import ONE
from mdmsym.analysis import Structure
from mdmsym.analysis.equations import Equations
from mdmsym.formulas.arithmetic import Arithmetic
from mdmsym.formulas.statements import Say, Stated
from mdmsym.formulas.steps import NOTHING, Datum, Name, Step, Unknown, add
from mdmsym.methods.displacement import DisplacementMethod
from mdmsym.methods.distribution.limits import why_not_by_distribution
from mdmsym.methods.distribution.refinement import with_enough_digits
from mdmsym.methods.kani.factors import Factors, Storey, storeys_of
from mdmsym.methods.kani.iteration import Iteration, LoadCase
from mdmsym.methods.method import Data
from mdmsym.methods.options import Options
from mdmsym.methods.record import (
    Column,
    Detail,
    Figures,
    Lines,
    Listing,
    NewParagraph,
    Record,
    Relation,
    Section,
    TableRow,
    first_in_full,
    record_of_end_moments,
    with_the_rest_listed,
)
from mdmsym.methods.sketches import KaniScheme
from mdmsym.methods.steps.equations import HandEquations
from mdmsym.methods.steps.results import HandResult
from mdmsym.model import End

_MOST_CYCLES_LISTED, _FIRST_CYCLES, _LAST_CYCLES = 14, 8, 2


@dataclass(frozen=True)
class _Attempt:
    factors: Factors
    cases: Sequence[LoadCase]

    @property
    def results(self) -> list[HandResult]:
        return [case.result for case in self.cases]

    @property
    def tables(self) -> list[Iteration]:
        return [each for case in self.cases for each in case.iterations]


class Kani(DisplacementMethod):
    name = "kani"
    title = Say("kani.title")
    reason = Say("kani.reason")

    @classmethod
    def own_refusal(cls, structure: Structure) -> str | None:
        if reason := why_not_by_distribution(structure):
            return reason
        equations = Equations(structure)
        resisting = [end for end in equations.ends if equations.stiffness(end)]
        for end in (end for end in resisting if structure.span(end).EI is None):
            return f"its factors need plain members, and {end} is not one; use the method cross"
        if storeys_of(equations) is None:
            return "it does not sway storey by storey on columns; use the method wiesinger-lee"
        factors = Factors(HandEquations(structure, modified=False), sways=True, digits=None)
        ratios = [
            *factors.rotation.values(),
            *(x.factor for s in factors.storeys for x in s.members),
        ]
        if any(step.value.symbols for step in ratios):
            return "its factors hold symbols, so no cycle settles; use the method slope-deflection"
        return None

    @cached_property
    def _attempt(self) -> _Attempt:
        return with_enough_digits(self._iterate, self.frame, self.options)

    def _iterate(self, options: Options) -> _Attempt:
        sways = any(any(solution.sways) for solution in self.solutions)
        factors = Factors(self.equations, sways, options.digits or options.least_digits)
        return _Attempt(factors, [LoadCase(factors, x, options) for x in self.solutions])

    def results(self, detail: Detail) -> Sequence[HandResult]:
        return self._attempt.results

    def record_of_the_frame(self, detail: Detail) -> Record:
        factors = self._attempt.factors
        yield Section(Say("kani.factors_title"))
        stems = [("F", "ij"), ("M′", "ij"), ("M′", "ji"), ("M″", "ij"), ("M", "ij")]
        F, near, far, sway, M = (Unknown(Name(*each)) for each in stems)
        yield Say("kani.contributions_with_sway" if factors.storeys else "kani.contributions")
        yield Lines([Relation(M, F + 2 * near + far + (sway if factors.storeys else NOTHING))])
        if not factors.storeys:
            yield Say("kani.does_not_sway" if self.structure.modes else "slope.no_sway")
        yield Say("kani.takabeya")
        if factors.stiffnesses:
            yield from self._rotation_factors(factors, detail)
        for number, storey in enumerate(factors.storeys, 1):
            yield from self._displacement_factors(storey, number, len(factors.storeys))

    def _rotation_factors(self, factors: Factors, detail: Detail) -> Record:
        yield from (NewParagraph(), Say("kani.stiffnesses"))
        if any(end.opposite in self.equations.released for end in factors.stiffnesses):
            yield Say("kani.pinned")
        steps = list(factors.stiffnesses.values())
        yield from with_the_rest_listed(steps, first_in_full(steps, detail))
        if not factors.sums:
            return
        yield Say("kani.rotation_factors")
        shown = first_in_full(list(factors.sums), detail)
        for joint in shown:
            yield Lines(
                [
                    factors.sums[joint],
                    *(x for end, x in factors.rotation.items() if end.near == joint),
                ]
            )
        yield Lines(
            [x.restated for end, x in factors.rotation.items() if end.near not in shown], True
        )

    def _displacement_factors(self, storey: Storey, number: int, count: int) -> Record:
        yield Section(Say("kani.storey", number=number, count=count), 2)
        members = [each.ends[0] for each in storey.members]
        yield Say(
            "kani.columns" if storey.is_upright else "kani.chords",
            members=members,
            height=Stated(storey.height),
        )
        if not storey.is_upright:
            yield from self.equations.record_of_sways([Name("Δ")], "full")
        if number == 1:
            yield Say("kani.displacement_factors")
        if any(len(each.ends) == 1 for each in storey.members):
            yield Say("kani.pinned_column")
        yield Lines(
            [
                *(x.reduction for x in storey.members),
                storey.sum,
                *(x.factor for x in storey.members),
            ]
        )

    def record_of_a_case(self, index: int, detail: Detail) -> Record:
        case = self._attempt.cases[index]
        yield self.section(Say("kani.cycles_title"))
        if restraints := list(case.restraints.values()):
            yield Say("kani.restraints")
            yield from with_the_rest_listed(restraints, first_in_full(restraints, detail))
        if case.shears:
            is_upright = all(storey.is_upright for storey in case.factors.storeys)
            yield Say("kani.storey_moments" if is_upright else "kani.sway_moment")
            yield Lines(
                [x for pair in zip(case.shears, case.storey_moments, strict=True) for x in pair]
            )
        if len(case.iterations) > 1:
            yield Say("kani.apart")
        for iteration in case.iterations:
            yield from self._cycles(case, iteration, detail)
        yield self.section(Say("slope.moments_title"))
        yield from record_of_end_moments(
            case.moments,
            detail,
            method=Say("kani.moments"),
            others=Say("force.other_moments"),
            none=Say("force.no_moments"),
        )

    def _cycles(self, case: LoadCase, iteration: Iteration, detail: Detail) -> Record:
        yield NewParagraph()
        if len(case.iterations) > 1:
            yield Say("kani.part", unit=Datum(iteration.arithmetic.unit))
        if iteration.order:
            yield Say("kani.at_a_joint", joints=iteration.order)
        if iteration.displacements:
            yield Say("kani.in_a_storey")
        for number, cycle in enumerate(
            iteration.cycles[: {"brief": 0, "standard": 1, "full": 2}[detail]], 1
        ):
            yield Say("kani.cycle_follows", number=number)
            yield Lines([*cycle.rotations.values(), *cycle.displacements.values()])
        numbered = list(enumerate(iteration.cycles, 1))
        if len(numbered) > _MOST_CYCLES_LISTED and detail != "full":
            numbered = [*numbered[:_FIRST_CYCLES], *numbered[-_LAST_CYCLES:]]
            yield Say("kani.left_out")
        titles = [Column(str(n), group=Say("kani.cycle")) for n, _ in numbered]
        by_cycles = [[*x.rotations.values(), *x.displacements.values()] for _, x in numbered]
        rows = [TableRow(steps[0].name, steps) for steps in zip(*by_cycles, strict=True)]
        yield Listing(Say("kani.table"), Say("kani.contribution"), titles, rows)
        yield Say("kani.cut_short" if iteration.cut_short else "kani.settled")
        if len(case.iterations) == 1:
            yield Figures(Say("kani.scheme"), [self._scheme(case, iteration)])

    def _scheme(self, case: LoadCase, iteration: Iteration) -> KaniScheme:
        cycles = (
            iteration.cycles
            if len(iteration.cycles) <= 4
            else [*iteration.cycles[:3], iteration.cycles[-1]]
        )
        return KaniScheme(
            iteration.restraints,
            {
                end: replace(x.restated, style=Arithmetic(ONE, 3))
                for end, x in case.factors.rotation.items()
            },
            {end: x for end, x in case.fixed.items() if x.value and end.far},
            {end: [x.rotations[end] for x in cycles] for end in iteration.rotations},
            {end: iteration.displacements[end] for end in cycles[-1].displacements},
        )

    @cached_property
    def own_keys(self) -> Data:
        """Each cycle's contributions. Those of loads that are iterated apart are added up."""
        case = self._attempt.cases[0]
        count = max((len(each.cycles) for each in case.iterations), default=0)
        cycles = [
            [each.cycles[min(n, len(each.cycles) - 1)] for each in case.iterations]
            for n in range(count)
        ]

        def added(parts: Sequence[Mapping[End, Step]]) -> Data:
            return {
                str(end): replace(x, formula=add(part[end] for part in parts), style="result")
                for end, x in parts[0].items()
            }

        storeys = case.factors.storeys
        return {
            "kani": {
                "rotation_factors": {str(end): x for end, x in case.factors.rotation.items()},
                "displacement_factors": {
                    str(x.ends[0]): x.factor for each in storeys for x in each.members
                },
                "storey_moments": case.storey_moments,
                "cycles": [added([x.rotations for x in parts]) for parts in cycles],
                "displacement_cycles": [
                    added([x.displacements for x in parts]) for parts in cycles
                ],
            }
        }
