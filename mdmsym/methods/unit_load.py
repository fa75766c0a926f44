"""One displacement or rotation, by the unit-load method.

The virtual forces need only be in equilibrium. So on an indeterminate frame they are those of a
released structure, and the real moments are those that have been found already.
"""

from collections.abc import Sequence
from functools import cached_property

from mdmsym.algebra import ZERO, Scalar
from mdmsym.analysis import Solution
from mdmsym.analysis.equilibrium import Action, Equilibrium
from mdmsym.analysis.released import Released, State
from mdmsym.analysis.span import Span
from mdmsym.formulas import units
from mdmsym.formulas.statements import Say
from mdmsym.formulas.steps import Datum, Formula, Found, Name, Unknown, multiply
from mdmsym.methods.force.choice import Redundants
from mdmsym.methods.record import (
    Column,
    Figures,
    InLetters,
    Lines,
    Listing,
    NewParagraph,
    Record,
    Section,
    TableRow,
)
from mdmsym.methods.sketches import StateDiagram
from mdmsym.methods.steps.states import (
    StateForces,
    describe_release,
    diagrams_of,
    signs_of,
    table_of_states,
)
from mdmsym.methods.steps.virtual_work import Deformations, VirtualWork, record_of_formulas
from mdmsym.model import End, Quantity
from mdmsym.reading.names import Argument
from mdmsym.selfcheck import EXACT, Check

_TITLES = {"H": "unit.title_H", "V": "unit.title_V", "M": "unit.title_M"}
_LOADS = {"H": "unit.apply_H", "V": "unit.apply_V", "M": "unit.apply_M"}


def unit_loads(
    solution: Solution,
    movements: Sequence[Quantity],
    sense: int,
    way: "type[UnitLoad] | None" = None,
) -> list["UnitLoad"]:
    """The working for each movement. `sense` is −1 if the reader takes rotations anticlockwise."""
    if not movements:
        return []
    for each in movements:
        if each.is_a_movement and (each.bound or each.section is not None):
            Argument(each.written).fail(
                "a unit load finds the movement of a joint; ask for this one with --find, "
                "which integrates M/EI"
            )
        if not each.is_a_movement:
            Argument(each.written).fail(
                "a unit load finds a movement, such as dy_C, dx_C or theta_B"
            )
        if reason := each.absence(solution.frame):
            Argument(each.written).fail(reason)
    equilibrium = Equilibrium(solution.structure)
    released = Released(equilibrium, Redundants(equilibrium, sense).usual())
    return [(way or UnitLoad)(solution, released, each, sense) for each in movements]


