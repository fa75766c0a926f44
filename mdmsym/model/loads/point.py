"""A force at one place on a member."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Self

from mdmsym.algebra import ONE, ZERO, Scalar, cos, sin
from mdmsym.algebra.polynomial import Polynomial
from mdmsym.formulas import units
from mdmsym.formulas.handbook import FixedEndFormula, FixedEndTerm, term
from mdmsym.formulas.statements import Say
from mdmsym.formulas.steps import Datum, datum
from mdmsym.model.centreline import Centreline
from mdmsym.model.keys import ANGLE, AT, DIRECTION, MEMBER, Key, Role
from mdmsym.model.load import MemberLoad
from mdmsym.model.load_parts import Bracket, Cut, Direction, ForceShape, Resultant, Shape
from mdmsym.model.loads.wording import at_an_angle, direction_of, place_on
from mdmsym.model.parts import Vector

CENTRAL = FixedEndFormula("fixed.central", lambda P, L: -(P * L / 8), lambda P, L: P * L / 8)
POINT = FixedEndFormula(
    "fixed.point", lambda P, a, b, L: -(P * a * b**2 / L**2), lambda P, a, b, L: P * a**2 * b / L**2
)


@dataclass(frozen=True)
class PointLoad(MemberLoad):
    type = "point"
    noun = "point load"
    keys = (MEMBER, Key("P", Role.FORCE, units.FORCE, required=True), AT, DIRECTION, ANGLE)

    P: Scalar
    at: Scalar
    direction: Direction = "down"
    angle: Scalar = ZERO
    """The anticlockwise angle from x. A load that has one has the direction "right"."""

    def shapes(self, length: Scalar) -> Iterator[Shape]:
        if not self.angle:
            yield ForceShape(self.at, self.P, self.direction)
            return
        parts: dict[Direction, Scalar] = {"right": cos(self.angle), "up": sin(self.angle)}
        yield from (ForceShape(self.at, self.P * x, way) for way, x in parts.items() if x)

    def _unit(self, line: Centreline) -> Vector:
        if self.angle:
            return Vector(cos(self.angle), sin(self.angle))
        return self.unit_force(line, self.direction)

    def brackets(self, line: Centreline) -> Iterator[Bracket]:
        at, force = self.from_start(line, self.at), self._unit(line) * self.P
        moment = Polynomial.of(at, -ONE) * force.dot(line.normal)
        yield Bracket(at, moment, Polynomial.of(-force.dot(line.axis)))

    def resultants(self, line: Centreline, before: Cut | None = None) -> Iterator[Resultant]:
        at = self.from_start(line, self.at)
        if before is None or line.point.sign(before.at - at) > 0:
            yield Resultant(at, datum(self.P), self._unit(line))

    def fixed_end_terms(self, line: Centreline, EI: Scalar) -> Iterator[FixedEndTerm]:
        a, L = self.from_start(line, self.at), line.length
        across = self._unit(line).dot(line.normal)
        share = line.point.abs(across)
        if 2 * a == L:
            yield from term(CENTRAL, "P", self.P * across, share, L=L)
        elif a and a != L:
            yield from term(POINT, "P", self.P * across, share, a=a, b=L - a, L=L)

    def describe(self, length: Scalar) -> Say:
        return Say(
            "load.point",
            size=Datum(self.P, dimension=units.FORCE),
            direction=at_an_angle(self.angle)
            if self.angle
            else direction_of(self.on, self.direction),
            place=place_on(self, self.at, length),
        )

    def mirrored(self, length: Scalar) -> Self:
        return replace(self, at=length - self.at)
