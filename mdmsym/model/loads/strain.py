"""Loads that strain a member and apply no force: a change of temperature, and a lack of fit."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass

from mdmsym.algebra import ONE, ZERO, Point, Scalar
from mdmsym.formulas import units
from mdmsym.formulas.handbook import FixedEndFormula, FixedEndTerm, term
from mdmsym.formulas.statements import Say
from mdmsym.formulas.steps import Datum, Formula, datum
from mdmsym.model.centreline import Centreline
from mdmsym.model.keys import MEMBER, Key, Role
from mdmsym.model.load import MemberLoad
from mdmsym.model.load_parts import Bracket, Cut, Resultant, Shape, StrainShape
from mdmsym.model.loads.wording import directed, length_of

GRADIENT = FixedEndFormula(
    "fixed.gradient",
    lambda EI, alpha, t, d: -(EI * alpha * t / d),
    lambda EI, alpha, t, d: EI * alpha * t / d,
)


@dataclass(frozen=True)
class StrainLoad(MemberLoad):
    """A load that applies no force. It only changes the shape that the member has when free."""

    def brackets(self, line: Centreline) -> Iterator[Bracket]:
        yield from ()

    def resultants(self, line: Centreline, before: Cut | None = None) -> Iterator[Resultant]:
        yield from ()

    def fixed_end_terms(self, line: Centreline, EI: Scalar) -> Iterator[FixedEndTerm]:
        yield from ()


@dataclass(frozen=True)
class Temperature(StrainLoad):
    """A rise of temperature, which is `uniform`, or has a `gradient` over the `depth`, or both.

    The gradient is the right-hand face's rise less the left-hand face's.
    """

    type = "temperature"
    noun = "change of temperature"
    keys = (
        MEMBER,
        Key("alpha", Role.EXPANSION, units.EXPANSION, required=True),
        Key("uniform", Role.TEMPERATURE, units.TEMPERATURE),
        Key("gradient", Role.TEMPERATURE, units.TEMPERATURE),
        Key("depth", Role.DEPTH, units.LENGTH),
    )

    alpha: Scalar
    uniform: Scalar = ZERO
    gradient: Scalar = ZERO
    depth: Scalar = ONE

    @classmethod
    def lacks(cls, given: Collection[str]) -> str | None:
        if "gradient" in given and "depth" not in given:
            return '"depth" is missing; a gradient needs the depth of the section'
        if "gradient" not in given and "uniform" not in given:
            return "no change of temperature is given; add any of uniform, gradient"
        return None

    def faults(self, length: Scalar, point: Point) -> Iterator[tuple[str, str]]:
        if point.sign(self.depth) <= 0:
            yield "depth", "the depth must be positive"

    def shapes(self, length: Scalar) -> Iterator[Shape]:
        curvature = self.alpha * self.gradient / self.depth
        yield StrainShape(self.alpha * self.uniform, curvature, "label.heated")

    def strain(self, line: Centreline) -> Scalar:
        return self.alpha * self.uniform

    def curvature(self, line: Centreline) -> Scalar:
        return self.alpha * self.gradient / self.depth * self.side(line)

    def written_extension(self, line: Centreline) -> Formula:
        return datum(self.alpha) * datum(self.uniform) * datum(line.length)

    def written_curvature(self, line: Centreline) -> Formula:
        return datum(self.alpha) * datum(self.gradient * self.side(line)) / datum(self.depth)

    def fixed_end_terms(self, line: Centreline, EI: Scalar) -> Iterator[FixedEndTerm]:
        difference = self.gradient * self.side(line)
        yield from term(GRADIENT, "t", difference, EI=EI, alpha=self.alpha, d=self.depth)

    def describe(self, length: Scalar) -> Say:
        rise, difference = (
            Datum(x, dimension=units.TEMPERATURE) for x in (self.uniform, self.gradient)
        )
        key = "load.heat_and_gradient" if self.uniform else "load.gradient"
        return Say(
            key if self.gradient else "load.heat",
            alpha=Datum(self.alpha, dimension=units.EXPANSION),
            rise=rise,
            difference=difference,
            depth=length_of(self.depth),
            start=self.on.near,
        )


@dataclass(frozen=True)
class Misfit(StrainLoad):
    """A member that was made too long by `length`, and is forced into place."""

    type = "misfit"
    noun = "lack of fit"
    keys = (MEMBER, Key("length", Role.MOVEMENT, units.LENGTH, required=True))

    length: Scalar

    def shapes(self, length: Scalar) -> Iterator[Shape]:
        yield StrainShape(self.length / length, ZERO, "label.misfit")

    def strain(self, line: Centreline) -> Scalar:
        return self.length / line.length

    def written_extension(self, line: Centreline) -> Formula:
        return datum(self.length)

    def describe(self, length: Scalar) -> Say:
        ways = ("load.too_long", "load.too_short")
        amount = directed("load.movement_of", self.length, units.LENGTH, ways)
        return Say("load.misfit", amount=amount or Say("load.to_length"))
