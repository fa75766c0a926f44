"""The base classes of loads. The kinds themselves are in `model/loads/`.

A member load measures distances from `on.near`, and its right-hand side is that of someone
walking from `on.near` to `on.far`, whichever way the member itself was written.
"""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar, Literal, NamedTuple, Self, TypeAlias

from mdmsym.algebra import ZERO, Point, Scalar
from mdmsym.formulas.handbook import FixedEndTerm
from mdmsym.formulas.statements import Say
from mdmsym.formulas.steps import NOTHING, Formula
from mdmsym.model.centreline import Centreline
from mdmsym.model.keys import SIZES, Key, Role
from mdmsym.model.load_parts import COMPASS, Bracket, Cut, Direction, Resultant, Shape
from mdmsym.model.parts import End, Support, Vector

DEFAULT_CASE = "default"
Measure: TypeAlias = Literal["along", "horizontally", "by angle"]


@dataclass(frozen=True)
class KeyedLoad(ABC):
    """A load as a frame file has it: its `type`, and its `keys`. `noun` is for messages."""

    type: ClassVar[str]
    noun: ClassVar[str]
    keys: ClassVar[tuple[Key, ...]]
    case: str = field(default=DEFAULT_CASE, kw_only=True)
    pattern: bool = field(default=False, kw_only=True)
    """Whether it may be present or absent, independently of the other loads."""

    @classmethod
    def lacks(cls, given: Collection[str]) -> str | None:
        """What is missing if only these keys are given, beyond the keys that are required."""
        return None

    def quantities(self) -> Iterator[tuple[Key, Scalar]]:
        for key in self.keys:
            if isinstance(value := getattr(self, key.field), Scalar):
                yield key, value
            elif key.holds == "quantities":
                yield from ((key, each) for each in value)

    def scaled(self, factor: Scalar) -> Self:
        sizes: dict[str, Any] = {
            key.field: value * factor for key, value in self.quantities() if key.role in SIZES
        }
        return replace(self, **sizes)


@dataclass(frozen=True)
class MemberLoad(KeyedLoad):
    is_elementary: ClassVar[bool] = True
    """Whether its resultant before a cut can be written as a formula in the cut's distance."""

    on: End
    measure: Measure = field(default="along", kw_only=True)
    """How its places are measured. Only a straight member has them along itself."""

    @property
    def by_angle(self) -> bool:
        return self.measure == "by angle"

    @abstractmethod
    def shapes(self, length: Scalar) -> Iterator[Shape]:
        """The forces, couples and strains of the load, which figures draw and checks integrate."""

    @abstractmethod
    def brackets(self, line: Centreline) -> Iterator[Bracket]:
        """Its moment and tension along the member, for the exact solver."""

    @abstractmethod
    def resultants(self, line: Centreline, before: Cut | None = None) -> Iterator[Resultant]:
        """The forces that stand for it in statics: all of it, or what lies `before` a cut."""

    @abstractmethod
    def fixed_end_terms(self, line: Centreline, EI: Scalar) -> Iterator[FixedEndTerm]:
        """Its fixed-end moments on a prismatic member, by a handbook's formulas."""

    @abstractmethod
    def describe(self, length: Scalar) -> Say:
        """The sentence that states it. The sheet fills in the blanks `where` and `count`."""

    def strain(self, line: Centreline) -> Scalar:
        """The strain that the load gives a member that is free."""
        return ZERO

    def curvature(self, line: Centreline) -> Scalar:
        """The curvature that it gives a member that is free, in the sense of a sagging moment."""
        return ZERO

    def written_extension(self, line: Centreline) -> Formula:
        """Its `strain` times the member's length, as a sheet writes that."""
        return NOTHING

    def written_curvature(self, line: Centreline) -> Formula:
        return NOTHING

    def faults(self, length: Scalar, point: Point) -> Iterator[tuple[str, str]]:
        """Each key at fault and its message, for a load that lies within its member."""
        yield from ()

    def mirrored(self, length: Scalar) -> Self:
        """The load as it would be if its distances were measured from the other end."""
        return self

    @property
    def places(self) -> dict[str, Scalar]:
        """The distances at which the load starts, stops or acts, by their keys in a file."""
        return {key.name: value for key, value in self.quantities() if key.role == Role.LENGTH}

    def side(self, line: Centreline) -> int:
        """The sign of the load's direction along the member: 1 if both start at one joint."""
        return 1 if self.on == line.ends[0] else -1

    def from_start(self, line: Centreline, distance: Scalar) -> Scalar:
        """A distance that the load gives, measured from the member's own start."""
        return distance if self.side(line) > 0 else line.length - distance

    def unit_force(self, line: Centreline, direction: Direction, projected: bool = False) -> Vector:
        """The force of one unit of the load, per length of member if it is distributed."""
        if direction == "normal":
            return line.normal * Scalar.of(self.side(line))
        unit = COMPASS[direction]
        return unit * line.point.abs(unit.dot(line.normal)) if projected else unit


@dataclass(frozen=True)
class JointAction:
    """The force and couple on a joint, and the movement and rotation of its support."""

    force: Vector = Vector()  # noqa: RUF009 (frozen)
    couple: Scalar = ZERO
    movement: Vector = Vector()  # noqa: RUF009 (frozen)
    rotation: Scalar = ZERO


@dataclass(frozen=True)
class NodalLoad(KeyedLoad):
    joint: str

    @property
    @abstractmethod
    def action(self) -> JointAction: ...

    @abstractmethod
    def describe(self) -> Say:
        """The sentence that states it. The sheet fills in the blanks `where` and `count`."""

    def faults(self, support: Support) -> Iterator[tuple[str, str]]:
        """Each key at fault, and its message."""
        yield from ()


@dataclass(frozen=True)
class MovingLoad(KeyedLoad):
    """A load that moves through the joints of its `path`. On a beam, that may be left empty."""

    path: tuple[str, ...] = field(default=(), kw_only=True)

    @abstractmethod
    def describe(self) -> Say:
        """The sentence that states it. The sheet fills in the blank `path`."""

    @abstractmethod
    def faults(self, point: Point) -> Iterator[tuple[str, str]]:
        """Each key at fault, and its message."""


class Placing(NamedTuple):
    """Where the moving load with this `number` in the file stands, as distances along its path.

    The `places` are those of a train's axles in their order, or of the two ends of each length that
    a uniform load covers. There are none if it is off the structure.
    """

    number: int
    places: tuple[Scalar, ...]


Load: TypeAlias = MemberLoad | NodalLoad
"""A load that stays in one place."""
AnyLoad: TypeAlias = Load | MovingLoad
