"""What is applied at a joint: a force and a couple, or a movement of its support."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass

from mdmsym.algebra import ZERO, Scalar, cos, sin
from mdmsym.formulas import units
from mdmsym.formulas.statements import Say
from mdmsym.formulas.steps import Datum
from mdmsym.model.keys import ANGLE, JOINT, Key, Role
from mdmsym.model.load import JointAction, NodalLoad
from mdmsym.model.loads.wording import ALONG_X, ALONG_Y, TURNING, at_an_angle, directed
from mdmsym.model.parts import Freedom, Support, Vector

_FREEDOMS: dict[str, Freedom] = {"dx": "x", "dy": "y", "rotation": "rotation"}


@dataclass(frozen=True)
class JointLoad(NodalLoad):
    type = "joint"
    noun = "load"
    keys = (
        JOINT,
        Key("Fx", Role.FORCE, units.FORCE),
        Key("Fy", Role.FORCE, units.FORCE),
        Key("M", Role.FORCE, units.MOMENT, turns=True),
        Key("P", Role.FORCE, units.FORCE),
        ANGLE,
    )

    Fx: Scalar = ZERO
    Fy: Scalar = ZERO
    M: Scalar = ZERO
    P: Scalar = ZERO
    """A further force, which acts at the anticlockwise `angle` from x."""
    angle: Scalar = ZERO

    @classmethod
    def lacks(cls, given: Collection[str]) -> str | None:
        if ("P" in given) != ("angle" in given):
            return (
                'give P with its angle from x, as in angle = "-90deg" for down; or give Fx and Fy'
            )
        if {"Fx", "Fy", "M", "P"} & set(given):
            return None
        return "this load has no size; add any of Fx, Fy, M"

    @property
    def action(self) -> JointAction:
        inclined = Vector(cos(self.angle), sin(self.angle)) * self.P if self.P else Vector()
        return JointAction(force=Vector(self.Fx, self.Fy) + inclined, couple=self.M)

    def describe(self) -> Say:
        parts = [
            *directed("load.force_of", self.Fx, units.FORCE, ALONG_X),
            *directed("load.force_of", self.Fy, units.FORCE, ALONG_Y),
            *directed("load.couple_of", self.M, units.MOMENT, TURNING),
        ]
        if self.P:
            size = Datum(self.P, dimension=units.FORCE)
            parts.append(Say("load.force_of", size=size, way=at_an_angle(self.angle)))
        return Say("load.joint", parts=parts or Say("load.nothing"))


@dataclass(frozen=True)
class Settlement(NodalLoad):
    """A movement that is forced on a support, or on the base of its spring."""

    type = "settlement"
    noun = "settlement"
    keys = (
        JOINT,
        Key("dx", Role.MOVEMENT, units.LENGTH),
        Key("dy", Role.MOVEMENT, units.LENGTH),
        Key("rotation", Role.MOVEMENT, turns=True),
    )

    dx: Scalar = ZERO
    dy: Scalar = ZERO
    rotation: Scalar = ZERO

    @classmethod
    def lacks(cls, given: Collection[str]) -> str | None:
        if _FREEDOMS.keys() & given:
            return None
        return f"this settlement has no size; add any of {', '.join(_FREEDOMS)}"

    def faults(self, support: Support) -> Iterator[tuple[str, str]]:
        for key, freedom in _FREEDOMS.items():
            if getattr(self, key) and not support.restrains(freedom):
                message = (
                    f"{self.joint} is not held in {freedom}, so it cannot be made to settle that "
                    f"way; give it a support that holds {freedom}, or a spring"
                )
                yield key, message

    @property
    def action(self) -> JointAction:
        return JointAction(movement=Vector(self.dx, self.dy), rotation=self.rotation)

    def describe(self) -> Say:
        parts = [
            *directed("load.movement_of", self.dx, units.LENGTH, ALONG_X),
            *directed("load.movement_of", self.dy, units.LENGTH, ALONG_Y),
            *directed("load.rotation_of", self.rotation, units.NUMBER, TURNING),
        ]
        return Say("load.settlement", parts=parts or Say("load.nothing"))
