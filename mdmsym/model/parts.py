"""Members and supports."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from mdmsym.algebra import ZERO, Scalar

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
        """Turned a quarter clockwise. `r.right.dot(F)` is the clockwise moment of F at r."""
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
    """A length of a member. Where the two EI differ it is a haunch of linearly varying depth.

    A `length` of None is whatever the other segments leave.
    """

    length: Scalar | None
    EI_start: Scalar
    EI_end: Scalar


@dataclass(frozen=True)
class Member:
    """A straight member that does not stretch. Its stiffness is `segments`, or K = EI/L."""

    start: str
    end: str
    segments: tuple[Segment, ...] = ()
    K: Scalar | None = None
    hinges: frozenset[str] = frozenset()

    @property
    def ends(self) -> tuple[End, End]:
        return End(self.start, self.end), End(self.end, self.start)

    def __str__(self) -> str:
        return f"{self.start}-{self.end}"


@dataclass(frozen=True)
class Support:
    holds: frozenset[Freedom] = frozenset()
    kx: Scalar = ZERO
    ky: Scalar = ZERO
    kr: Scalar = ZERO

    def spring(self, freedom: Freedom) -> Scalar:
        return {"x": self.kx, "y": self.ky, "rotation": self.kr}[freedom]

    def restrains(self, freedom: Freedom) -> bool:
        return freedom in self.holds or bool(self.spring(freedom))


FREE = Support()
