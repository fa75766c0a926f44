"""One curved member in numbers: its geometry, its forces and its deformation, by quadrature.

Nothing here shares a formula with the solver's integrals. Points and forces are complex numbers,
and the geometry is found afresh from the joints. To its joints, the member is the straight one
along its chord, under loads that are moved onto that chord with their couples.
"""

import cmath
import math
from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from functools import cache, cached_property, partial
from itertools import pairwise
from typing import TypeAlias, assert_never

from mdmsym.algebra import Scalar
from mdmsym.algebra.zeros import bisect
from mdmsym.model import End, Frame, Member, MemberLoad, Vector
from mdmsym.model.load_parts import CoupleShape, Direction, ForceShape, SpreadShape, StrainShape
from mdmsym.model.loads.strain import Misfit
from mdmsym.selfcheck.member import Concentrated, LoadedMember
from mdmsym.selfcheck.numerics import NIL, gauss_points

_PLACES = 12
_MOST_PANELS = 200
_AT_AN_END = 1e-13
_COMPASS = {"right": 1, "up": 1j, "left": -1, "down": -1j}
Sums: TypeAlias = tuple[complex, ...]


def _moment(arm: complex, force: complex) -> float:
    """The clockwise moment of a force."""
    return -(arm.conjugate() * force).imag


def _dot(first: complex, second: complex) -> float:
    return (first.conjugate() * second).real


class _Running:
    """The integrals of some functions from 0 to any x. They are smooth between the `cuts`."""

    def __init__(self, functions: Callable[[float], Sums], cuts: Sequence[float]) -> None:
        self._functions, self._cuts = functions, cuts
        self._rule = [(float(x), float(w)) for x, w in gauss_points(NIL, Decimal(1), _PLACES)]
        self._sums: list[Sums] = [(0j,) * len(functions(cuts[1] / 2))]
        for index, stop in enumerate(cuts[1:]):
            self._sums.append(self._from(index, stop))

    def _from(self, index: int, x: float) -> Sums:
        start, sums = self._cuts[index], self._sums[index]
        for place, weight in self._rule if x > start else ():
            values = self._functions(start + (x - start) * place)
            sums = tuple(a + b * weight * (x - start) for a, b in zip(sums, values, strict=True))
        return sums

    def __call__(self, x: float) -> Sums:
        return self._from(max(0, bisect_right(self._cuts, x) - 1), x)


class _Geometry:
    """A curve's position from the member's start. Its x is an angle, or a horizontal distance."""

    def __init__(self, frame: Frame, member: Member) -> None:
        def place(at: Vector) -> complex:
            return complex(frame.point.float(at.x), frame.point.float(at.y))

        assert member.curve is not None
        curve, origin = member.curve, frame.joints[member.start]
        self.chord, self.is_a_circle = (
            place(frame.joints[member.end] - origin),
            curve.shape == "circle",
        )
        others = (name for name in curve.joints if name not in member.ends[0])
        other = place(frame.joints[next(others, member.start)] - origin)
        if not self.is_a_circle:
            self.way, self.extent = math.copysign(1, self.chord.real), abs(self.chord.real)
            rise = self.chord.imag / self.chord.real
            self.bend = (other.imag / other.real - rise) / (other.real - self.chord.real)
            self.slope = rise - self.bend * self.chord.real
            return
        if curve.centre is not None:
            self.centre = place(curve.centre - origin)
            self.way = math.copysign(1, ((self.centre - self.chord) / self.centre).imag)
        else:
            ratio = other / self.chord
            self.centre = self.chord * (ratio - abs(ratio) ** 2) / (2j * ratio.imag)
            self.way = math.copysign(1, ratio.imag)  # It bulges away from the other joints.
        self.extent = cmath.phase((self.centre - self.chord) / self.centre) * self.way % math.tau

    def position(self, x: float) -> complex:
        if self.is_a_circle:
            return self.centre * (1 - cmath.rect(1, self.way * x))
        run = self.way * x
        return complex(run, run * (self.slope + self.bend * run))

    def step(self, x: float) -> complex:
        """The change of position for each unit of x."""
        if self.is_a_circle:
            return -self.centre * cmath.rect(1, self.way * x) * 1j * self.way
        return complex(1, self.slope + 2 * self.bend * self.way * x) * self.way

    def turning(self, x: float) -> float:
        """The clockwise turn of the tangent for each unit of length."""
        change = self.step(x) * 1j * self.way if self.is_a_circle else 2j * self.bend
        return _moment(self.step(x), change) / abs(self.step(x)) ** 3

    @cached_property
    def folds(self) -> list[float]:
        """The places at which the tangent is level or upright."""
        places = [-self.slope / (2 * self.bend * self.way)] if not self.is_a_circle else []
        if self.is_a_circle:
            first = -cmath.phase(self.step(0)) * self.way % (math.pi / 2)
            places = [first + n * math.pi / 2 for n in range(4)]
        return [x for x in places if 1e-9 < x / self.extent < 1 - 1e-9]

    @property
    def panels(self) -> int:
        turn = self.extent * (1 if self.is_a_circle else 2 * abs(self.bend))
        return min(_MOST_PANELS, 2 + math.ceil(2 * turn))

    def at_horizontally(self, run: float) -> float:
        """The x that is this far across from the start."""
        whole = abs(self.chord.real)
        if not self.is_a_circle or not _AT_AN_END < run / whole < 1 - _AT_AN_END:
            return run / whole * self.extent
        return bisect(lambda x: abs(self.position(x).real) < run, 0.0, self.extent, 60)


