"""One class for each kind of load.

A member load measures distances from `on.near`, and its right-hand side is that of someone
walking from `on.near` to `on.far`, whichever way the member itself was written.
"""

from dataclasses import dataclass, field, replace
from typing import Any, ClassVar, Literal, Self, TypeAlias

from mdmsym.algebra import ONE, ZERO, Scalar
from mdmsym.model.parts import End, Vector

Direction: TypeAlias = Literal["down", "up", "left", "right", "normal"]

COMPASS: dict[Direction, Vector] = {
    "down": Vector(ZERO, -ONE),
    "up": Vector(ZERO, ONE),
    "left": Vector(-ONE, ZERO),
    "right": Vector(ONE, ZERO),
}
DEFAULT_CASE = "default"


@dataclass(frozen=True)
class Load:
    case: str = field(default=DEFAULT_CASE, kw_only=True)
    magnitudes: ClassVar[tuple[str, ...]] = ()

    def scaled(self, factor: Scalar) -> Self:
        scaled: dict[str, Any] = {name: getattr(self, name) * factor for name in self.magnitudes}
        return replace(self, **scaled)


@dataclass(frozen=True)
class MemberLoad(Load):
    on: End

    @property
    def places(self) -> dict[str, Scalar]:
        """The distances at which the load starts, stops or acts, by their keys in a file."""
        return {}


@dataclass(frozen=True)
class DistributedLoad(MemberLoad):
    """From w1 at `start` to w2 at `stop`, which is the member's far end if None."""

    w1: Scalar
    w2: Scalar
    start: Scalar = ZERO
    stop: Scalar | None = None
    direction: Direction = "down"
    projected: bool = False
    magnitudes = ("w1", "w2")

    @property
    def places(self) -> dict[str, Scalar]:
        return {"from": self.start} | ({} if self.stop is None else {"to": self.stop})


@dataclass(frozen=True)
class PointLoad(MemberLoad):
    P: Scalar
    at: Scalar
    direction: Direction = "down"
    magnitudes = ("P",)

    @property
    def places(self) -> dict[str, Scalar]:
        return {"at": self.at}


@dataclass(frozen=True)
class Couple(MemberLoad):
    M: Scalar
    at: Scalar
    magnitudes = ("M",)

    @property
    def places(self) -> dict[str, Scalar]:
        return {"at": self.at}


@dataclass(frozen=True)
class Temperature(MemberLoad):
    """`gradient` is the right-hand face's rise less the left-hand face's, over `depth`."""

    alpha: Scalar
    uniform: Scalar = ZERO
    gradient: Scalar = ZERO
    depth: Scalar = ONE
    magnitudes = ("uniform", "gradient")


@dataclass(frozen=True)
class JointLoad(Load):
    joint: str
    Fx: Scalar = ZERO
    Fy: Scalar = ZERO
    M: Scalar = ZERO
    magnitudes = ("Fx", "Fy", "M")


@dataclass(frozen=True)
class Settlement(Load):
    joint: str
    dx: Scalar = ZERO
    dy: Scalar = ZERO
    rotation: Scalar = ZERO
    magnitudes = ("dx", "dy", "rotation")
