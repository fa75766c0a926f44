"""The geometry of a curved member, and the ways in which a place on it is given.

A curved member's own coordinate x runs from its start. On a parabola it is the horizontal distance.
On a circle it is the angle, since a circle may turn back on itself.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from math import atan2, ceil, floor, pi, tau

from mdmsym.algebra import ONE, PI, ZERO, Point, Scalar, sqrt
from mdmsym.algebra.conditions import Choice, by_sign
from mdmsym.algebra.conics import NAMES, C, CircularArc, Conic, ParabolicArc, Place, S, T, value_at
from mdmsym.algebra.floats import InFloats, in_floats
from mdmsym.algebra.point import approximate
from mdmsym.model.parts import AXES, Curve, End, Freedom, Member, Vector

_QUARTERS = [(ZERO, ONE), (ONE, ZERO), (ZERO, -ONE), (-ONE, ZERO)]
"""The sine and the cosine of each quarter turn."""
_HAIR = 1e-9


def curvature_through(a: Vector, b: Vector, c: Vector) -> Scalar:
    """The second derivative y″ of the parabola through three points."""
    return 2 * ((c.y - b.y) / (c.x - b.x) - (b.y - a.y) / (b.x - a.x)) / (c.x - a.x)


def centre_of(curve: Curve, joints: Mapping[str, Vector]) -> Vector:
    """A circle's centre: the given one, or else that of the circle through its first joints."""
    if curve.centre is not None:
        return curve.centre
    origin, *others = (joints[name] for name in curve.joints[:3])
    b, c = (each - origin for each in others)
    return origin + (c * b.dot(b) - b * c.dot(c)).right * (1 / (2 * c.right.dot(b)))


class CurvedLine:
    """A member's curve between its joints. Its formulas are in the t, s and c of its `conic`.

    `position` is measured from the member's start, and `speed` is the length of curve for each unit
    of t. `way` is 1 if t grows from the start towards the end, and otherwise −1.
    """

    def __init__(self, member: Member, joints: Mapping[str, Vector], point: Point) -> None:
        assert member.curve is not None
        self.member, self.curve, self.point = member, member.curve, point
        self.chord = joints[member.end] - joints[member.start]
        self.is_a_circle = self.curve.shape == "circle"
        self._signs: list[Scalar] = []
        self.conic, last = self._circle(joints) if self.is_a_circle else self._parabola(joints)
        self.length = self.conic.coordinate(last)
        """The x of the member's far end."""
        self.way = point.sign(self.conic.rate)

    def _parabola(self, joints: Mapping[str, Vector]) -> tuple[Conic, Place]:
        bend = curvature_through(*(joints[name] for name in self.curve.joints[:3]))
        run, rise = self.chord.x, self.chord.y
        slopes = (rise / run + bend * run * half / 2 for half in (-1, 1))
        first, last = (ParabolicArc.of_slope(slope, self.point) for slope in slopes)
        self.position = Vector((S - first.s) / bend, (S**2 - first.s**2) / (2 * bend))
        self.speed = C**2 / self.point.abs(bend)
        self._signs = [bend, run]
        return ParabolicArc(first, bend * self.point.sign(run), self.point), last

    def _circle(self, joints: Mapping[str, Vector]) -> tuple[Conic, Place]:
        """The angle t is clockwise from the top."""
        centre, point = centre_of(self.curve, joints), self.point
        start, end = (joints[name] - centre for name in self.member.ends[0])
        self.speed = radius = sqrt(start.dot(start), point)
        turn = start.right.dot(end)
        if self.curve.centre is None:
            a, b, c = (joints[name] for name in self.curve.joints[:3])
            turn = (b - a).right.dot(c - b) * (1 if self.member.ends[0] in self.curve.ends else -1)
        way = point.sign(turn)
        first = CircularArc.of_sine(start.x / radius, start.y / radius, point)
        swept = atan2(point.float(start.right.dot(end)) * way, point.float(start.dot(end))) % tau
        near = point.float(first.t) + way * swept
        last = CircularArc.of_sine(end.x / radius, end.y / radius, point, near)
        self.position = Vector(S - first.s, C - first.c) * radius
        self._signs = [turn, first.c, last.c]
        return CircularArc(first, Scalar.of(way), point), last

    def choices(self) -> Iterator[Choice]:
        """The signs on which its formulas rest."""
        return map(by_sign, self._signs)

    @cached_property
    def velocity(self) -> Vector:
        """The change of position for each unit of t."""
        return Vector(*(self.conic.derivative(self.position.along(axis)) for axis in AXES))

    @cached_property
    def tangent(self) -> Vector:
        """The unit vector along the member."""
        return self.velocity * (self.way / self.speed)

    @cached_property
    def arc_length(self) -> Scalar:
        swept = self.conic.antiderivative(self.speed * self.way)
        return self.at(swept, self.length) - self.at(swept, ZERO)

    def at(self, formula: Scalar, x: Scalar, exactly: bool = True) -> Scalar:
        return value_at(formula, self.conic.place(x), exactly)

    def vector_at(self, vector: Vector, x: Scalar, exactly: bool = True) -> Vector:
        return Vector(self.at(vector.x, x, exactly), self.at(vector.y, x, exactly))

    def turning_back(self, axis: Freedom) -> list[Scalar]:
        """Each x between the ends at which the member turns back along an axis."""
        conic, ends = self.conic, (0.0, self.point.float(self.length))
        low, high = sorted(conic.numbers_at(x)[0] for x in ends)
        quarters = range(ceil(low * 2 / pi + _HAIR), floor(high * 2 / pi - _HAIR) + 1)
        places = [
            Place(PI * n / 2, *_QUARTERS[n % 4])
            for n in quarters
            if (axis == "x") == bool(n % 2) and (self.is_a_circle or not n)
        ]
        return [conic.coordinate(place) for place in places[:: self.way]]

    @cached_property
    def keeps_going(self) -> bool:
        """Whether it keeps going one way horizontally, so that a distance gives one place."""
        return not self.turning_back("x")

    @cached_property
    def _in_floats(self) -> list[InFloats]:
        formulas = (x.along(axis) for x in (self.position, self.tangent) for axis in AXES)
        return [in_floats(each, self.point, NAMES) for each in formulas]

    def drawn_at(self, x: float) -> tuple[complex, complex]:
        """The position and the tangent at x, in floating point."""
        place = self.conic.numbers_at(x)
        dx, dy, cosine, sine = (each(*place) for each in self._in_floats)
        return complex(dx, dy), complex(cosine, sine)


