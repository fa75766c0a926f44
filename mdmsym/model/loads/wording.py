"""Phrases that the sentences of several kinds of load share."""

from mdmsym.algebra import PI, Scalar
from mdmsym.formulas import units
from mdmsym.formulas.statements import Say, Word
from mdmsym.formulas.steps import Datum, looks_negative
from mdmsym.model.load import MemberLoad
from mdmsym.model.load_parts import Direction
from mdmsym.model.parts import End

_DIRECTIONS = {
    "down": "direction.down",
    "up": "direction.up",
    "left": "direction.left",
    "right": "direction.right",
}
_MEASURES = {"along": "word.just", "horizontally": "place.across", "by angle": "place.round"}
ALONG_X = ("direction.right", "direction.left")
ALONG_Y = ("direction.up", "direction.down")
TURNING = ("sense.clockwise", "sense.anticlockwise")


def length_of(distance: Scalar) -> Datum:
    return Datum(distance, dimension=units.LENGTH)


def direction_of(on: End, direction: Direction) -> Say:
    if direction == "normal":
        return Say("direction.normal", start=on.near)
    return Say(_DIRECTIONS[direction])


def angle_of(radians: Scalar) -> Say:
    if (degrees := radians * 180 / PI).is_rational:
        return Say("support.degrees", size=Datum(degrees))
    return Say("word.just", words=Datum(radians))


def at_an_angle(radians: Scalar) -> Say:
    return Say("direction.inclined", angle=angle_of(radians))


def distance_of(load: MemberLoad, distance: Scalar) -> Word:
    """One of a load's places, as the load measures it."""
    return angle_of(distance) if load.by_angle else length_of(distance)


def measured(load: MemberLoad, distance: Scalar) -> Say:
    """The same with the way that it is measured, such as "8 m horizontally"."""
    return Say(_MEASURES[load.measure], words=distance_of(load, distance))


def place_on(load: MemberLoad, distance: Scalar, length: Scalar) -> Say:
    if not distance or distance == length:
        return Say("place.end", joint=load.on.far if distance else load.on.near)
    if 2 * distance == length and load.measure == "along":
        return Say("place.middle")
    return Say("place.between", distance=measured(load, distance), joint=load.on.near)


def directed(
    key: str, value: Scalar, dimension: units.Dimension, ways: tuple[str, str]
) -> list[Say]:
    """The phrase for a size and the way in which it acts, or nothing if it is zero."""
    is_reversed = bool(value) and looks_negative(value)
    size = Datum(-value if is_reversed else value, dimension=dimension)
    return [Say(key, size=size, way=Say(ways[is_reversed]))] if value else []