class LoadedArc(LoadedMember):
    """A curved member with its loads. Its `length`, `axis` and tension are those of its chord."""

    def __init__(
        self, frame: Frame, member: Member, loads: Iterable[tuple[MemberLoad, Decimal]]
    ) -> None:
        self.geometry = geometry = _Geometry(frame, member)
        self._points: list[tuple[float, complex, float]] = []
        self._densities: list[tuple[float, float, Callable[[float], complex]]] = []
        self._breaks = {0.0, geometry.extent}
        self._thermal = [0.0, 0.0]
        super().__init__(frame, member, loads)
        self.extent = Decimal(geometry.extent)
        self._along = complex(*map(float, self.axis))
        even = (geometry.extent * n / geometry.panels for n in range(geometry.panels))
        self._cuts = sorted({*self._breaks, *geometry.folds, *even})
        self._spread_sums = _Running(self._spread_at, self._cuts)
        self._strained = cache(self._strains)
        self._loads_before = cache(self._sum_of_loads)
        *self.slopes_per_tension, self.axial_flexibility = self._ends((NIL, NIL), Decimal(1), False)

    def _x(self, end: End, distance: float, by_angle: bool) -> float:
        geometry, is_from_the_start = self.geometry, end.near == self.member.start
        if by_angle:
            return distance if is_from_the_start else geometry.extent - distance
        whole = abs(geometry.chord.real)
        return geometry.at_horizontally(distance if is_from_the_start else whole - distance)

    def _is_by_angle(self, by_angle: bool) -> bool:
        """Whether a place is an angle. On a member that turns back, only an angle can be given."""
        steps = map(self.geometry.step, self.geometry.folds)
        turns_back = any(abs(step.real) < abs(step.imag) for step in steps)
        return self.geometry.is_a_circle and (by_angle or turns_back)

    def coordinate(self, end: End, distance: Decimal, by_angle: bool) -> Decimal:
        return Decimal(self._x(end, float(distance), self._is_by_angle(by_angle)))

    def _add(self, load: MemberLoad, factor: Decimal) -> None:
        geometry, number = self.geometry, self.frame.point.float
        side, by_angle = (
            1 if load.on.near == self.member.start else -1,
            self._is_by_angle(load.by_angle),
        )

        def place(distance: Scalar) -> float:
            x = self._x(load.on, number(distance), by_angle)
            near = (each for each in self._breaks if abs(each - x) < _AT_AN_END * geometry.extent)
            self._breaks.add(x := next(near, x))
            return x

        for shape in load.shapes(self.frame.extent_of(load)):
            match shape:
                case ForceShape(at, size, direction):
                    way = self._direction(direction, side, x := place(at))
                    self._points.append((x, way * number(size) * float(factor), 0.0))
                case CoupleShape(at, moment):
                    self._points.append((place(at), 0j, number(moment) * float(factor)))
                case SpreadShape(start, stop):
                    first, last = sorted(map(place, (start, stop)))
                    sizes = [number(x) * float(factor) for x in shape.intensity.coefficients]
                    density = partial(self._density, shape, side, by_angle, sizes)
                    self._densities.append((first, last, density))
                case StrainShape(strain, curvature):
                    own = (
                        number(load.length) / self._arc_length()
                        if isinstance(load, Misfit)
                        else number(strain)
                    )
                    self._thermal[0] += own * float(factor)
                    self._thermal[1] += number(curvature) * side * float(factor)
                case _:
                    assert_never(shape)

    def _arc_length(self) -> float:
        geometry = self.geometry
        cuts = [geometry.extent * n / geometry.panels for n in range(geometry.panels + 1)]
        return _Running(lambda x: (abs(geometry.step(x)),), cuts)(cuts[-1])[0].real

    def _direction(self, direction: Direction, side: int, x: float) -> complex:
        step = self.geometry.step(x)
        return -1j * side * step / abs(step) if direction == "normal" else _COMPASS[direction]

    def _density(
        self, shape: SpreadShape, side: int, by_angle: bool, coefficients: list[float], x: float
    ) -> complex:
        """A distributed load's force for each unit of x."""
        geometry, way = self.geometry, self._direction(shape.direction, side, x)
        near = 0j if side > 0 else geometry.chord
        angle = x if side > 0 else geometry.extent - x
        distance = angle if by_angle else abs((geometry.position(x) - near).real)
        intensity, step = sum(c * distance**n for n, c in enumerate(coefficients)), geometry.step(x)
        return way * intensity * abs(_moment(step, way) if shape.projected else step)

    def _spread_at(self, x: float) -> Sums:
        force = sum((density(x) for a, b, density in self._densities if a < x < b), 0j)
        return force, _moment(self.geometry.position(x), force)

    def _sum_of_loads(self, x: float) -> tuple[complex, float]:
        """The force of all the loads before x, and their clockwise moment about the start."""
        force, moment = self._spread_sums(x) if self._densities else (0j, 0j)
        for at, own, couple in self._points:
            if at < x:
                force += own
                moment += couple + _moment(self.geometry.position(at), own)
        return force, moment.real

    @cached_property
    def actions(self) -> list[Concentrated]:
        """Its loads, each moved to the start with its couple. They are in parts, to set scales."""
        sums = pairwise(map(self._spread_sums, self._cuts))
        loads = [(b[0] - a[0], (b[1] - a[1]).real) for a, b in sums]
        loads += ((f, c + _moment(self.geometry.position(x), f)) for x, f, c in self._points)
        parts = ((f / self._along, c) for f, c in loads)
        return [Concentrated(NIL, Decimal(-f.imag), Decimal(f.real), Decimal(c)) for f, c in parts]

    @cached_property
    def breaks(self) -> list[Decimal]:
        return sorted(map(Decimal, self._breaks))

    @property
    def mean_loss_of_tension(self) -> Decimal:
        return NIL

    def _force(self, shear: Decimal, tension: Decimal) -> complex:
        """The force on the member that a shear and a tension along the chord stand for."""
        return self._along * complex(-float(tension), float(shear))

    def resolved(self, index: int, shear: Decimal, tension: Decimal) -> tuple[Decimal, Decimal]:
        step = self.geometry.step(index * self.geometry.extent)
        force = self._force(shear, tension) * abs(step) / step
        return Decimal(force.imag), Decimal(-force.real)

    def along_the_chord(self, shear: Decimal, tension: Decimal) -> Decimal:
        step = self.geometry.step(0)
        return Decimal(_dot(self._along, step / abs(step) * complex(float(tension), -float(shear))))

    def _forces(
        self, x: float, moment: float, force: complex, is_loaded: bool = True
    ) -> dict[str, float]:
        geometry = self.geometry
        passed, about_the_start = self._loads_before(x) if is_loaded else (0j, 0.0)
        at, step = geometry.position(x), geometry.step(x)
        local = (force + passed) * abs(step) / step
        bending = moment + about_the_start - _moment(at, force + passed)
        return {
            "M": bending,
            "V": local.imag,
            "N": -local.real,
            "M0": bending + force.real * at.imag,
        }

    @cached_property
    def _compliances(self) -> dict[str, float]:
        member, number = self.member, self.frame.point.float
        rigidities = {"M": member.segments[0].EI_start, "V": member.GA, "N": member.EA}
        return {kind: 0.0 if x is None else 1 / number(x) for kind, x in rigidities.items()}

    def _strains(self, moment: float, force: complex, is_loaded: bool) -> _Running:
        """The integrals of the curvature, of its moment, of the other strains and of the energy."""
        geometry, compliance = self.geometry, self._compliances
        stretch, curvature = self._thermal if is_loaded else (0.0, 0.0)
        is_secant = self.member.curve is not None and self.member.curve.secant

        def strains(x: float) -> Sums:
            forces, step = self._forces(x, moment, force, is_loaded), geometry.step(x)
            bent = forces["M"] * compliance["M"] * abs(step.real if is_secant else step)
            sheared, pulled = (forces[kind] * compliance[kind] for kind in "VN")
            turn = bent + curvature * abs(step)
            twice = forces["M"] * bent + (forces["V"] * sheared + forces["N"] * pulled) * abs(step)
            return (
                turn,
                turn * geometry.position(x),
                step * complex(pulled + stretch, -sheared),
                twice / 2,
            )

        return _Running(strains, self._cuts)

    def _bent(
        self, x: float, moment: float, force: complex, is_loaded: bool = True
    ) -> tuple[float, complex]:
        """The clockwise rotation and the movement at x, with the start held."""
        turn, weighted, others, _ = self._strained(moment, force, is_loaded)(x)
        return -turn.real, 1j * (turn * self.geometry.position(x) - weighted) + others

    def _ends(
        self, moments: tuple[Decimal, Decimal], tension: Decimal, is_loaded: bool
    ) -> list[Decimal]:
        """The rotations of the two ends from the chord, and the chord's growth."""
        shear = self.shears(moments)[0] if is_loaded else -sum(moments) / self.length
        force = self._force(shear, tension)
        turned, moved = self._bent(self.geometry.extent, float(moments[0]), force, is_loaded)
        chord_rotation = -(moved / self.geometry.chord).imag
        return list(
            map(Decimal, (-chord_rotation, turned - chord_rotation, _dot(self._along, moved)))
        )

    def slopes(self, moments: tuple[Decimal, Decimal]) -> tuple[Decimal, Decimal]:
        first, last, _ = self._ends(moments, NIL, True)
        return first, last

    def free_growth(self, moments: tuple[Decimal, Decimal]) -> Decimal:
        return self._ends(moments, NIL, True)[2]

    @cached_property
    def flexibilities(self) -> tuple[Decimal, Decimal]:
        first = self._ends((Decimal(1), NIL), NIL, False)[0]
        last = self._ends((NIL, Decimal(1)), NIL, False)[1]
        return first + self.springs[0], last + self.springs[1]

    def energy(self, moments: tuple[Decimal, Decimal], tension: Decimal) -> Decimal:
        force = self._force(self.shears(moments)[0], tension)
        own = self._strained(float(moments[0]), force, True)(self.geometry.extent)[3]
        twice = sum((m * m * spring for m, spring in zip(moments, self.springs, strict=True)), NIL)
        return Decimal(own.real) + twice / 2

    def at(
        self, kind: str, x: Decimal, forces: Sequence[Decimal], movements: Sequence[Decimal] = ()
    ) -> Decimal:
        """Any function along it, from the M, V and N of its start, and its dx, dy and rotation."""
        geometry, at = self.geometry, float(x)
        moment, force = float(forces[0]), self._force(*forces[1:])
        position, step = geometry.position(at), geometry.step(at)
        values = self._forces(at, moment, force) | {"run": position.real, "rise": position.imag}
        if kind not in values:
            (dx, dy, rotation), tangent = map(float, movements), step / abs(step)
            turned, moved = self._bent(at, moment, force)
            moved += complex(dx, dy) - 1j * position * rotation
            slope = values["V"] * self._compliances["V"] - geometry.turning(at) * _dot(
                tangent, moved
            )
            values = {"theta": turned + rotation, "slope": turned + rotation + slope}
            values |= {"dx": moved.real, "dy": moved.imag, "deflection": _moment(tangent, moved)}
        return Decimal(values[kind])


def loaded_member(
    frame: Frame, member: Member, loads: Iterable[tuple[MemberLoad, Decimal]]
) -> LoadedMember:
    return (LoadedArc if member.curve else LoadedMember)(frame, member, loads)
