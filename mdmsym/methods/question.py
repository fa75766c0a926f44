"""The working that leads from a solution's end moments to the answer for one quantity."""

from collections.abc import Iterator
from dataclasses import replace

from mdmsym.algebra import ZERO, Scalar
from mdmsym.algebra.waves import waves_of
from mdmsym.analysis import Solution
from mdmsym.analysis.energy import Stored, stored_in
from mdmsym.formulas import units
from mdmsym.formulas.statements import Say, Stated
from mdmsym.formulas.steps import Found, Name, Step, add, datum, number
from mdmsym.methods.castigliano import DummyLoad
from mdmsym.methods.method import Working
from mdmsym.methods.record import (
    Column,
    Integral,
    Item,
    Line,
    Lines,
    Listing,
    Noted,
    Once,
    Record,
    Section,
    TableRow,
)
from mdmsym.methods.steps.curves import CurvedMovement, integral_of, place_in_a_table
from mdmsym.methods.steps.integration import Integration, record_of_functions
from mdmsym.methods.steps.member_forces import MemberForces
from mdmsym.methods.steps.reactions import ARROWS
from mdmsym.methods.unit_load import UnitLoad, unit_loads
from mdmsym.model import End, Member, Quantity
from mdmsym.selfcheck.findings import ProvedFinding
from mdmsym.selfcheck.results import ResultsAlong, result

_WHY_THERE = {
    "M": "ask.zero_shear",
    "V": "ask.zero_load",
    "dy": "ask.zero_slope",
    "theta": "ask.zero_moment",
}


