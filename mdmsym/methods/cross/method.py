"""Moment distribution as a method: the order of its working, and its keys of the JSON."""

from collections.abc import Sequence
from functools import cached_property

from mdmsym.analysis import Structure
from mdmsym.formulas.statements import Say
from mdmsym.methods.cross import record
from mdmsym.methods.cross.correction import Distribution, distribute_and_correct
from mdmsym.methods.cross.stages import HeldTable
from mdmsym.methods.displacement import DisplacementMethod
from mdmsym.methods.distribution.limits import why_not_by_distribution
from mdmsym.methods.distribution.listing import table_data
from mdmsym.methods.distribution.refinement import with_enough_digits
from mdmsym.methods.method import Data
from mdmsym.methods.record import Detail, Record, Section
from mdmsym.methods.steps.results import HandResult


class MomentDistribution(DisplacementMethod):
    name = "cross"
    reason = Say("cross.reason")

    @classmethod
    def own_refusal(cls, structure: Structure) -> str | None:
        return why_not_by_distribution(structure)

    @cached_property
    def worked(self) -> Distribution:
        return with_enough_digits(
            lambda options: distribute_and_correct(self.equations, self.solutions, options),
            self.frame,
            self.options,
        )

    @property
    def title(self) -> Say:
        return Say("cross.title_with_sway" if self.worked.sways else "cross.title")

    def results(self, detail: Detail) -> Sequence[HandResult]:
        return self.worked.results

    def record_of_the_frame(self, detail: Detail) -> Record:
        first = self._first_stage
        yield Section(Say("factors.title"))
        yield from first.factors.record(first.table, detail)
        if len(self.solutions) > 1:
            yield from self._sways(detail, with_modes=True)

    def record_of_a_case(self, index: int, detail: Detail) -> Record:
        case, is_alone = self.worked.cases[index], len(self.solutions) == 1
        yield self.section(Say("cross.propped_title" if case.sways else "cross.title"))
        yield from record.record_of_propped(case, detail)
        if not case.sways:
            return
        # Virtual work needs the shape of the sway before it can give the holding force.
        by_work = not record.is_by_shears(self.structure)
        if is_alone and by_work:
            yield Section(Say("cross.holding_title"), 2)
            yield from record.record_of_modes(case.sways, detail)
        yield from record.record_of_holding_forces(case)
        if is_alone:
            yield from self._sways(detail, with_modes=not by_work)
        yield self.section(Say("cross.correction_title"))
        yield from record.record_of_correction(case, detail)

    @property
    def _first_stage(self) -> HeldTable:
        """The first stage that has a table."""
        propped = [case.propped for case in self.worked.cases]
        stages = [*propped, *(sway.stage for sway in self.worked.sways)]
        return next((stage for stage in stages if not stage.is_empty), propped[0])

    def _sways(self, detail: Detail, with_modes: bool) -> Record:
        sways, shown = self.worked.sways, self._first_stage.factors
        for index, sway in enumerate(sways):
            yield Section(Say("cross.sway_title", number=index + 1, count=len(sways)))
            if index == 0 and len(self.solutions) > 1:
                yield Say("cross.shared")
            if index == 0 and with_modes:
                yield from record.record_of_modes(sways, detail)
            symbolic, is_chosen = self.worked.symbolic, bool(self.options.sway_fem)
            yield from record.record_of_sway_moments(sway, index, symbolic, is_chosen, detail)
            if sway.fixed and sway.stage.factors.symmetry != shown.symmetry:
                shown = sway.stage.factors
                yield Say("cross.other_factors")
                yield from shown.record(sway.stage.table, detail)
            yield from record.record_of_sway_table(sway, detail)

    @cached_property
    def own_keys(self) -> Data:
        case = self.worked.cases[0]
        tables = [_stage_data(f"Sway {n}", sway.stage) for n, sway in enumerate(case.sways, 1)]
        if not case.sways:
            tables.append(_stage_data("Moment distribution", case.propped))
        elif not case.propped.is_empty:
            tables.insert(0, _stage_data("Propped frame", case.propped))
        return {"tables": tables, "sway_correction": case.data()}


def _stage_data(title: str, stage: HeldTable) -> Data:
    factors = [{"label": "DF", "cells": list(stage.factors.cells.values())}]
    symmetry = stage.factors.symmetry
    return table_data(title, stage.table, factors) | {"symmetry": symmetry and symmetry.name}
