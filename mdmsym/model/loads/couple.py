"""A couple at one place on a member."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Self

from mdmsym.algebra import Scalar
from mdmsym.algebra.polynomial import Polynomial
from mdmsym.formulas import units
from mdmsym.formulas.handbook import FixedEndFormula, FixedEndTerm, term
from mdmsym.formulas.statements import Say
from mdmsym.formulas.steps import Datum, datum, looks_negative
from mdmsym.model.centreline import Centreline
from mdmsym.model.keys import AT, MEMBER, Key, Role
from mdmsym.model.load import MemberLoad
from mdmsym.model.load_parts import Bracket, CoupleShape, Cut, Resultant, Shape
from mdmsym.model.loads.wording import place_on

COUPLE = FixedEndFormula(
    "fixed.couple",
    lambda C, a, b, L: C * b * (2 * a - b) / L**2,
    lambda C, a, b, L: C * a * (2 * b - a) / L**2,
)


@dataclass(frozen=True)
class Couple(MemberLoad):
    type = "couple"
    noun = "couple"
    keys = (MEMBER, Key("M", Role.FORCE, units.MOMENT, required=True, turns=True), AT)

    M: Scalar
    at: Scalar

    def shapes(self, length: Scalar) -> Iterator[Shape]:
        yield CoupleShape(self.at, self.M)

    def brackets(self, line: Centreline) -> Iterator[Bracket]:
        yield Bracket(self.from_start(line, self.at), Polynomial.of(self.M))

    def resultants(self, line: Centreline, before: Cut | None = None) -> Iterator[Resultant]:
        at = self.from_start(line, self.at)
        if before is None or line.point.sign(before.at - at) > 0:
            yield Resultant(at, datum(self.M), None)

    def fixed_end_terms(self, line: Centreline, EI: Scalar) -> Iterator[FixedEndTerm]:
        a = self.from_start(line, self.at)
        yield from term(COUPLE, "C", self.M, a=a, b=line.length - a, L=line.length)

    def describe(self, length: Scalar) -> Say:
        is_reversed = looks_negative(self.M)
        return Say(
            "load.couple",
            size=Datum(-self.M if is_reversed else self.M, dimension=units.MOMENT),
            sense=Say("sense.anticlockwise" if is_reversed else "sense.clockwise"),
            place=place_on(self, self.at, length),
        )

    def mirrored(self, length: Scalar) -> Self:
        return replace(self, at=length - self.at)