class QuestionSteps:
    """The steps that follow one `working`. A step that several answers need is shown once."""

    def __init__(self, working: Working) -> None:
        self.solution: Solution = working.solutions[0]
        self.working, self.frame = working, working.frame
        self.forces = MemberForces(
            self.solution, working.finds_reactions, 2, working.finds_elastic_forces
        )
        self.x = self.forces.letter
        self.unit_loads: dict[Quantity, UnitLoad] = {}

    def record_of_unit_loads(self, proved: ProvedFinding) -> Record:
        """The movements of joints that an answer is, or that it needs."""
        quantity = self._simplest(proved.finding.found.quantity)
        if not quantity.is_a_movement:
            return
        needed = [replace(quantity, written=quantity.name_in(self.frame))]
        if quantity.section is not None and self._member_of(quantity).curve:
            needed = list(CurvedMovement(self.solution, quantity).of_the_start)
        elif quantity.section is not None:
            needed = list(self._integration(quantity).movements_needed(quantity.kind))
        new = [each for each in needed if each not in self.unit_loads and not self._is_held(each)]
        way = DummyLoad if self.working.uses_dummy_loads else UnitLoad
        for each in unit_loads(self.solution, new, self.working.options.sense, way):
            self.unit_loads[each.movement] = each
            yield from each.record()

    def _simplest(self, quantity: Quantity) -> Quantity:
        """A movement at the very end of a member as that of its joint, and else the quantity."""
        if quantity.is_a_movement and isinstance(end := quantity.where, End):
            for near, x in ((end, ZERO), (end.opposite, self.frame.reach(end, quantity.by_angle))):
                is_joined = not self.frame.turns_apart(near) and near not in self.solution.slides
                if quantity.section == x and is_joined:
                    return Quantity(quantity.kind, near.near)
        return quantity

    def record(self, proved: ProvedFinding) -> Record:
        """The remaining steps. There are none if the answer has been reached already."""
        quantity = proved.finding.found.quantity
        if quantity.kind == "U":
            yield from self._energy(proved)
        elif quantity.section is not None:
            yield from self._at_a_section(proved)
        elif isinstance(quantity.where, str) and not quantity.is_a_movement:
            yield from self._reaction(quantity)
        elif isinstance(end := quantity.where, End) and self._member_of(quantity).curve:
            body = self.forces.curves[self._member_of(quantity)]
            yield from body.record_of_an_end(end) if quantity.kind in ("V", "N") else ()
        elif isinstance(quantity.where, End) and quantity.kind == "V":
            yield self._shears(self.frame.member_of[quantity.where])
        elif quantity.kind == "N":
            yield from self._axial_forces()

    def _member_of(self, quantity: Quantity) -> Member:
        return self.frame.member_of[End(*quantity.where)]

    def _is_held(self, movement: Quantity) -> bool:
        return (
            isinstance(movement.where, str)
            and movement.way in self.frame.support(movement.where).holds
        )

    def _shears(self, member: Member) -> Once:
        body = self.forces.bodies[member]
        items: list[Item] = [
            Say("ask.shears", member=member.ends[0], joint=member.end),
            Lines([body.shear, body.far_shear]),
        ]
        return Once((self.solution, "shears", member), items)

    def _moments(self, member: Member) -> Record:
        if body := self.forces.curves.get(member):
            yield Once((self.solution, "curve", member), list(body.record_of_the_curve()))
            yield Once((self.solution, "moments", member), list(body.record_of_moments()))
            return
        yield self._shears(member)
        intro = Say("ask.moment_along", member=member.ends[0], joint=member.start, x=self.x)
        functions = record_of_functions(self.solution, member, "M", self.x)
        yield Once((self.solution, "moments", member), [intro, *functions])

    def _axial_forces(self) -> Record:
        if self.forces.has_axial_forces and self.forces.joints.axial_forces:
            yield from map(self._shears, self.forces.beams)
            yield Once((self.solution, "axial"), self.forces.record_of_axial_forces("standard"))

    def _reaction(self, quantity: Quantity) -> Record:
        step = self.forces.joints.reactions().get((quantity.joint, quantity.way))
        if self.working.finds_reactions or step is None:
            return
        members = [self.frame.member_of[end] for end in self.frame.ends_at[quantity.joint]]
        if quantity.kind != "M":
            yield from (self._shears(member) for member in members if member in self.forces.beams)
            spans = (self.solution.structure.spans[x] for x in members if not x.curve)
            if any(span.axis.along(quantity.way) for span in spans):
                yield from self._axial_forces()
        yield Say("ask.reaction", joint=quantity.joint)
        yield Lines([Noted(step, arrows=ARROWS[quantity.way])])

    def _integration(self, quantity: Quantity) -> Integration:
        return Integration(self.solution, self._member_of(quantity), self.x)

    def _at_a_section(self, proved: ProvedFinding) -> Record:
        finding, found = proved.finding, proved.finding.found
        end, kind = End(*found.quantity.where), found.quantity.kind
        member = self.frame.member_of[end]
        is_reversed = end != member.ends[0]
        x = found.quantity.coordinate(self.frame)
        if len(finding.rivals) > 1 and finding.asked.is_along_members:
            yield self._table_of_rivals(proved)
        if (simplest := self._simplest(found.quantity)).section is None:
            yield Say("ask.at_the_joint", joint=simplest.joint)
            yield Lines([proved.value])
            return
        if member.curve:
            yield from self._on_a_curve(proved, member, x)
            return
        if kind == "N":
            yield from self._axial_forces()
        else:
            yield from [self._shears(member)] if kind == "V" else self._moments(member)
        if found.quantity.is_a_movement:
            integration = self._integration(found.quantity)
            yield Once((self.solution, "integrals", member), integration.record())
            yield from integration.record_of_the_piece(x)
        yield from self._place(proved, member, x)
        for value in filter(lambda each: each is not None, (found.value, finding.beyond)):
            assert value is not None
            is_exact = found.is_general and value.exact and x.exact
            if found.quantity.is_a_movement:
                lines = integration.at(kind, x, proved.name, value)
            else:
                tension = result(self.solution, Quantity("N", member.ends[0]))
                sign = -1 if is_reversed and kind == "M" else 1
                lines = [self.forces.bodies[member].at(kind, x, proved.name, value, sign, tension)]
            yield Lines(lines if is_exact else self._to_the_digits_of(lines, value))

    def _on_a_curve(self, proved: ProvedFinding, member: Member, x: Scalar) -> Record:
        found, body = proved.finding.found, self.forces.curves[member]
        kind = found.quantity.kind
        if kind in ("V", "N"):
            yield Once((self.solution, "curve", member), list(body.record_of_the_curve()))
            yield from body.record_of_resolving()
        else:
            yield from self._moments(member)
        yield from self._place(proved, member, x)
        for value in (each for each in (found.value, proved.finding.beyond) if each is not None):
            if found.quantity.is_a_movement:
                movement = CurvedMovement(self.solution, found.quantity)
                yield from movement.introduction()
                lines = movement.lines(proved.name, value)
            else:
                sign = -1 if found.quantity.where != member.ends[0] and kind == "M" else 1
                lines = body.at(kind, x, proved.name, value, sign)
            is_exact = found.is_general and value.exact and x.exact
            yield Lines(lines if is_exact else self._to_the_digits_of(lines, value))

    def _to_the_digits_of(self, lines: list[Line], value: Scalar) -> list[Line]:
        """The steps at a place that is known only as a number, and so may be out in a far digit."""
        *others, last = lines
        assert isinstance(last, Step)
        return [*others, replace(last, within=self.frame.point.abs(value) / 10**12)]

    def _place(self, proved: ProvedFinding, member: Member, x: Scalar) -> Record:
        """The sentence that says where the quantity is taken, and why there."""
        found, diagram = proved.finding.found, self.solution.along(member)
        kind, point = found.quantity.kind, self.frame.point
        along = ResultsAlong.of(self.solution, member, kind)
        flip = -1 if kind == "M" and found.quantity.where != member.ends[0] else 1
        place = along.place(x, along.ordinate(x, found.value * flip), self.x)
        breaks = [limit for piece in diagram.moments.pieces for limit in (piece.start, piece.stop)]
        if not proved.asked.is_along_members:
            yield Say("ask.at_the_section", x=Stated(place), joint=member.start)
        elif any(not point.sign(x - limit) for limit in breaks):
            yield Say("ask.at_a_break", x=Stated(place), joint=member.start)
        else:
            is_plain = kind != "dy" or (self.frame.is_a_beam and member.GA is None)
            is_plain &= kind == "M" or not member.curve
            key = _WHY_THERE.get(kind) if is_plain else None
            yield Say(key or "ask.turning_point", x=Stated(place))
        if flip < 0:
            yield Say("ask.other_face", joint=member.end)

    def _table_of_rivals(self, proved: ProvedFinding) -> Listing:
        rows = [
            TableRow(
                worst.quantity.where,
                [
                    place_in_a_table(proved.angle(worst) or proved.place(self.x, worst), worst),
                    proved.rival(worst),
                ],
            )
            for worst in proved.finding.rivals
        ]
        columns = [Column(self.x, units.LENGTH), Column(proved.name, proved.asked.dimension)]
        about = Say("ask.rivals", member=proved.finding.found.quantity.where)
        return Listing(about, Say("word.member"), columns, rows, independent=True)

    def _energy(self, proved: ProvedFinding) -> Record:
        parts: dict[End | str, list[Stored]] = {}
        for each in stored_in(self.solution):
            parts.setdefault(each.place, []).append(each)
        straight = (x for each in parts.values() for x in each if not x.work)
        kinds = {(bool(x.portion), x.force.kind) for x in straight}
        yield from [Say("energy.curve")] if self.frame.curves else ()
        yield from [Say("energy.bending")] if (True, "M") in kinds else ()
        yield from [Say("energy.shear")] if (True, "V") in kinds else ()
        yield from [Say("energy.axial")] if (True, "N") in kinds else ()
        yield from [Say("energy.springs")] if any(not x for x, _ in kinds) else ()
        yield from self._axial_forces() if (True, "N") in kinds and not self.frame.is_truss else ()
        sums = []
        for place, stored in parts.items():
            if any(x.work or (x.portion and x.force.kind != "N") for x in stored):
                yield Section(Say("word.member_named", member=place), 2)
                yield from self._moments(self.frame.member_of[End(*place)])
            lines = list(self._lines_of(place, stored))
            terms = [line.result if isinstance(line, Integral) else line for line in lines]
            sums.append(
                terms[0] if len(terms) == 1 else Step(Name("U", place), add(terms), units.MOMENT)
            )
            yield Lines([*lines, *sums[-1:][: len(terms) - 1]])
        yield Say("energy.sum")
        yield Lines([Step(Name("U"), add(sums), units.MOMENT, agrees_with=proved.value.value)])

    def _lines_of(self, place: End | str, stored: list[Stored]) -> Iterator[Integral | Step]:
        for count, each in enumerate(stored, 1):
            name = Name("U", place, *([f"part {count}"] if len(stored) > 1 else []))
            piece, stiffness = each.portion, each.stiffness
            if each.work:
                span = self.solution.curve(self._member_of(each.force)).loads.span
                yield integral_of(each.work, span, Found(each.value, name, units.MOMENT), True)
                continue
            if piece and (each.force.kind == "M" or each.shape.degree > 0 or waves_of(each.shape)):
                value = Found(each.value, name, units.MOMENT)
                yield Integral(
                    value, (each.shape, each.shape), stiffness, piece.start, piece.stop, True
                )
                continue
            assert stiffness is not None
            force = number(each.shape(piece.start)) if piece else result(self.solution, each.force)
            length = datum(piece.stop - piece.start) if piece else 1
            formula = force**2 * length / (2 * datum(stiffness))
            yield Step(name, formula, units.MOMENT, agrees_with=each.value)
