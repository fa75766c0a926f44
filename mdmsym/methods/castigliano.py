"""Castigliano's theorems: least work for the redundants, and a dummy load for a movement.

The derivative of a force with respect to X is that force under X = 1. So the integrals are the
force method's and the unit load's, and here each is written out in x.
"""

from collections.abc import Iterator, Mapping, Sequence

from mdmsym.algebra import ZERO
from mdmsym.algebra.piecewise import Piece
from mdmsym.analysis.released import State
from mdmsym.formulas.statements import Say, Stated
from mdmsym.formulas.steps import Name, Unknown, add, factor, number
from mdmsym.methods.force.equations import Compatibility
from mdmsym.methods.force.method import ForceMethod
from mdmsym.methods.record import Detail, Function, Line, Lines, NewParagraph, Record, Relation
from mdmsym.methods.steps.states import StateForces, describe_release, signs_of, table_of_states
from mdmsym.methods.steps.virtual_work import VirtualWork, record_of_formulas
from mdmsym.methods.unit_load import UnitLoad
from mdmsym.model import Member
from mdmsym.model.unknowns import distance_name
from mdmsym.selfcheck.results import ResultsAlong


def record_of_lengths(real: State, derivatives: Mapping[Unknown, State]) -> Record:
    """The moment on each length in terms of some unknown forces, and its derivatives.

    A member that stretches has the same for its axial force.
    """
    frame = real.structure.frame
    x = Name.of_a_symbol(distance_name(frame))
    for member in frame.members:
        lines = (
            [] if member.is_bar or member.is_rigid else list(_moments(member, real, derivatives, x))
        )
        if member.EA is not None and not member.curve:
            N, *slopes = (
                number(each.tensions.get(member, ZERO)) for each in (real, *derivatives.values())
            )
            pairs = list(zip(derivatives, slopes, strict=True))
            lines.append(Relation(Unknown(Name("N")), N + add(n * X for X, n in pairs)))
            lines += (Relation(Unknown(_derivative("N", X)), n) for X, n in pairs)
        if lines:
            yield from (
                NewParagraph(),
                Say("castigliano.member", member=member.ends[0], joint=member.start),
            )
            yield Lines(lines)


def _derivative(stem: str, by: Unknown) -> Name:
    return Name(f"∂{stem}/∂{by.name.stem}", *by.name.subscripts)


def _pieces(state: State, member: Member) -> Sequence[Piece]:
    return (state.curve(member) if member.curve else state.diagram(member)).moments.pieces


def _moments(
    member: Member, real: State, derivatives: Mapping[Unknown, State], x: Name
) -> Iterator[Line]:
    slopes = {X: _pieces(state, member)[0] for X, state in derivatives.items()}
    slopes = {X: piece for X, piece in slopes.items() if piece.shape}
    if member.curve:
        terms = add(Unknown(_derivative("M", X)) * X for X in slopes)
    else:
        lines = {X: (each.shape(ZERO), each.shape.derivative()(ZERO)) for X, each in slopes.items()}
        terms = add((factor(a) + factor(b) * Unknown(x)) * X for X, (a, b) in lines.items())
    along, pieces = ResultsAlong.of_a_state(real, member, "M"), _pieces(real, member)
    limits = along.limits([(piece.start, piece.stop) for piece in pieces], x)
    for piece, (start, stop) in zip(pieces, limits, strict=True):
        extent = Say("work.piece", start=Stated(start), stop=stop) if pieces[1:] else None
        yield Function(
            Name("M"),
            piece.shape,
            along.formula(piece.start, piece.stop),
            terms if slopes else None,
            extent,
        )
    for X, piece in slopes.items():
        proofs = ResultsAlong.of_a_state(derivatives[X], member, "M").formula(
            piece.start, piece.stop
        )
        yield Function(_derivative("M", X), piece.shape, proofs)


def _record_of_terms(works: Sequence[VirtualWork]) -> Record:
    """What is added for all but bending. A derivative stands for the small letter in each."""
    kinds = {term.kind for work in works for term in work.terms} - {"bending"}
    if kinds:
        yield Say("castigliano.small_letters")
        yield from record_of_formulas(works, leaving_out="bending")


class DummyLoad(UnitLoad):
    """The working for one movement, as the derivative of the energy with respect to a load Q."""

    by_formulas = False

    def record(self) -> Record:
        yield self.heading
        load = self.load
        way = {"H": "castigliano.right", "V": "castigliano.up"}.get(
            load.kind, "unit.clockwise" if load.sense > 0 else "unit.anticlockwise"
        )
        kind = "castigliano.dummy_couple" if load.kind == "M" else "castigliano.dummy_force"
        yield Say(kind, way=Say(way), joint=load.joint, name=self.symbol)
        if redundants := self.released.redundants:
            released = [describe_release(self.frame, each, signed=False) for each in redundants]
            yield Say("castigliano.released", released=released)
        yield from signs_of(self.frame)
        columns = [
            (Say("states.real"), StateForces(self.real)),
            (Say("states.unit", name=Name("Q")), StateForces(self.virtual, load)),
        ]
        yield table_of_states(Say("states.table"), columns)
        yield from record_of_lengths(self.real, {Unknown(Name("Q")): self.virtual})
        yield Say("castigliano.dummy_is_zero")
        yield from _record_of_terms([self.work])
        yield Lines(self.work.lines(in_full=True))


class Castigliano(ForceMethod):
    name = "castigliano"
    title = Say("castigliano.title")
    reason = Say("castigliano.reason")
    by_formulas = False
    uses_dummy_loads = True

    def record(self, detail: Detail) -> Record:
        yield from self.record_of_the_release()
        derivatives = dict(zip(self.unknowns, self.flexibilities.states, strict=True))
        for case in self.cases:
            yield from self.case_heading(case.solution)
            is_first = case is self.cases[0]
            if detail != "brief":
                yield from self.record_of_states([case], with_units=is_first, draws=False)
            if self.redundants and detail != "brief":
                yield from (
                    self.section(Say("castigliano.lengths_title")),
                    Say("castigliano.lengths"),
                )
                yield from record_of_lengths(case.loaded, derivatives)
            if self.redundants:
                yield from self._least_work(case, is_first, detail)
            yield from self.record_of_superposition(case, detail)

    def _least_work(self, case: Compatibility, is_first: bool, detail: Detail) -> Record:
        yield from (
            self.section(Say("castigliano.least_work_title")),
            Say("castigliano.least_work"),
        )
        if detail != "brief":
            works = list(self.flexibilities.works.values()) if is_first else []
            yield from _record_of_terms([*works, *case.gaps])
            yield from (NewParagraph(), Say("castigliano.integrals"))
            for n, work in enumerate([*case.gaps, *works]):
                yield Say("castigliano.for_a_term", name=work.name)
                yield Lines(work.lines(in_full=detail == "full" or not n))
        yield Say("castigliano.zero")
        yield from self.record_of_the_solution(case, detail)
