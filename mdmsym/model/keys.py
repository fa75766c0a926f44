"""The keys by which a frame file gives a load, and what their symbols stand for."""

from dataclasses import dataclass
from enum import IntEnum
from typing import Literal

from mdmsym.formulas.units import LENGTH, NUMBER, Dimension


class Role(IntEnum):
    """What a symbol stands for, in the order in which a handbook writes them: 3kwL², EIαT."""

    RATIO = 0
    INTENSITY = 1
    FORCE = 2
    STIFFNESS = 3
    SPRING = 4
    EXPANSION = 5
    TEMPERATURE = 6
    MOVEMENT = 7
    DEPTH = 8
    LENGTH = 9
    ANGLE = 10


SIZES = (Role.INTENSITY, Role.FORCE, Role.MOVEMENT, Role.TEMPERATURE)
"""The roles of a load's size, which a combination's factor multiplies."""


Holding = Literal[
    "quantity", "quantities", "function", "member", "joint", "path", "direction", "flag"
]


@dataclass(frozen=True)
class Key:
    """One key of a load in a frame file. Its `name` is the load's `attribute` too, by default.

    A quantity that `turns` is written in the file's convention, and held clockwise. A function
    is a formula in `VARIABLE`.
    """

    name: str
    role: Role = Role.RATIO
    dimension: Dimension = NUMBER
    holds: Holding = "quantity"
    attribute: str = ""
    required: bool = False
    turns: bool = False

    @property
    def field(self) -> str:
        return self.attribute or self.name


VARIABLE = "x"
MEMBER = Key("member", holds="member", attribute="on", required=True)
JOINT = Key("joint", holds="joint", required=True)
AT = Key("at", Role.LENGTH, LENGTH, required=True)
ANGLE = Key("angle", Role.ANGLE)
DIRECTION = Key("direction", holds="direction")
