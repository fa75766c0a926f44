"""A quantity of a frame, such as M_AB@2: what a claim, a redundant or an influence line is of.

`reading/quantities.py` parses its name, and `Solution.value` gives its value.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, TypeAlias

from mdmsym.algebra import ZERO, Scalar
from mdmsym.algebra.point import approximate
from mdmsym.formulas import units
from mdmsym.formulas.steps import Name, Unknown
from mdmsym.model.curve_faults import misplacement
from mdmsym.model.curves import in_degrees
from mdmsym.model.load import Measure
from mdmsym.model.parts import End, Freedom

if TYPE_CHECKING:
    from mdmsym.model.frame import Frame

Kind: TypeAlias = Literal[
    "M", "H", "V", "N", "theta", "dx", "dy", "FEM", "DF", "Mmax", "U", "bending"
]
"""The kinds of quantity.

Each is written as it is here, except `bending`: the size of the moment that a joint passes.
"""

REACTIONS: dict[Freedom, Kind] = {"x": "H", "y": "V", "rotation": "M"}
MOVEMENTS: dict[Freedom, Kind] = {"x": "dx", "y": "dy", "rotation": "theta"}
BOUNDS = {1: "max", -1: "min"}
_WAYS = {kind: way for kinds in (REACTIONS, MOVEMENTS) for way, kind in kinds.items()}
_DIMENSIONS = {
    **dict.fromkeys(("M", "FEM", "Mmax", "U", "bending"), units.MOMENT),
    **dict.fromkeys(("H", "V", "N"), units.FORCE),
    **dict.fromkeys(("dx", "dy"), units.LENGTH),
    **dict.fromkeys(("theta", "DF"), units.NUMBER),
}
_STEMS = {"theta": ("θ",), "bending": ("M",), "Mmax": ("M", "max")}


@dataclass(frozen=True)
class Quantity:
    """One kind of force or movement at a joint, at a member's end, or at a section of a member.

    A force at a joint is a reaction. A `section` is measured from the end `where`, and a moment
    there is positive if it stretches the face on the right, as seen from that end.

    With a `bound` of 1 it is the greatest value, and with −1 the least. Unless a joint or a section
    is named, that is sought along the member `where`, or along every member if `where` is "".
    """

    kind: Kind
    where: str | End
    section: Scalar | None = field(default=None, kw_only=True)
    by_angle: bool = field(default=False, kw_only=True)
    """Whether the section is an angle round a circle. On a curve, it is otherwise horizontal."""
    bound: int = field(default=0, kw_only=True)
    written: str = field(default="", kw_only=True, compare=False)
    """The name as the user wrote it, if it came from the user."""

    @property
    def joint(self) -> str:
        return self.where if isinstance(self.where, str) else self.where.near

    @property
    def distance(self) -> Scalar:
        return self.section or ZERO

    @property
    def way(self) -> Freedom:
        """The direction in which a reaction acts, or in which a movement is measured."""
        return _WAYS[self.kind]

    @property
    def turns(self) -> bool:
        """Whether its sign follows the convention, clockwise or anticlockwise."""
        is_at_an_end = self.section is None and not self.is_along_members
        return self.kind == "theta" or (self.kind in ("M", "FEM") and is_at_an_end)

    @property
    def is_along_members(self) -> bool:
        """Whether it is an extreme whose place is still to be found."""
        is_at_a_joint = isinstance(self.where, str) and bool(self.where)
        return bool(self.bound) and self.section is None and not is_at_a_joint

    @property
    def is_a_books_name(self) -> bool:
        """Whether its place is still to be understood from the name that is `written`, as R1."""
        return not self.where and not self.bound and self.kind != "U"

    def members_in(self, frame: Frame) -> list[End]:
        """The members that it is sought along, each by the end that its distances are taken from.

        The members of a whole beam are taken from the left, so that a sagging moment is positive.
        """
        if isinstance(self.where, End):
            return [self.where]
        starts = (member.ends[0] for member in frame.members)
        is_backwards = (frame.is_a_beam and frame.point.sign(frame.chord(x).x) < 0 for x in starts)
        return [m.ends[flag] for m, flag in zip(frame.members, is_backwards, strict=True)]

    @property
    def is_a_movement(self) -> bool:
        return self.kind in MOVEMENTS.values()

    @property
    def is_an_end_moment(self) -> bool:
        return self.kind == "M" and isinstance(self.where, End) and self.turns

    @property
    def dimension(self) -> units.Dimension:
        return _DIMENSIONS[self.kind]

    @property
    def symbol(self) -> Name:
        """The name that a sheet prints, such as θ with the subscript B."""
        subscripts = filter(None, (BOUNDS.get(self.bound), self.where))
        return Name(*_STEMS.get(self.kind, (self.kind,)), *subscripts)

    @property
    def unknown(self) -> Unknown:
        """The quantity as a letter in a formula."""
        return Unknown(self.symbol, self.dimension, self.turns)

    def name_in(self, frame: Frame) -> str:
        """The name that a user would type, with a hyphen only where it needs one."""
        place = str(self.where)
        if len(joined := "".join(self.where)) == 2 and joined not in frame.joints:
            place = joined
        name = "_".join(filter(None, (BOUNDS.get(self.bound), self.kind, place)))
        if self.section is None:
            return name
        return f"{name}@{in_degrees(self.section) if self.by_angle else self.section}"

    def measure(self, frame: Frame) -> Measure:
        """The way that its section is measured."""
        is_curved = frame.member_of[End(*self.where)].curve is not None
        return "by angle" if self.by_angle else "horizontally" if is_curved else "along"

    def across(self, frame: Frame) -> Scalar:
        """The horizontal distance of a section on a curve, from the end that names it."""
        end = End(*self.where)
        line = frame.lines[frame.member_of[end]]
        here = line.at(line.position.x, self.coordinate(frame))
        origin = ZERO if end == line.member.ends[0] else line.chord.x
        return frame.point.abs(here - (origin if here.exact else approximate(origin)))

    def coordinate(self, frame: Frame) -> Scalar:
        """The place of its section, as its member's own coordinate."""
        return frame.coordinate(End(*self.where), self.distance, self.by_angle)

    def absence(self, frame: Frame) -> str | None:
        """The reason why the frame has no such quantity, or None if it has."""
        if isinstance(joint := self.where, End):
            if self.section is None or not (self.section or self.by_angle):
                return None
            return misplacement(frame, joint, self.by_angle)
        if not joint:
            return None
        ends, support = frame.ends_at[joint], frame.support(joint)
        at_an_end = Quantity(self.kind, ends[0]).name_in(frame)
        if self.kind in REACTIONS.values() and joint not in frame.supports:
            hints = {
                "V": f"; for a shear, write {at_an_end}",
                "M": f"; for an end moment, write {at_an_end}",
            }
            return f"{joint} has no support, so it has no reaction{hints.get(self.kind, '')}"
        is_called_R = re.match(r"(?i)(max_|min_)?R", self.written)
        if is_called_R and (support.track or not support.restrains("y")):
            return f"the reaction at {joint} is not vertical; ask for H_{joint} or V_{joint}"
        is_a_pin = all(map(frame.is_hinged, ends)) and not support.restrains("rotation")
        if self.kind == "theta" and is_a_pin and len(ends) > 1:
            return f"each side of the hinge has its own rotation; write {at_an_end}"
        return None

    def unit_action(self, frame: Frame) -> Quantity:
        """The force or couple that does work through this movement, and the place where it acts.

        A couple acts on a member's end only where that end turns apart from its joint.
        """
        where = self.where
        if isinstance(where, End):
            where = where if frame.turns_apart(where) else where.near
        elif self.kind == "theta" and not frame.support(where).restrains("rotation"):
            ends = frame.ends_at[where]
            where = ends[0] if all(map(frame.is_hinged, ends)) else where
        return Quantity(REACTIONS[self.way], where)
