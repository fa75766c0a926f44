"""Members and supports."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal, NamedTuple, TypeAlias

from mdmsym.algebra import ONE, ZERO, Scalar, cos, sin

Freedom: TypeAlias = Literal["x", "y", "rotation"]
AXES: tuple[Freedom, Freedom] = ("x", "y")


@dataclass(frozen=True)
class Vector:
    """A position, a movement or a force: x to the right, y up."""

    x: Scalar = ZERO
    y: Scalar = ZERO

    def __add__(self, other: Vector) -> Vector:
        return Vector(self.x + other.x, self.y + other.y)

    def __sub__(self, other: Vector) -> Vector:
        return Vector(self.x - other.x, self.y - other.y)

    def __mul__(self, factor: Scalar) -> Vector:
        return Vector(self.x * factor, self.y * factor)

    def __bool__(self) -> bool:
        return bool(self.x or self.y)

    def along(self, axis: Freedom) -> Scalar:
        return self.x if axis == "x" else self.y

    def dot(self, other: Vector) -> Scalar:
        return self.x * other.x + self.y * other.y

    @property
    def right(self) -> Vector:
        """The vector turned a quarter clockwise.

        `r.right.dot(F)` is the clockwise moment of F at r.
        """
        return Vector(self.y, -self.x)


class End(NamedTuple):
    """The end at `near` of the member that runs to `far`."""

    near: str
    far: str

    @property
    def opposite(self) -> End:
        return End(self.far, self.near)

    def __str__(self) -> str:
        return f"{self.near}-{self.far}"


@dataclass(frozen=True)
class Segment:
    """A length of a member. Where the two EI differ it is a haunch, whose depth varies in a
    straight line, or as a parabola that is tangent at the shallow end.

    A `length` of None is whatever the other segments leave.
    """

    length: Scalar | None
    EI_start: Scalar
    EI_end: Scalar
    is_parabolic: bool = False
    is_rigid: bool = False

    @staticmethod
    def rigid(length: Scalar | None) -> Segment:
        """A segment that cannot bend. Its EI is only a placeholder."""
        return Segment(length, ONE, ONE, is_rigid=True)


@dataclass(frozen=True)
class Curve:
    """The circle or the parabola that the members between some `joints` follow, in that order.

    Three joints fix it, unless it is a circle with a `centre`. A parabola's axis is vertical. With
    `secant`, I varies as the secant of the slope, and a member's EI is that at the crown.
    """

    shape: Literal["parabola", "circle"]
    joints: tuple[str, ...]
    secant: bool = False
    centre: Vector | None = None

    @property
    def ends(self) -> list[End]:
        return [End(*pair) for pair in pairwise(self.joints)]


@dataclass(frozen=True)
class Member:
    """A member. Its stiffness is `segments`, or K = EI/L. Without `EA` it cannot stretch.

    By the name of its joint, an end may have a hinge, a rotational spring, or be `sliding`, so
    that it passes no shear. A bar is hinged at both ends, and is rigid unless it is given an EI.
    """

    start: str
    end: str
    segments: tuple[Segment, ...] = ()
    K: Scalar | None = None
    hinges: frozenset[str] = frozenset()
    EA: Scalar | None = None
    is_bar: bool = False
    springs: tuple[tuple[str, Scalar], ...] = ()
    sliding: frozenset[str] = frozenset()
    GA: Scalar | None = None
    """The shear rigidity. Without it, the member does not deform in shear."""
    curve: Curve | None = None
    """The curve that it follows. Without one, it is straight."""

    @property
    def ends(self) -> tuple[End, End]:
        return End(self.start, self.end), End(self.end, self.start)

    @property
    def is_rigid(self) -> bool:
        return self.K is None and all(segment.is_rigid for segment in self.segments)

    @property
    def keeps_its_chord(self) -> bool:
        """Whether no force can change the distance between its joints."""
        return self.EA is None and self.curve is None

    def spring_at(self, joint: str) -> Scalar | None:
        return dict(self.springs).get(joint)

    def __hash__(self) -> int:
        return hash((self.start, self.end))

    def __str__(self) -> str:
        return f"{self.start}-{self.end}"


@dataclass(frozen=True)
class Support:
    """A support: the freedoms that it `holds`, and the stiffnesses of its springs.

    A sloping roller has an `angle`, by which its track is turned anticlockwise from x. It then
    holds neither x nor y, though its reaction has a part along each.
    """

    holds: frozenset[Freedom] = frozenset()
    kx: Scalar = ZERO
    ky: Scalar = ZERO
    kr: Scalar = ZERO
    angle: Scalar | None = None

    @cached_property
    def track(self) -> Vector | None:
        """The unit vector along which a sloping roller can move."""
        return None if self.angle is None else Vector(cos(self.angle), sin(self.angle))

    def spring(self, freedom: Freedom) -> Scalar:
        return {"x": self.kx, "y": self.ky, "rotation": self.kr}[freedom]

    def restrains(self, freedom: Freedom) -> bool:
        """Whether the support has a reaction in this direction."""
        is_on_a_track = self.angle is not None and freedom != "rotation"
        return freedom in self.holds or bool(self.spring(freedom)) or is_on_a_track


FREE = Support()
