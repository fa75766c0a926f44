"""The slope-deflection method."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from math import log10

from mdmsym.algebra import ZERO, Scalar
from mdmsym.analysis import Solution
from mdmsym.analysis.springs import AxialSpring, Spring
from mdmsym.formulas import units
from mdmsym.formulas.statements import Say
from mdmsym.formulas.steps import (
    NOTHING,
    Formula,
    Name,
    Unknown,
    add,
    datum,
    factor,
    number,
)
from mdmsym.methods.displacement import DisplacementMethod
from mdmsym.methods.elimination import Elimination, LinearEquation, tied_entries
from mdmsym.methods.method import Data
from mdmsym.methods.record import (
    Detail,
    Line,
    Lines,
    Noted,
    Record,
    Relation,
    Section,
    first_in_full,
    shown_in_full,
    table_of_moments,
)
from mdmsym.methods.steps import letters
from mdmsym.methods.steps.equations import HandEquations
from mdmsym.methods.steps.results import HandResult
from mdmsym.methods.steps.springs import force_in, stiffness_of
from mdmsym.methods.steps.sways import (
    are_storeys,
    describe_modes,
    is_storey,
    record_of_work,
    symbolic_sways,
    written_work,
)
from mdmsym.methods.steps.symmetry import mirrored_unknowns, symmetry_of_a_solution, without_images
from mdmsym.model import End
from mdmsym.model.unknowns import sway_names

_MOST_EXTRA_DIGITS = 4


def _both_fixed(EI: Formula, L: Formula, near: Formula, far: Formula, chord: Formula) -> Formula:
    return 2 * EI / L * (2 * near + far - 3 * chord)


def _far_end_released(EI: Formula, L: Formula, near: Formula, chord: Formula) -> Formula:
    return 3 * EI / L * (near - chord)


def _any_member(
    k: Formula, carried: Formula, near: Formula, far: Formula, chord: Formula
) -> Formula:
    return k * (near - chord) + carried * (far - chord)


class SolvedEquations:
    """One set of loads: the equations of equilibrium, their solution and the end moments."""

    def __init__(
        self,
        equations: HandEquations,
        unknowns: Sequence[Unknown],
        solution: Solution,
        takes_shortcuts: bool,
    ) -> None:
        self.solution, self.locked = solution, equations.locked_moments(solution.loading)
        sides = equations.right_side(solution.loading, self.locked)
        rows = zip(equations.matrix, sides, unknowns, strict=True)
        exact = [*(solution.rotations[joint] for joint in equations.joints), *solution.sways]
        self.system = Elimination(
            [LinearEquation(row, side, unknown.turns) for row, side, unknown in rows],
            unknowns,
            solution.frame.point,
            is_definite=True,
            expected=exact,
        )
        self.symmetry = (
            symmetry_of_a_solution(equations, self.locked, solution) if takes_shortcuts else None
        )
        self.images = mirrored_unknowns(equations, self.symmetry) if self.symmetry else {}
        """The unknowns that symmetry settles, by index, each as a multiple of another."""
        self.halved = without_images(self.system, self.images, exact, solution.frame.point)
        found = dict(zip(self.halved.unknowns, self.halved.solution, strict=True))
        self.mirrored = [
            unknowns[n].found(sign * found[unknowns[other]] if sign else NOTHING, exact[n])
            for n, (other, sign) in self.images.items()
        ]
        found |= zip((unknowns[n] for n in self.images), self.mirrored, strict=True)
        values = [found[unknown] for unknown in unknowns]
        self.exact = {unknown.name: x for unknown, x in zip(unknowns, exact, strict=True)}
        self.exact |= {Name("M", end): moment for end, moment in solution.end_moments.items()}
        self.moments = {
            end: letters.moment_step("M", end, self.moment(terms, end, values))
            for end, terms in equations.terms.items()
            if end not in equations.structure.tied_ends
        }
        self.exact |= {force_in(spring).name: x for spring, x in solution.spring_forces.items()}
        self._equations = equations
        self.forces = {
            spring: force_in(spring).found(self.force(spring, values), exact)
            for spring, exact in solution.spring_forces.items()
        }

    def force(self, spring: Spring, values: Sequence[Formula]) -> Formula:
        """The force in a spring, or in a member that stretches."""
        springs, sways = self._equations.springs, values[len(self._equations.joints) :]
        extension = add(springs.per_unit(spring, n) * sways[n] for n in springs.extensions[spring])
        locked = springs.locked_forces(self.solution.loading).get(spring, NOTHING)
        return stiffness_of(spring) * extension + locked

    @cached_property
    def result(self) -> HandResult:
        moments = self.solution.with_every_end({end: x.value for end, x in self.moments.items()})
        members = {
            x.span.member: f.value for x, f in self.forces.items() if isinstance(x, AxialSpring)
        }
        return HandResult(self.solution, moments, tensions=members)

    def checked(self, relations: Iterable[Relation], more_digits: int = 0) -> Lines:
        """The lines of these equations, which must hold for the exact solution."""
        return Lines([replace(x, solutions=[self.exact]) for x in relations], False, more_digits)

    def moment(self, terms: dict[int, Scalar], end: End, values: Sequence[Formula]) -> Formula:
        products = [factor(stiffness) * values[index] for index, stiffness in sorted(terms.items())]
        return add([*products, number(self.locked[end])])


class SlopeDeflection(DisplacementMethod):
    """The slope-deflection method. With no member that bends, it is a truss's stiffness method."""

    name = "slope-deflection"
    finds_elastic_forces = True

    @property
    def reason(self) -> Say:
        return Say("slope.reason" if self.equations.ends else "slope.reason_for_a_truss")

    @property
    def title(self) -> Say:
        return Say("slope.title" if self.equations.ends else "slope.title_for_a_truss")

    @cached_property
    def unknowns(self) -> list[Unknown]:
        """The rotations, and then the sways."""
        rotations = [letters.rotation("θ", joint) for joint in self.equations.joints]
        sways = symbolic_sways(self.frame, len(self.equations.modes))
        return rotations + [Unknown(sway.name, units.LENGTH) for sway in sways if sway.name]

    @cached_property
    def cases(self) -> list[SolvedEquations]:
        return [
            SolvedEquations(
                self.equations, self.unknowns, solution, self.options.stiffness == "modified"
            )
            for solution in self.solutions
        ]

    def results(self, detail: Detail) -> Sequence[HandResult]:
        return [case.result for case in self.cases]

    def record_of_a_case(self, index: int, detail: Detail) -> Record:
        case = self.cases[index]
        yield from self._member_equations(case, detail)
        if self.unknowns:
            yield from self._equilibrium(case, detail)
            yield Section(Say("slope.solution_title"), 2)
            yield from case.halved.record(detail) if case.halved.unknowns else ()
            yield Lines(case.mirrored)
            yield from self._back_substitution(case, detail)

    def record_of_the_frame(self, detail: Detail) -> Record:
        equations = self.equations
        yield Section(Say("slope.equations_title") if equations.ends else self.title)
        M, F, F_pinned = (Unknown(Name(stem, "ij")) for stem in ("M", "F", "F′"))
        near, far = Unknown(Name("θ", "i")), Unknown(Name("θ", "j"))
        EI, L, psi = (Unknown(Name(stem)) for stem in ("EI", "L", "ψ"))
        lines: list[Line] = [Relation(M, _both_fixed(EI, L, near, far, psi) + F)]
        if any(e.opposite in equations.released and equations.stiffness(e) for e in equations.ends):
            pinned = Relation(M, _far_end_released(EI, L, near, psi) + F_pinned)
            lines.append(Noted(pinned, Say("slope.far_end_released")))
        if any(self.structure.span(end).EI is None for end in equations.ends):
            k, carry_over = Unknown(Name("k", "ij")), Unknown(Name("COF", "ij"))
            general = Relation(M, _any_member(k, carry_over * k, near, far, psi) + F)
            lines.append(Noted(general, Say("slope.not_prismatic")))
        if equations.ends:
            yield from (Say("slope.general"), Lines(lines))
        if not self.unknowns:
            yield Say("slope.no_unknowns")
            return
        names = [unknown.name for unknown in self.unknowns]
        yield Say("slope.unknowns", names=names, count=len(names))
        modes, sways = self.structure.modes, names[len(equations.joints) :]
        if not modes:
            yield Say("slope.no_sway")
            return
        yield Say("slope.sways", names=sways, modes=describe_modes(modes), count=len(modes))
        if any(is_storey(self.structure, mode) for mode in modes):
            yield Say("slope.columns")
        yield from equations.record_of_sways(sways, detail)

    def _member_equations(self, case: SolvedEquations, detail: Detail) -> Record:
        if detail == "brief":
            yield from self.equations.springs.record_of_locked_forces(case.solution.loading)
            return
        yield Section(Say("slope.members_title"), 2)
        terms = self.equations.terms
        relations = {
            end: Relation(
                letters.unknown_moment("M", end), case.moment(terms[end], end, self.unknowns), True
            )
            for end in case.moments
        }
        for end in shown_in_full([end for end in relations if terms[end]], detail):
            relations[end] = replace(relations[end], middle=self._substituted(case, end))
        if relations:
            yield Say("slope.members")
            yield case.checked(relations.values(), self._digits_lost(case))
        yield from self.equations.springs.record_of_locked_forces(case.solution.loading)
        if case.forces:
            yield Say("slope.forces")
            forces = (Relation(force_in(x), case.force(x, self.unknowns)) for x in case.forces)
            yield case.checked(forces)

    def _substituted(self, case: SolvedEquations, end: End) -> Formula:
        """The general equation, with this end's own stiffness and movements put in."""
        equations, span = self.equations, self.structure.span(end)
        sways = list(zip(equations.modes, self.unknowns[len(equations.joints) :], strict=True))
        near, far = (
            self.unknowns[equations.index[joint]]
            if joint in equations.index
            else add(factor(mode.joint_turns.get(joint, ZERO)) * sway for mode, sway in sways)
            for joint in end
        )
        across = (factor(mode.chords.get(span.member, ZERO) * span.length) * x for mode, x in sways)
        chord = add(across) / datum(span.length)
        is_propped, fixed = end.opposite in equations.released, number(case.locked[end])
        if span.EI is None:
            stiffness = number(equations.stiffness(end))
            carried = number(equations.carried(end))
            return _any_member(stiffness, carried, near, far, chord) + fixed
        EI, L = datum(span.EI), datum(span.length)
        if is_propped:
            return _far_end_released(EI, L, near, chord) + fixed
        return _both_fixed(EI, L, near, far, chord) + fixed

    def _digits_lost(self, case: SolvedEquations) -> int:
        """The extra digits that the member equations need, where large sways nearly cancel."""
        size = self.frame.point.float
        found = [abs(size(unknown.value)) for unknown in case.system.solution]
        terms = self.equations.terms.values()
        greatest = max(
            (abs(size(k)) * found[i] for row in terms for i, k in row.items()), default=0
        )
        largest = max(abs(size(step.value)) for step in case.moments.values())
        if not greatest or not largest:
            return 0
        return min(_MOST_EXTRA_DIGITS, max(0, round(log10(greatest / largest))))

    def _equilibrium(self, case: SolvedEquations, detail: Detail) -> Record:
        yield Section(Say("slope.equilibrium_title"), 2)
        equations, loading = self.equations, case.solution.loading
        if equations.joints:
            yield Say("slope.joints")
            if any(self.structure.spring(joint, "rotation") for joint in equations.joints):
                yield Say("slope.joint_springs")
            shown = shown_in_full(range(len(equations.joints)), detail)
            yield case.checked(self._joint_equation(case, index) for index in shown)
        if equations.modes:
            yield from record_of_work(loading, equations.load_works(loading))
            key = "slope.storeys" if are_storeys(self.structure) else "slope.virtual_work"
            yield Say(key if equations.ends else "slope.work_in_a_truss")
            if any(mode.turns for mode in equations.modes):
                yield Say("slope.turns")
            if case.forces:
                yield Say("slope.sway_springs")
            shown = shown_in_full(range(len(equations.modes)), detail)
            yield case.checked(self._sway_equation(case, index) for index in shown)
        if case.symmetry:
            yield Say("slope.symmetric" if case.symmetry.sign < 0 else "slope.antisymmetric")
            images = (
                (self.unknowns[n], sign * self.unknowns[x]) for n, (x, sign) in case.images.items()
            )
            yield case.checked(Relation(left, right, left.turns) for left, right in images)
        if not case.halved.unknowns:
            return
        yield Say("slope.collected", count=len(case.halved.unknowns))
        if not all(unknown.turns for unknown in case.halved.unknowns):
            yield Say("slope.signs_changed")
        yield case.halved.numbered_equations()

    def _joint_equation(self, case: SolvedEquations, index: int) -> Relation:
        joint = self.equations.joints[index]
        moments = add(
            letters.unknown_moment("M", e) for e in self.frame.ends_at[joint] if e in case.moments
        )
        base = case.solution.loading.spring_bases.get((joint, "rotation"), ZERO)
        spring = datum(self.structure.spring(joint, "rotation")) * (
            self.unknowns[index] - datum(base)
        )
        couple = datum(case.solution.loading.couples[joint])
        return Relation(moments + spring, couple, True, Say("word.joint_named", joint=joint))

    def _sway_equation(self, case: SolvedEquations, index: int) -> Relation:
        equations, sways = self.equations, self.unknowns[len(self.equations.joints) :]
        mode, springs = equations.modes[index], equations.springs
        moments = {end: letters.unknown_moment("M", end) for end in mode.leans}
        if mode.turns:
            terms = [
                factor(x) * moments[end] for end, x in mode.leans.items() if end in case.moments
            ]
        else:
            terms = list(letters.works_of_moments(self.structure, mode, moments))
        terms += [-(springs.per_unit(x, index) * force_in(x)) for x in springs.stretched_by[index]]
        terms.append(written_work(equations.load_works(case.solution.loading)[index]))
        return Relation(add(terms), NOTHING, label=Say("slope.sway_named", name=sways[index].name))

    def _back_substitution(self, case: SolvedEquations, detail: Detail) -> Record:
        yield Section(Say("slope.moments_title" if case.moments else "slope.forces_title"), 2)
        yield Say("slope.moments")
        yield Lines(list(case.forces.values()))
        steps = list(case.moments.values())
        shown = first_in_full(steps, detail)
        yield Lines(shown)
        if len(shown) < len(steps) and (detail != "brief" or len(self.cases) > 1):
            yield table_of_moments(Say("slope.final"), case.moments)

    @cached_property
    def own_keys(self) -> Data:
        equations, case = self.equations, self.cases[0]
        names = [f"theta_{joint}" for joint in equations.joints]
        names += sway_names(self.frame, len(equations.modes))
        exact = equations.by_the_solver.end_moments(
            case.locked, [case.exact[x.name] for x in self.unknowns]
        )
        of_members = [
            LinearEquation(terms, exact[end] - case.locked[end], turns=True)
            for end, terms in equations.terms.items()
        ]
        columns, _ = tied_entries(of_members, case.system.solution)
        rows = {
            "FEM": [letters.moment("F", e, case.locked[e], flows_on=True) for e in equations.ends]
        }
        rows |= {name: [column[n] for column in columns] for n, name in enumerate(names)}
        table = [
            {"label": label, "cells": [cell if cell.value else None for cell in cells]}
            for label, cells in rows.items()
        ]
        system = case.system.as_a_system()
        return {
            "tables": [{"title": "Member equations", "columns": equations.ends, "rows": table}],
            "slope_deflection": {
                "unknowns": names,
                "matrix": system.coefficients,
                "rhs": system.right_side,
                "solution": case.system.solution,
            },
        }
