"""The stiffness method: the freedoms, the assembly, the solution, and the order of its working."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import product

from mdmsym.algebra import ZERO, Scalar
from mdmsym.analysis import Solution, Structure
from mdmsym.analysis.equilibrium import Action
from mdmsym.analysis.loading import Loading
from mdmsym.analysis.springs import SupportSpring
from mdmsym.formulas import units
from mdmsym.formulas.statements import Say, Stated
from mdmsym.formulas.steps import (
    Datum,
    Formula,
    Found,
    Known,
    Name,
    Step,
    Sum,
    Unknown,
    add,
    add_nonzero,
    datum,
    factor,
)
from mdmsym.methods.displacement import DisplacementMethod
from mdmsym.methods.elimination import Elimination, LinearEquation
from mdmsym.methods.method import Data
from mdmsym.methods.record import (
    Detail,
    Figures,
    Lines,
    Matrices,
    NewParagraph,
    Record,
    Relation,
    Section,
)
from mdmsym.methods.sketches import Freedoms
from mdmsym.methods.steps import letters
from mdmsym.methods.steps.equations import HandEquations
from mdmsym.methods.steps.free_bodies import FreeBody
from mdmsym.methods.steps.results import HandResult
from mdmsym.methods.stiffness.elements import Element, ElementForces, NumberedFreedom
from mdmsym.model import AXES, Quantity
from mdmsym.model.quantities import MOVEMENTS, REACTIONS
from mdmsym.model.unknowns import distance_name

_KINDS = ("dx", "dy", "theta")


class Assembled:
    """One set of loads: its equivalent joint loads, the solution, and the members' end forces."""

    def __init__(self, method: "StiffnessMethod", solution: Solution) -> None:
        self.solution, self.method = solution, method
        self.loading = method.loadings[solution]
        x = distance_name(solution.frame)
        bodies = {
            each: FreeBody(solution, each.member, x, is_free=True) for each in method.elements
        }
        self.free_shears = {each: [body.shear, body.far_shear] for each, body in bodies.items()}
        self.fixed = {
            each: each.fixed_end_forces(self.loading, shears)
            for each, shears in self.free_shears.items()
        }
        self.loads = list(map(self._load, range(len(method.freedoms))))
        self.system = Elimination(
            [
                LinearEquation({n: k.value for n, k in row.items()}, load.value, load.turns)
                for row, load in zip(method.matrix, self.loads, strict=True)
            ],
            method.unknowns,
            solution.frame.point,
            is_definite=True,
            expected=[solution.value(x.quantity) - self.head_start(x) for x in method.freedoms],
        )
        self.forces = [
            ElementForces(element, fixed, self.system.solution, solution)
            for element, fixed in self.fixed.items()
        ]

    def head_start(self, freedom: NumberedFreedom) -> Scalar:
        """How far a freedom has been moved already, as by the settlement of a sloping roller."""
        mode = freedom.mode
        return self.loading.imposed.of(mode.joint).along(mode.axis) if mode else ZERO

    def _load(self, index: int) -> Step:
        """The loads on the joints that a freedom moves, less the members' fixed-end forces."""
        freedom, loading = self.method.freedoms[index], self.loading
        joint, terms = freedom.quantity.joint, list[Formula]()
        if freedom.mode is None:
            terms.append(add_nonzero([Datum(loading.couples[joint], turns=True)]))
            terms.append(-add_nonzero([Found(loading.locked_spring_moment(joint), turns=True)]))
        else:
            for (each, moved), axis in product(freedom.mode.joints.items(), AXES):
                terms.append(datum(loading.forces[each].along(axis)) * factor(moved.along(axis)))
            for spring, force in self.method.equations.springs.locked_forces(loading).items():
                if isinstance(spring, SupportSpring):
                    terms.append(-force * factor(spring.extension(freedom.mode)))
        for element, fixed in self.fixed.items():
            pairs = zip(element.columns.get(index, ()), fixed, strict=False)
            terms += (-factor(share.value) * force for share, force in pairs if force.value)
        turns = freedom.quantity.turns
        return Step(Name("P", index + 1), add(terms), units.MOMENT if turns else units.FORCE, turns)

    @cached_property
    def result(self) -> HandResult:
        moments, tensions = dict.fromkeys(self.solution.frame.member_of, ZERO), {}
        for each in self.forces:
            member = each.element.member
            for (stem, end), force in zip(each.element.coordinates, each.forces, strict=True):
                if stem == "θ":
                    moments[end] = force.value
                elif stem == "u" and member.EA is not None and end == member.ends[1]:
                    tensions[member] = force.value - self.loading.spans[member].free_tensions[1]
        return HandResult(self.solution, moments, tensions=tensions)


