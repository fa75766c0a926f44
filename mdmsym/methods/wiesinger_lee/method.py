"""Wiesinger and Lee's method: the order of its working, and its keys of the JSON."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from mdmsym.analysis import Structure
from mdmsym.analysis.loading import Loading
from mdmsym.formulas.statements import Say
from mdmsym.formulas.steps import Found
from mdmsym.methods.displacement import DisplacementMethod
from mdmsym.methods.distribution.iteration import distribute
from mdmsym.methods.distribution.limits import why_not_by_distribution
from mdmsym.methods.distribution.listing import row_of_factors, table_data
from mdmsym.methods.distribution.refinement import result_of, with_enough_digits
from mdmsym.methods.distribution.table import MomentRow, Table
from mdmsym.methods.method import Data, values_of
from mdmsym.methods.options import Options
from mdmsym.methods.record import Detail, Record
from mdmsym.methods.steps.equations import HandEquations
from mdmsym.methods.steps.results import HandResult
from mdmsym.methods.wiesinger_lee import record_of_loads
from mdmsym.methods.wiesinger_lee.properties import FrameProperties
from mdmsym.methods.wiesinger_lee.record_of_properties import PropertiesRecord
from mdmsym.methods.wiesinger_lee.system import RotationSystem


@dataclass(frozen=True)
class _Distributions:
    tables: Sequence[Table]
    results: Sequence[HandResult]


class WiesingerLee(DisplacementMethod):
    """The method. In brief it shows no table, so the rotation system alone gives the moments."""

    name = "wiesinger-lee"
    title = Say("lee.title")
    reason = Say("lee.reason")
    works_cases_apart = True

    @classmethod
    def own_refusal(cls, structure: Structure) -> str | None:
        return why_not_by_distribution(structure)

    @cached_property
    def properties(self) -> FrameProperties:
        return FrameProperties(self.equations, self.options.relative_lengths)

    @cached_property
    def systems(self) -> list[RotationSystem]:
        return [RotationSystem(self.properties, x.loading, x) for x in self.solutions]

    @cached_property
    def _distributions(self) -> _Distributions:
        return with_enough_digits(self._distribute, self.frame, self.options)

    def _distribute(self, options: Options) -> _Distributions:
        tables, results = [], []
        for system, solution in zip(self.systems, self.solutions, strict=True):
            opening = [MomentRow("fixed", system.fixed)]
            if self.properties.drifts:
                opening.append(MomentRow("translation", system.translation))
            one_by_one = replace(options, release="sequential")
            couples = solution.loading.couples
            table = distribute(self.properties, opening, couples, one_by_one, self.frame.point)
            moments = {end: table.totals[end] for end in self.equations.ends}
            tables.append(table)
            results.append(result_of(solution, moments, table.arithmetic, [table], options))
        return _Distributions(tables, results)

    def results(self, detail: Detail) -> Sequence[HandResult]:
        if self._has_tables(detail):
            return self._distributions.results
        return self._results_of_the_systems

    def _has_tables(self, detail: Detail) -> bool:
        return detail != "brief" or self.options.stops_early

    @cached_property
    def _results_of_the_systems(self) -> list[HandResult]:
        ends = self.equations.ends
        return [
            HandResult(
                solution, solution.with_every_end({e: system.moments[e].value for e in ends})
            )
            for system, solution in zip(self.systems, self.solutions, strict=True)
        ]

    def record_of_the_frame(self, detail: Detail) -> Record:
        return PropertiesRecord(self.properties).record(detail)

    def record_of_a_case(self, index: int, detail: Detail) -> Record:
        system, has_table = self.systems[index], self._has_tables(detail)
        yield self.section(Say("lee.distribution_title" if has_table else "lee.system_title"))
        yield from record_of_loads.record_of_translation(system, detail)
        if has_table:
            table = self._distributions.tables[index]
            yield from record_of_loads.record_of_distribution(system, table, not index, detail)
            yield self.section(Say("lee.system_title"))
        yield from record_of_loads.record_of_equations(system, detail)
        yield from record_of_loads.record_of_solution(system, detail)
        yield from record_of_loads.record_of_drifts(system, detail)

    @cached_property
    def own_keys(self) -> Data:
        properties, system = self.properties, self.systems[0]
        factors = [
            row_of_factors(f"DF {joint}", row, properties.columns)
            for joint, row in properties.factors_at.items()
        ]
        titles = ["Distribution", *(f"Distribution: {x.case}" for x in self.solutions[1:])]
        tables = zip(titles, self._distributions.tables, strict=True)
        drifts = [
            {
                "columns": [member.ends[0] for member in drift.columns],
                "Q": [Found(x, flows_on=True) for x in properties.Q[index]],
                "shear": system.shears[index],
                "drift": system.drifts[index],
            }
            for index, drift in enumerate(properties.drifts)
        ]
        solution = list(system.rotations.values())
        return {
            "tables": [self._properties_data(), *(table_data(*x, factors) for x in tables)],
            "rotation_system": _equations_of(system) | {"solution": solution},
            "drifts": drifts,
        }

    def _properties_data(self) -> Data:
        properties = self.properties
        rows = [(f"T {number}", row) for number, row in enumerate(properties.T, 1)]
        rows += [(f"U {number}", row) for number, row in enumerate(properties.U, 1)]
        for joint in properties.joints:
            rows.append((f"R {joint}", properties.R[joint]))
            rows.append((f"TU {joint}", properties.TU[joint]))
            rows.append((f"S {joint}", properties.S[joint]))
        return {
            "title": "Frame properties",
            "columns": properties.columns,
            "rows": [row_of_factors(label, row, properties.columns) for label, row in rows],
        }


def frame_properties(loading: Loading, options: Options) -> FrameProperties:
    WiesingerLee.refuse_if_unfit(loading.structure)
    equations = HandEquations(loading.structure, options.stiffness == "modified")
    return FrameProperties(equations, options.relative_lengths)


def rotation_system_data(system: RotationSystem) -> Data:
    """The rotation system as data for the JSON, without its solution."""
    return dict(values_of(_equations_of(system)))


def _equations_of(system: RotationSystem) -> Data:
    equations, joints = system.joint_equations.as_a_system(), system.properties.joints
    return {"joints": joints, "matrix": equations.coefficients, "rhs": equations.right_side}