class UnitLoad:
    """The working for one movement. `work.step` is its value, in the reader's convention."""

    by_formulas = True

    def __init__(
        self, solution: Solution, released: Released, movement: Quantity, sense: int
    ) -> None:
        self.solution, self.frame, self.movement = solution, solution.frame, movement
        self.released, self.symbol = released, movement.symbol
        action = movement.unit_action(self.frame)
        self.load = Action(action.kind, action.where, sense if movement.turns else 1)
        self.virtual, self.real = released.under_a_unit(self.load), State.of(solution)
        self.deformations = Deformations(self.real, sense, self.by_formulas)
        self.work = VirtualWork(self.symbol, self.virtual, self.deformations, movement.dimension)

    @cached_property
    def check(self) -> Check:
        """The check against the solver's movement, measured by that or by the largest term."""
        number = self.frame.point.value
        exact = number(self.solution.value(self.movement)) * self.load.sense
        terms = [number(x.formula.value) for x in self.work.terms]
        scale = max(abs(float(each)) for each in (exact, *terms))
        error = float(number(self.work.step.value) - exact) / (scale or 1)
        return Check.of_the_worst("unit load", [(self.load.where, error)], EXACT.residual)

    @property
    def heading(self) -> Section:
        return Section(Say(_TITLES[self.load.kind], where=self.symbol.subscripts[0]))

    def record(self) -> Record:
        yield self.heading
        yield from self._introduction()
        yield NewParagraph()
        forces = StateForces(self.real), StateForces(self.virtual, self.load)
        if self.frame.is_truss and self.real.tensions and self.load.kind != "M":
            yield self._table_of_bars(*forces)
        else:
            columns = [(Say("states.real"), forces[0]), (Say("states.virtual"), forces[1])]
            yield from signs_of(self.frame)
            yield table_of_states(Say("unit.states"), columns)
        real, virtual = ("N", "n") if self.frame.is_truss else ("M", "m")
        sketches = [
            StateDiagram(None, self.real, Name(real)),
            StateDiagram(self.released, self.virtual, Name(virtual), self.load),
        ]
        yield Figures(diagrams_of(self.frame), sketches)
        if not self.work.terms:
            yield from (Say("unit.no_work"), Lines([self.work.step]))
            return
        yield from record_of_formulas([self.work])
        yield from self.deformations.products.record_of_heights()
        yield from self._integrals(forces)
        yield Say("unit.sum")
        yield Lines(self.work.lines(in_full=False))

    def _introduction(self) -> Record:
        load = self.load
        way = Say("unit.clockwise" if load.sense > 0 else "unit.anticlockwise")
        if isinstance(load.where, End):
            yield Say("unit.on_a_member", way=way, joint=load.joint, member=load.where)
        else:
            yield Say(_LOADS[load.kind], way=way, joint=load.joint)
        yield Say("unit.principle", name=self.symbol)
        if redundants := self.released.redundants:
            released = [describe_release(self.frame, each, signed=False) for each in redundants]
            yield Say("unit.released", released=released)

    def _integrals(self, forces: Sequence[StateForces]) -> Record:
        """A line for each term, and then a table of the integrals."""
        terms = [x for x in self.work.terms if not (self.frame.is_truss and x.kind == "axial")]
        if terms:
            yield Say("unit.terms")
            yield Lines(list(self.work.lines_of(terms)))
        if any(term.kind == "bending" for term in terms):
            yield self._table_of_integrals(forces)

    def _table_of_integrals(self, forces: Sequence[StateForces]) -> Listing:
        titles = [Name("L"), Name("EI"), *(Name(x, end) for x in "Mm" for end in "ij"), Name("J")]
        rows = []
        for term in (term for term in self.work.terms if term.kind == "bending"):
            assert isinstance(term.place, End)
            span = self.solution.structure.span(term.place)
            moments = [state.bending[end] for state in forces for end in span.ends]
            data = [Datum(x) if x else None for x in (span.length, span.uniform_EI)]
            integral = Found(term.formula.value, flows_on=True)
            rows.append(TableRow(term.place, [*data, *moments, integral]))
        return Listing(Say("unit.integrals"), Say("word.member"), list(map(Column, titles)), rows)

    def _table_of_bars(self, real: StateForces, virtual: StateForces) -> Listing:
        N, n, L, EA = (Unknown(Name(stem)) for stem in ("N", "n", "L", "EA"))
        columns = [
            Column(N.name, units.FORCE),
            Column(n.name),
            *(Column(InLetters(formula)) for formula in (L / EA, n * N * L / EA)),
        ]
        works = {x.place: x.formula.value for x in self.work.terms if x.kind == "axial"}
        rows, ties = [], list[Formula]()
        for member, span in self.solution.structure.spans.items():
            forces = real.tensions[member], virtual.tensions[member]
            flexibility = Found(_flexibility(span), ties=ties)
            work = Found(works.get(member.ends[0], ZERO), ties=ties)
            ties.append(multiply([*forces, flexibility]) - work)
            ties += [flexibility * Datum(span.EA) - Datum(span.length)] if span.EA else []
            rows.append(TableRow(member.ends[0], [*forces, flexibility, work]))
        return Listing(Say("unit.bars"), Say("word.member"), columns, rows)


def _flexibility(span: Span) -> Scalar:
    """A bar's L/EA, which is zero if it cannot stretch."""
    return ZERO if span.EA is None else span.length / span.EA
