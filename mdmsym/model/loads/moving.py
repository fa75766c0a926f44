"""Downward loads that move along a path: a train of axles, and a uniform load.

They count in extremes and envelopes, and are off the structure for every other result.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import Self

from mdmsym.algebra import ZERO, Point, Scalar
from mdmsym.formulas import units
from mdmsym.formulas.statements import Say
from mdmsym.formulas.steps import Datum
from mdmsym.model.keys import Key, Role
from mdmsym.model.load import MovingLoad
from mdmsym.model.loads.distributed import intensity_key
from mdmsym.model.loads.wording import length_of

MOST_AXLES = 500
PATH = Key("path", holds="path")


@dataclass(frozen=True)
class Train(MovingLoad):
    """Some axles, listed from the path's start towards its end, with the `spacing` between them."""

    type = "train"
    noun = "train"
    keys = (
        Key("axles", Role.FORCE, units.FORCE, holds="quantities", required=True),
        Key("spacing", Role.LENGTH, units.LENGTH, holds="quantities"),
        PATH,
        Key("reversible", holds="flag"),
    )

    axles: tuple[Scalar, ...]
    spacing: tuple[Scalar, ...] = ()
    reversible: bool = False

    @property
    def offsets(self) -> list[Scalar]:
        """The distance of each axle from the first."""
        return list(accumulate(self.spacing, initial=ZERO))

    def scaled(self, factor: Scalar) -> Self:
        return replace(self, axles=tuple(axle * factor for axle in self.axles))

    def faults(self, point: Point) -> Iterator[tuple[str, str]]:
        axles, gaps = len(self.axles), len(self.spacing)
        if not 0 < axles <= MOST_AXLES:
            yield "axles", f"a train has from 1 to {MOST_AXLES} axles"
        elif gaps != axles - 1:
            needed = f"{axles} axles need {axles - 1}" if axles > 1 else "one axle needs none"
            yield "spacing", f"give a spacing for each gap between two axles: {needed}, not {gaps}"
        if any(point.sign(gap) <= 0 for gap in self.spacing):
            yield (
                "spacing",
                "each spacing is the gap from one axle to the next, so it must be positive",
            )

    def describe(self) -> Say:
        axles = [Datum(x, dimension=units.FORCE) for x in self.axles]
        gaps = list(map(length_of, self.spacing))
        turning = Say("moving.reversible" if self.reversible else "moving.one_way")
        return Say("moving.train", axles=axles, gaps=gaps, turning=turning, count=len(axles))


@dataclass(frozen=True)
class MovingUniformLoad(MovingLoad):
    """A uniform load of some `length`. With none, it covers whichever parts are worst."""

    type = "moving-udl"
    noun = "moving load"
    keys = (intensity_key("w"), Key("length", Role.LENGTH, units.LENGTH), PATH)

    w: Scalar
    length: Scalar | None = None

    def faults(self, point: Point) -> Iterator[tuple[str, str]]:
        if self.length is not None and point.sign(self.length) <= 0:
            yield "length", "the length must be positive; leave it out for a load of any length"

    def describe(self) -> Say:
        size = Datum(self.w, dimension=units.INTENSITY)
        if self.length is None:
            return Say("moving.any_length", size=size, count=1)
        return Say("moving.uniform", size=size, length=length_of(self.length), count=1)
