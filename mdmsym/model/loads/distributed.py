"""Loads that are spread over a length: uniformly, or varying in a straight line."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Self

from mdmsym.algebra import ONE, ZERO, Point, Scalar
from mdmsym.algebra.polynomial import Polynomial
from mdmsym.formulas import units
from mdmsym.formulas.handbook import FixedEndFormula, FixedEndTerm, term
from mdmsym.formulas.statements import Blank, Say
from mdmsym.formulas.steps import Datum, Formula, datum, factor
from mdmsym.model.centreline import Centreline
from mdmsym.model.keys import DIRECTION, MEMBER, Key, Role
from mdmsym.model.load import MemberLoad
from mdmsym.model.load_parts import Bracket, Cut, Direction, Resultant, Shape, SpreadShape
from mdmsym.model.loads.wording import direction_of, distance_of, measured


def _triangle(a: Formula, b: Formula, c: Formula) -> Formula:
    return a * b**2 + c**2 * (a - 2 * b) / 18


UNIFORM = FixedEndFormula(
    "fixed.uniform", lambda w, L: -(w * L**2 / 12), lambda w, L: w * L**2 / 12
)
RISING = FixedEndFormula(
    "fixed.triangular", lambda w, L: -(w * L**2 / 30), lambda w, L: w * L**2 / 20
)
FALLING = FixedEndFormula(
    "fixed.triangular", lambda w, L: -(w * L**2 / 20), lambda w, L: w * L**2 / 30
)
PART_UNIFORM = FixedEndFormula(
    "fixed.part_uniform",
    lambda w, c, a, b, L: -(w * c / L**2 * (a * b**2 + c**2 * (a - 2 * b) / 12)),
    lambda w, c, a, b, L: w * c / L**2 * (b * a**2 + c**2 * (b - 2 * a) / 12),
)
PART_RISING = FixedEndFormula(
    "fixed.part_triangular",
    lambda w, c, a, b, L: -(w * c / (2 * L**2) * (_triangle(a, b, c) - c**3 / 135)),
    lambda w, c, a, b, L: w * c / (2 * L**2) * (_triangle(b, a, c) + c**3 / 135),
)
PART_FALLING = FixedEndFormula(
    "fixed.part_triangular",
    lambda w, c, a, b, L: -(w * c / (2 * L**2) * (_triangle(a, b, c) + c**3 / 135)),
    lambda w, c, a, b, L: w * c / (2 * L**2) * (_triangle(b, a, c) - c**3 / 135),
)
EXTENT = (
    Key("from", Role.LENGTH, units.LENGTH, attribute="start"),
    Key("to", Role.LENGTH, units.LENGTH, attribute="stop"),
    DIRECTION,
    Key("projected", holds="flag"),
)


def intensity_key(name: str) -> Key:
    return Key(name, Role.INTENSITY, units.INTENSITY, required=True)


@dataclass(frozen=True)
class SpreadLoad(MemberLoad):
    """A load that is spread from `start` to `stop`, which is the member's far end if None."""

    noun = "distributed load"

    start: Scalar = field(default=ZERO, kw_only=True)
    stop: Scalar | None = field(default=None, kw_only=True)
    direction: Direction = field(default="down", kw_only=True)
    projected: bool = field(default=False, kw_only=True)

    def stop_on(self, length: Scalar) -> Scalar:
        return length if self.stop is None else self.stop

    def faults(self, length: Scalar, point: Point) -> Iterator[tuple[str, str]]:
        if point.sign(self.stop_on(length) - self.start) <= 0:
            yield "from", 'the load must start before it stops, so "from" must be less than "to"'

    def brackets_of(
        self, line: Centreline, start: Scalar, stop: Scalar, w: Polynomial
    ) -> Iterator[Bracket]:
        """The brackets of an intensity `w` between two places.

        The load runs on to the end of the member, and its opposite begins where it stops.
        """
        unit = self.unit_force(line, self.direction, self.projected)
        for x, shape in [(start, -w)] if stop == line.length else [(start, -w), (stop, w)]:
            summed = shape.integral(x)
            moment = summed.integral(x) * unit.dot(line.normal)
            yield Bracket(x, moment, summed * unit.dot(line.axis))

    def projection(self, line: Centreline) -> Scalar:
        """The length that is loaded, for each unit of the member's own length."""
        across = self.unit_force(line, self.direction).dot(line.normal)
        return line.point.abs(across) if self.projected else ONE

    def _wording(self, length: Scalar) -> dict[str, Blank]:
        """The blanks `direction` and `extent` of its sentence."""
        direction = direction_of(self.on, self.direction)
        if self.projected and self.direction != "normal":
            is_vertical = self.direction in ("up", "down")
            key = "direction.on_plan" if is_vertical else "direction.on_elevation"
            direction = Say(key, direction=direction)
        elif self.measure != "along":
            direction = Say("direction.on_the_curve", direction=direction)
        extent = Say("extent.whole")
        if self.start or self.stop_on(length) != length:
            start, stop = distance_of(self, self.start), measured(self, self.stop_on(length))
            extent = Say("extent.part", start=start, stop=stop, joint=self.on.near)
        return {"direction": direction, "extent": extent}