class StiffnessMethod(DisplacementMethod):
    """The method. An overhang has freedoms like any other member, and so does a pinned end."""

    name = "stiffness"
    title = Say("matrix.title")
    reason = Say("matrix.reason")
    finds_elastic_forces = True

    @classmethod
    def own_refusal(cls, structure: Structure) -> str | None:
        for member in (x for x in structure.frame.members if x.is_rigid and not x.is_bar):
            return (
                f"{member} is rigid, so it has no stiffness matrix; use the method slope-deflection"
            )
        return None

    @cached_property
    def equations(self) -> HandEquations:
        structure = self.structure
        whole = Structure(self.frame, finds_overhangs=False) if structure.overhangs else structure
        return HandEquations(whole, modified=False)

    @cached_property
    def loadings(self) -> dict[Solution, Loading]:
        return {x: Loading(self.equations.structure, x.loading.loads) for x in self.solutions}

    @cached_property
    def freedoms(self) -> list[NumberedFreedom]:
        equations, joints = self.equations, list(self.frame.joints)
        found = [NumberedFreedom(Quantity("theta", joint)) for joint in equations.joints]
        found += (
            NumberedFreedom(Quantity(MOVEMENTS[x.axis], x.joint), x)
            for x in equations.structure.modes
        )
        return sorted(
            found, key=lambda x: (joints.index(x.quantity.joint), _KINDS.index(x.quantity.kind))
        )

    @cached_property
    def unknowns(self) -> list[Unknown]:
        return [
            replace(x.quantity.unknown, name=Name("D", n)) for n, x in enumerate(self.freedoms, 1)
        ]

    @cached_property
    def elements(self) -> list[Element]:
        moving: dict[str, dict[int, NumberedFreedom]] = {joint: {} for joint in self.frame.joints}
        for index, each in enumerate(self.freedoms):
            for joint in each.mode.joints if each.mode else [each.quantity.joint]:
                moving[joint][index] = each
        return [
            Element(
                self.equations,
                member,
                dict(sorted((moving[member.start] | moving[member.end]).items())),
                any(any(x.spans[member].free_tensions) for x in self.loadings.values()),
            )
            for member in self.frame.members
        ]

    @cached_property
    def matrix(self) -> list[dict[int, Step]]:
        """The structure's matrix. Each entry adds those of the members, and of any springs."""
        structure = self.equations.structure
        terms: list[dict[int, list[Formula]]] = [{} for _ in self.freedoms]
        for element in self.elements:
            for m, row in element.matrix.items():
                for n, entry in row.items():
                    terms[m].setdefault(n, []).extend(
                        [replace(entry.restated, name=None)] if entry.value else []
                    )
        springs = [x for x in structure.extensions if isinstance(x, SupportSpring)]
        for m, each in enumerate(self.freedoms):
            if each.mode is None:
                terms[m].setdefault(m, []).append(
                    datum(structure.spring(each.quantity.joint, "rotation"))
                )
                continue
            for spring in (x for x in springs if x.extension(each.mode)):
                for n, other in enumerate(self.freedoms):
                    if other.mode and (extension := spring.extension(other.mode)):
                        term = datum(spring.stiffness) * factor(
                            spring.extension(each.mode) * extension
                        )
                        terms[m].setdefault(n, []).append(term)
        turns = [x.turns for x in self.unknowns]
        return [
            {
                n: Step(Name("K", m + 1, n + 1), add(x), turns=turns[m] != turns[n])
                for n, x in sorted(row.items())
            }
            for m, row in enumerate(terms)
        ]

    @cached_property
    def cases(self) -> list[Assembled]:
        return [Assembled(self, solution) for solution in self.solutions]

    def results(self, detail: Detail) -> Sequence[HandResult]:
        return [case.result for case in self.cases]

    def _fixed_end_moments(self, loading: Loading, detail: Detail) -> Record:
        own = next(x for solution, x in self.loadings.items() if solution.loading is loading)
        return super()._fixed_end_moments(own, detail)

    def record_of_the_frame(self, detail: Detail) -> Record:
        yield Section(Say("matrix.freedoms_title"))
        if not self.freedoms:
            yield Say("slope.no_unknowns")
            return
        yield from self._freedoms()
        if detail == "brief":
            return
        yield from (Section(Say("matrix.members_title")), Say("matrix.axes"))
        if any(x.span.EA is None for x in self.elements):
            yield Say("matrix.no_stretch")
        if any(len(x.bends) < 2 for x in self.elements):
            yield Say("matrix.hinged")
        yield Say("matrix.transformation")
        for element in (x for x in self.elements if x.freedoms and x.constants):
            yield from self._element(element)
        yield from (Section(Say("matrix.assembly_title")), Say("matrix.assembly"))
        if any(x.kx or x.ky or x.kr for x in self.frame.supports.values()):
            yield Say("matrix.springs")
        sums = [
            x
            for m, row in enumerate(self.matrix)
            for n, x in row.items()
            if n >= m and isinstance(x.formula, Sum) and x.formula.terms
        ]
        if sums:
            yield from (Say("matrix.sums"), Lines(sums))

    def _freedoms(self) -> Record:
        yield Say("matrix.freedoms", count=len(self.freedoms))
        yield Lines(
            [
                Relation(x, each.quantity.unknown, x.turns)
                for x, each in zip(self.unknowns, self.freedoms, strict=True)
            ],
            True,
        )
        for unknown, each in zip(self.unknowns, self.freedoms, strict=True):
            if each.mode and len(moves := letters.translations(each.mode)) > 1:
                yield Say(
                    "matrix.shared", name=unknown.name, moves=list(map(Stated, moves.values()))
                )
        sense = self.options.sense
        actions = [
            Action(REACTIONS[x.quantity.way], x.quantity.where, sense if x.quantity.turns else 1)
            for x in self.freedoms
        ]
        yield Figures(Say("matrix.figure"), [Freedoms(actions)])

    def _element(self, element: Element) -> Record:
        name, span = element.member.ends[0], element.span
        yield Section(Say("word.member_named", member=name), 2)
        yield from (Say("matrix.entries"), Lines(list(element.constants.values())))
        cosine, sine = (Datum(x, style="result") for x in (span.axis.x, span.axis.y))
        numbers = [str(n + 1) for n in element.columns]
        yield Say(
            "matrix.order",
            names=[x.name for x in element.coordinates],
            cosine=cosine,
            sine=sine,
            freedoms=numbers,
            count=len(numbers),
        )
        transformation = list(zip(*element.columns.values(), strict=True))
        whole = [list(row.values()) for row in element.matrix.values()]
        arrays: dict[str, Sequence[Sequence[Known]]] = {
            "k": element.local,
            "T": transformation,
            "K": whole,
        }
        yield Matrices({Name(stem, name): rows for stem, rows in arrays.items()})

    def record_of_a_case(self, index: int, detail: Detail) -> Record:
        case = self.cases[index]
        if self.freedoms:
            yield self.section(Say("matrix.loads_title"))
            yield from self.equations.springs.record_of_locked_forces(case.loading)
            loaded = {x: fixed for x, fixed in case.fixed.items() if any(f.value for f in fixed)}
            if loaded and detail != "brief":
                yield Say("matrix.fixed_end_forces")
                for element, fixed in loaded.items():
                    yield from (
                        NewParagraph(),
                        Say("matrix.of_a_member", member=element.member.ends[0]),
                    )
                    shears = (x for x in case.free_shears[element] if x.value)
                    yield Lines([*shears, *(x for x in fixed if not x.turns)])
            yield from (Say("matrix.loads"), Lines(case.loads))
            yield from (self.section(Say("slope.solution_title")), Say("matrix.equations"))
            yield case.system.as_a_system()
            if any(map(case.head_start, self.freedoms)):
                yield Say("matrix.from_the_settlement")
            if case.system.is_shown and detail != "brief":
                yield from (Say("matrix.row_by_row"), case.system.numbered_equations())
            yield from case.system.record(detail)
        yield from (self.section(Say("matrix.forces_title")), Say("matrix.forces"))
        for each in (x for x in case.forces if x.element.constants):
            name = each.element.member.ends[0]
            if detail == "full" or each is case.forces[0]:
                yield from (NewParagraph(), Say("matrix.of_a_member", member=name))
                yield Lines([*each.movements, *each.forces])
            else:
                columns = {"d": each.movements, "q": each.forces}
                yield Matrices(
                    {Name(stem, name): [[x] for x in column] for stem, column in columns.items()}
                )

    @cached_property
    def own_keys(self) -> Data:
        system = self.cases[0].system
        matrices = system.as_a_system()
        return {
            "stiffness": {
                "freedoms": [x.quantity.name_in(self.frame) for x in self.freedoms],
                "matrix": matrices.coefficients,
                "rhs": matrices.right_side,
                "solution": system.solution,
            }
        }
