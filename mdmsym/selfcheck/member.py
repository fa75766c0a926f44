"""One member in numbers: its forces by statics, and its end slopes by integrating M/EI."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cache, cached_property, partial
from itertools import pairwise
from typing import NamedTuple, assert_never

from mdmsym.algebra.polynomial import Polynomial
from mdmsym.algebra.waves import mapped, waves_of, with_waves
from mdmsym.model import End, Frame, Member, MemberLoad, Segment
from mdmsym.model.load_parts import (
    CoupleShape,
    Direction,
    ForceShape,
    SpreadShape,
    StrainShape,
)
from mdmsym.selfcheck.numerics import NIL, points_to_integrate, to_decimal, to_scalar

_COMPASS = {"right": (1, 0), "up": (0, 1), "left": (-1, 0), "down": (0, -1)}
Flexibility = Callable[[Decimal], Decimal]
_THIRD = Decimal("0." + "3" * 60)


class Concentrated(NamedTuple):
    """A concentrated load on a member.

    At `x` from the start, it is a force `across` to the right, one `along`, and a clockwise couple.
    """

    x: Decimal
    across: Decimal
    along: Decimal
    couple: Decimal = NIL


@dataclass(frozen=True)
class _Spread:
    start: Decimal
    stop: Decimal
    intensity: Callable[[Decimal], Decimal]
    across: Decimal
    along: Decimal
    is_straight: bool

    def places(self, start: Decimal, stop: Decimal) -> list[tuple[Decimal, Decimal]]:
        return points_to_integrate(self.intensity, start, stop, self.is_straight)

    def before(self, x: Decimal) -> Iterator[Concentrated]:
        if x > self.start:
            for at, weight in self.places(self.start, min(x, self.stop)):
                force = self.intensity(at) * weight
                yield Concentrated(at, force * self.across, force * self.along)


class LoadedMember:
    """A member with its loads, each with a factor. Call its methods under `long_decimals`."""

    def __init__(
        self, frame: Frame, member: Member, loads: Iterable[tuple[MemberLoad, Decimal]]
    ) -> None:
        self.frame, self.member = frame, member
        self.number = partial(to_decimal, frame.point)
        chord = frame.chord(member.ends[0])
        dx, dy = self.number(chord.x), self.number(chord.y)
        self.length = (dx * dx + dy * dy).sqrt()
        self.axis = dx / self.length, dy / self.length
        self.normal = self.axis[1], -self.axis[0]
        self.extent = self.length
        """The range of its own coordinate."""
        self.strain = self.curvature = NIL
        self.slopes_per_tension = [NIL, NIL]
        springs = (member.spring_at(joint) for joint in member.ends[0])
        self.springs = [NIL if k is None else 1 / self.number(k) for k in springs]
        """The flexibility of the joint between each end and its node."""
        self.axial_flexibility = NIL if member.EA is None else self.length / self.number(member.EA)
        self.shearing = NIL if member.GA is None else 1 / self.number(member.GA)
        self._concentrated: list[Concentrated] = []
        self._spread: list[_Spread] = []
        for load, factor in loads:
            self._add(load, factor)

    def _add(self, load: MemberLoad, factor: Decimal) -> None:
        side = 1 if load.on.near == self.member.start else -1

        def turned(x: Decimal) -> Decimal:
            return x if side > 0 else self.length - x

        for shape in load.shapes(self.frame.length(load.on)):
            match shape:
                case ForceShape(at, size, direction):
                    force = self.number(size) * factor
                    across, along = (x * force for x in self._resolved(direction, side))
                    self._concentrated.append(Concentrated(turned(self.number(at)), across, along))
                case CoupleShape(at, moment):
                    couple = Concentrated(
                        turned(self.number(at)), NIL, NIL, self.number(moment) * factor
                    )
                    self._concentrated.append(couple)
                case SpreadShape():
                    self._spread.append(self._spread_of(shape, factor, side, turned))
                case StrainShape(strain, curvature):
                    self.strain += self.number(strain) * factor
                    self.curvature += self.number(curvature) * side * factor
                case _:
                    assert_never(shape)

    def _resolved(self, direction: Direction, side: int) -> tuple[Decimal, Decimal]:
        """The parts of a unit force that are across the member and along it."""
        if direction == "normal":
            return Decimal(side), NIL
        x, y = _COMPASS[direction]
        return x * self.normal[0] + y * self.normal[1], x * self.axis[0] + y * self.axis[1]

    def _spread_of(
        self, shape: SpreadShape, factor: Decimal, side: int, turned: Callable[[Decimal], Decimal]
    ) -> _Spread:
        across, along = self._resolved(shape.direction, side)
        factor *= abs(across) if shape.projected else 1
        start, stop = sorted(turned(self.number(x)) for x in (shape.start, shape.stop))
        in_numbers = mapped(shape.intensity, self.frame.point.number)
        coefficients = list(map(self.number, in_numbers.coefficients))
        waves = with_waves(Polynomial(), waves_of(in_numbers))

        @cache
        def intensity(x: Decimal) -> Decimal:
            value = NIL
            for coefficient in reversed(coefficients):
                value = value * turned(x) + coefficient
            return value + self.number(waves(to_scalar(turned(x)))) if waves else value

        is_straight = len(coefficients) <= 2 and not waves
        return _Spread(start, stop, intensity, across * factor, along * factor, is_straight)

    def coordinate(self, end: End, distance: Decimal, by_angle: bool) -> Decimal:
        """Its own coordinate, at a distance from one of its ends."""
        return distance if end.near == self.member.start else self.length - distance

    def resolved(self, index: int, shear: Decimal, tension: Decimal) -> tuple[Decimal, Decimal]:
        """The shear and the tension at one end, from those across and along the chord."""
        return shear, tension

    def along_the_chord(self, shear: Decimal, tension: Decimal) -> Decimal:
        """The tension along the chord, from the shear and the tension at the start."""
        return tension

    def free_growth(self, moments: tuple[Decimal, Decimal]) -> Decimal:
        """The growth of its chord while it has no mean tension."""
        return self.strain * self.length

    def actions_before(self, x: Decimal) -> list[Concentrated]:
        concentrated = [action for action in self._concentrated if action.x < x]
        return concentrated + [action for load in self._spread for action in load.before(x)]

    @cached_property
    def actions(self) -> list[Concentrated]:
        """All of its loads, those at its very ends included."""
        return self._concentrated + [x for load in self._spread for x in load.before(load.stop)]

    def shears(self, moments: tuple[Decimal, Decimal]) -> tuple[Decimal, Decimal]:
        """The end shears, from moments about the far end and then from the forces across it."""
        first = -(sum(moments) + _moment_of(self.actions, self.length)) / self.length
        return first, first - sum(action.across for action in self.actions)

    def moment_at(self, x: Decimal, moment: Decimal, shear: Decimal) -> Decimal:
        """The sagging moment at x, from the `moment` and the `shear` at the start."""
        return moment + shear * x + _moment_of(self.actions_before(x), x)

    def shear_at(self, x: Decimal, shear: Decimal) -> Decimal:
        """The shear at x, from the `shear` at the start."""
        return shear - sum(action.across for action in self.actions_before(x))

    def tension_at(self, x: Decimal, tension: Decimal) -> Decimal:
        """The tension at x, from the `tension` at the start."""
        return tension - sum(action.along for action in self.actions_before(x))

    @property
    def mean_loss_of_tension(self) -> Decimal:
        """How far the mean tension falls short of that at the start, by the loads along it."""
        return sum((x.along * (1 - x.x / self.length) for x in self.actions), NIL)

    def offset_at(self, x: Decimal, moment: Decimal, shear: Decimal) -> Decimal:
        """How far the member at x has moved to the left by its own strains: ∫[κ(x − s) − γ]ds."""
        offset = self.curvature * x * x / 2 - self._sheared(x, shear, self.actions_before(x))
        for at, flexibility, of_loads in self._samples_before(x):
            offset += (moment + shear * at + of_loads) * flexibility * (x - at)
        return offset

    def _sheared(self, x: Decimal, shear: Decimal, actions: Iterable[Concentrated]) -> Decimal:
        """The integral of the shear strain γ up to x, from the `shear` at the start."""
        if not self.shearing:
            return NIL
        return (shear * x - sum(each.across * (x - each.x) for each in actions)) * self.shearing

    def turn_at(self, x: Decimal, moment: Decimal, shear: Decimal) -> Decimal:
        """How far the member at x has turned anticlockwise from its start: ∫κ(s)ds."""
        samples = self._samples_before(x)
        return self.curvature * x + sum((moment + shear * at + m) * f for at, f, m in samples)

    def growth_at(self, x: Decimal, tension: Decimal) -> Decimal:
        """How much the length up to x has grown, from the `tension` at the start."""
        pull = tension * x - sum(each.along * (x - each.x) for each in self.actions_before(x))
        return self.strain * x + pull * self.axial_flexibility / self.length

    def energy(self, moments: tuple[Decimal, Decimal], tension: Decimal) -> Decimal:
        """The strain energy of its bending, shear and stretching, and of its end springs."""
        shear, start = self.shears(moments)[0], NIL
        twice = sum((m * m * spring for m, spring in zip(moments, self.springs, strict=True)), NIL)
        for length, segment in self.frame.segments(self.member):
            stop = start + self.number(length)
            flexibility = self._flexibility(segment, start, stop)

            def density(
                x: Decimal, bends: bool = not segment.is_rigid, of: Flexibility = flexibility
            ) -> Decimal:
                axial = self.tension_at(x, tension) ** 2 * self.axial_flexibility / self.length
                others = axial + self.shear_at(x, shear) ** 2 * self.shearing
                return others + (
                    self.moment_at(x, moments[0], shear) ** 2 * of(x) if bends else NIL
                )

            for a, b in pairwise([start, *(x for x in self.breaks if start < x < stop), stop]):
                twice += sum(
                    density(x) * weight for x, weight in points_to_integrate(density, a, b)
                )
            start = stop
        return twice / 2

    @cached_property
    def breaks(self) -> list[Decimal]:
        """The ends, and the places between them where a load acts, starts or stops."""
        places = {action.x for action in self._concentrated}
        places |= {x for load in self._spread for x in (load.start, load.stop)}
        return [NIL, *sorted(x for x in places if 0 < x < self.length), self.length]

    @cached_property
    def _samples(self) -> list[tuple[Decimal, Decimal, Decimal]]:
        return self._samples_before(self.length)

    def _samples_before(self, limit: Decimal) -> list[tuple[Decimal, Decimal, Decimal]]:
        """Each place of the quadrature: its x, its weight over EI, and the loads' moment there."""
        samples, start = [], NIL
        for length, segment in self.frame.segments(self.member):
            stop = start + self.number(length)
            flexibility, last = self._flexibility(segment, start, stop), min(stop, limit)
            cuts = [start, *(x for x in self.breaks if start < x < last), last]
            for a, b in () if segment.is_rigid or last <= start else pairwise(cuts):
                for x, weight in self._places(flexibility, a, b):
                    of_loads = _moment_of(self.actions_before(x), x)
                    samples.append((x, weight * flexibility(x), of_loads))
            start = stop
        return samples

    def _places(
        self, flexibility: Callable[[Decimal], Decimal], start: Decimal, stop: Decimal
    ) -> list[tuple[Decimal, Decimal]]:
        """The places of a quadrature: as many as the section needs, or the load if that is more."""
        loads = [x.places(start, stop) for x in self._spread if x.start < stop and start < x.stop]
        return max([points_to_integrate(flexibility, start, stop), *loads], key=len)

    def _flexibility(
        self, segment: Segment, start: Decimal, stop: Decimal
    ) -> Callable[[Decimal], Decimal]:
        """The function 1/EI, where EI goes as the cube of the depth."""
        first, last = self.number(segment.EI_start), self.number(segment.EI_end)
        if first == last:
            return lambda _: 1 / first
        if last < first:
            first, last, start, stop = last, first, stop, start
        deepening, order = (last / first) ** _THIRD - 1, 2 if segment.is_parabolic else 1
        return lambda x: (
            1 / (first * (1 + deepening * ((x - start) / (stop - start)) ** order) ** 3)
        )

    def slopes(self, moments: tuple[Decimal, Decimal]) -> tuple[Decimal, Decimal]:
        """The clockwise rotations of the ends from the chord: ∫κ(1 − x/L)dx and −∫κ(x/L)dx."""
        shear = self.shears(moments)[0]
        area = lever = NIL
        for x, flexibility, of_loads in self._samples:
            bending = (moments[0] + shear * x + of_loads) * flexibility
            area, lever = area + bending, lever + bending * x / self.length
        thermal = self.curvature * self.length / 2
        sheared = self._sheared(self.length, shear, self.actions) / self.length
        return area - lever + thermal - sheared, -lever - thermal - sheared

    @cached_property
    def flexibilities(self) -> tuple[Decimal, Decimal]:
        """The slope of each end under a unit moment there. It turns a misfit into a moment."""
        parts = [(x / self.length, flexibility) for x, flexibility, _ in self._samples]
        first, last = (spring + self.shearing / self.length for spring in self.springs)
        return (
            sum(((1 - part) ** 2 * flexibility for part, flexibility in parts), first),
            sum((part**2 * flexibility for part, flexibility in parts), last),
        )


def _moment_of(actions: Iterable[Concentrated], x: Decimal) -> Decimal:
    """The sagging moment that loads before a section cause there."""
    return sum((action.couple - action.across * (x - action.x) for action in actions), NIL)