@dataclass(frozen=True)
class StraightLoad(SpreadLoad):
    """A load whose diagram is a trapezoid: a rectangle and a triangle, or else two triangles."""

    @property
    @abstractmethod
    def intensities(self) -> tuple[Scalar, Scalar]:
        """The intensity where the load starts, and where it stops."""

    def shapes(self, length: Scalar) -> Iterator[Shape]:
        (first, last), stop = self.intensities, self.stop_on(length)
        slope = (last - first) / (stop - self.start)
        intensity = Polynomial.of(first - slope * self.start, slope)
        yield SpreadShape(self.start, stop, intensity, self.direction, self.projected)

    def _corners(self, line: Centreline) -> list[tuple[Scalar, Scalar]]:
        """The place and the intensity at each end of the load, in the member's own order."""
        places = (self.from_start(line, x) for x in (self.start, self.stop_on(line.length)))
        return list(zip(places, self.intensities, strict=True))[:: self.side(line)]

    def brackets(self, line: Centreline) -> Iterator[Bracket]:
        (a, w1), (b, w2) = self._corners(line)
        slope = (w2 - w1) / (b - a)
        yield from self.brackets_of(line, a, b, Polynomial.of(w1 - slope * a, slope))

    def resultants(self, line: Centreline, before: Cut | None = None) -> Iterator[Resultant]:
        (a, w1), (b, w2) = self._corners(line)
        if before is not None and line.point.sign(before.at - a) <= 0:
            return
        if before is not None and line.point.sign(b - before.at) >= 0:
            yield from self._resultants_up_to(before, line)
            return
        unit, share = self.unit_force(line, self.direction), self.projection(line)
        run = datum((b - a) * share) if b - a == line.length else datum(b - a) * factor(share)
        if w1 == w2:
            yield Resultant((a + b) / 2, datum(w1) * run, unit, is_concentrated=False)
            return
        for w, centroid in ((w1, (2 * a + b) / 3), (w2, (a + 2 * b) / 3)):
            if w:
                yield Resultant(centroid, datum(w) * run / 2, unit, is_concentrated=False)

    def _resultants_up_to(self, cut: Cut, line: Centreline) -> Iterator[Resultant]:
        """The load before a cut: a rectangle of the first intensity, and a triangle of the rest."""
        (a, w1), (b, w2) = self._corners(line)
        unit, share = self.unit_force(line, self.direction), factor(self.projection(line))
        run, whole = cut.distance_from(a), datum(b - a)
        if w1:
            w = datum(w1) * share
            yield Resultant((a + cut.at) / 2, w * run, unit, False, w * run**2 / 2)
        if w2 != w1:
            w = (datum(w2) - datum(w1)) * share
            size, moment = w * run**2 / (2 * whole), w * run**3 / (6 * whole)
            yield Resultant((a + 2 * cut.at) / 3, size, unit, False, moment)

    def fixed_end_terms(self, line: Centreline, EI: Scalar) -> Iterator[FixedEndTerm]:
        (start, w1), (stop, w2) = self._corners(line)
        across = self.unit_force(line, self.direction, self.projected).dot(line.normal)
        share, c, L = line.point.abs(across), stop - start, line.length
        if abs(line.point.value(w2)) >= abs(line.point.value(w1)):
            parts = [(UNIFORM, PART_UNIFORM, w1, c / 2), (RISING, PART_RISING, w2 - w1, 2 * c / 3)]
        else:
            parts = [(UNIFORM, PART_UNIFORM, w2, c / 2), (FALLING, PART_FALLING, w1 - w2, c / 3)]
        for whole, partial, w, centre in parts:
            if c == L:
                yield from term(whole, "w", w * across, share, L=L)
            else:
                a = start + centre
                yield from term(partial, "w", w * across, share, c=c, a=a, b=L - a, L=L)

    def mirrored(self, length: Scalar) -> Self:
        is_symmetric = self.start == length - self.stop_on(length)
        if is_symmetric and len(set(self.intensities)) == 1:
            return self
        return replace(
            self._reversed(), start=length - self.stop_on(length), stop=length - self.start
        )

    def _reversed(self) -> Self:
        return self


def _intensity(value: Scalar) -> Datum:
    return Datum(value, dimension=units.INTENSITY)


@dataclass(frozen=True)
class UniformLoad(StraightLoad):
    type = "udl"
    keys = (MEMBER, intensity_key("w"), *EXTENT)

    w: Scalar

    @property
    def intensities(self) -> tuple[Scalar, Scalar]:
        return self.w, self.w

    def describe(self, length: Scalar) -> Say:
        return Say("load.uniform", size=_intensity(self.w), **self._wording(length))


@dataclass(frozen=True)
class LinearLoad(StraightLoad):
    type = "linear"
    keys = (MEMBER, intensity_key("w1"), intensity_key("w2"), *EXTENT)

    w1: Scalar
    w2: Scalar

    @property
    def intensities(self) -> tuple[Scalar, Scalar]:
        return self.w1, self.w2

    def describe(self, length: Scalar) -> Say:
        sizes = {"first": _intensity(self.w1), "last": _intensity(self.w2)}
        return Say("load.linear", start=self.on.near, **sizes, **self._wording(length))

    def _reversed(self) -> Self:
        return replace(self, w1=self.w2, w2=self.w1)