@dataclass(frozen=True)
class Ruler:
    """A way to give places on a curved member: from `end.near`, horizontally or `by_angle`."""

    line: CurvedLine
    end: End
    by_angle: bool

    @property
    def length(self) -> Scalar:
        """The distance of the far joint."""
        return self.line.length if self.by_angle else self.line.point.abs(self.line.chord.x)

    def _from_start(self, distance: Scalar) -> Scalar:
        return distance if self.end == self.line.member.ends[0] else self.length - distance

    @property
    def distance(self) -> Scalar:
        """The formula of the distance that it gives."""
        line = self.line
        if self.by_angle:
            return self._from_start((T - line.conic.first.t) * line.way)
        return self._from_start(line.position.x * line.point.sign(line.chord.x))

    def coordinate(self, distance: Scalar) -> Scalar:
        """The member's own x at a distance. It is out of range if the distance is."""
        line, x = self.line, self._from_start(distance)
        conic, point = line.conic, line.point
        if self.by_angle and self.end != line.member.ends[0]:  # Turn back from the far end.
            back = CircularArc(conic.place(line.length), -conic.rate, point)
            return conic.coordinate(back.place(distance))
        if self.by_angle or not line.is_a_circle or not x:
            return x
        if x == self.length:
            return line.length
        if point.sign(x) < 0 or point.sign(self.length - x) < 0:
            return x / self.length * line.length
        s = conic.first.s + x * point.sign(line.chord.x) / line.speed
        t, _, c = conic.numbers_at(point.float(line.length) / 2)
        return conic.coordinate(
            conic.place_with(s, sqrt(1 - s**2, point) * (1 if c > 0 else -1), t)
        )


def in_degrees(angle: Scalar) -> str:
    """An angle as a user would type it."""
    degrees = angle * 180 / PI
    return f"{degrees}deg" if degrees.is_rational and degrees.num.q == 1 else f"({degrees})*1deg"


def degrees_in(angle: Scalar) -> Scalar:
    """An angle in degrees, with digits in place of any irrational number."""
    return approximate(angle * 180 / PI)
