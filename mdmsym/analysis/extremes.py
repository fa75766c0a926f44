"""An extreme: the worst value of a quantity, where it is, and what gave it."""

from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

from mdmsym.algebra import Scalar
from mdmsym.algebra.piecewise import Candidate, Station
from mdmsym.model import End, Member, Quantity
from mdmsym.model.load import Placing
from mdmsym.model.quantities import Kind

Cause = TypeVar("Cause")


class Arrangement(NamedTuple):
    """A combination, if there is one; the patterned loads that are present; and the moving loads.

    A load's number is its place in the file, counted from 1.
    """

    combination: str | None
    loads: tuple[int, ...] = ()
    placings: tuple[Placing, ...] = ()


class Position(NamedTuple):
    """The place of a travelling load, at `x` from `end.near`. `joint` is there, if one is."""

    end: End
    x: Scalar
    joint: str | None = None


@dataclass(frozen=True)
class Extreme(Candidate, Generic[Cause]):
    """The least or the greatest `value` of a `quantity`, which names its joint, end or section.

    The `cause` is an `Arrangement` in an envelope, a `Position` on an influence line, and None
    under one fixed set of loads.
    """

    quantity: Quantity
    cause: Cause

    @property
    def x(self) -> Scalar:
        """The distance of its section from the member's start."""
        return self.quantity.distance


def at_a_section(
    kind: Kind, member: Member, station: Station, cause: Cause, end: End | None = None
) -> Extreme[Cause]:
    """A station of a member's diagram as an extreme of the frame. It is measured from `end`."""
    by_angle = member.curve is not None and member.curve.shape == "circle"
    quantity = Quantity(kind, end or member.ends[0], section=station.x, by_angle=by_angle)
    return Extreme(station.value, quantity, cause, is_general=station.is_general)
