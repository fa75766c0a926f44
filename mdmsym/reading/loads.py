"""Reading [[loads]] and [combinations], and warning of a load that was likely meant otherwise.

These warnings depend on how the file is written. Those on the frame alone are in `model.doubts`.
"""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, assert_never

from mdmsym.algebra import ONE, PI, Scalar
from mdmsym.algebra.polynomial import Polynomial
from mdmsym.algebra.waves import function_of, waves_of
from mdmsym.formulas import units
from mdmsym.hints import suggest
from mdmsym.model import End, Frame, MemberLoad
from mdmsym.model.doubts import is_negative
from mdmsym.model.keys import SIZES, VARIABLE, Key, Role
from mdmsym.model.load import DEFAULT_CASE, AnyLoad, MovingLoad
from mdmsym.model.loads import LOADS
from mdmsym.model.loads.distributed import SpreadLoad
from mdmsym.reading import keywords, limits
from mdmsym.reading.entry import Abandoned, Entry, read_each
from mdmsym.reading.names import find_end, find_joint, routes_in
from mdmsym.reading.parser import doubts_about_an_angle
from mdmsym.reading.tokens import ExpressionError
from mdmsym.reading.units import FAHRENHEIT, TEMPERATURE_SCALES


@dataclass(frozen=True)
class LoadReader:
    joints: Collection[str]
    ends: Collection[End]
    curved: Collection[End]
    clockwise: Scalar
    """The sign that turns the file's moments clockwise: 1 or −1."""

    def read(self, entry: Entry) -> AnyLoad:
        kind = self._kind(entry)
        if kind.type == "point" and _places_named(entry) == {"joint"}:
            entry.fail('a "point" load is on a member; for a joint, use type = "joint" with Fx, Fy')
        fields = entry.fields(("type", *(key.name for key in kind.keys), "case", "pattern"))
        wanted = {key.field: key for key in kind.keys if key.name in fields or key.required}
        others = {name: key for name, key in wanted.items() if key.role != Role.LENGTH}
        arguments = read_each(others, lambda key, _: self._argument(key, fields[key.name]))
        places = {name: key for name, key in wanted.items() if name not in others}
        if arguments.get("on") in self.curved:
            arguments |= _places_on_a_curve(entry, {n: fields[k.name] for n, k in places.items()})
        else:
            arguments |= read_each(places, lambda key, _: self._argument(key, fields[key.name]))
        case = fields["case"].text() if "case" in fields else ""
        pattern = "pattern" in fields and _is_patterned(fields["pattern"])
        if lack := kind.lacks(fields):
            entry.fail(lack)
        if wanted.keys() - arguments.keys():
            raise Abandoned
        has_an_angle = kind.type == "point" and "angle" in arguments
        if has_an_angle and arguments.setdefault("direction", "right") != "right":
            entry.fail("give a direction or an angle, not both")
        return kind(**arguments, case=case or DEFAULT_CASE, pattern=pattern)

    def _kind(self, entry: Entry) -> type[AnyLoad]:
        given = [x for key, x in entry.named().items() if keywords.canonical(key, ("type",))]
        if not given:
            entry.fail(f'"type" is missing; choose from {", ".join(LOADS)}')
        return given[0].keyword(LOADS, "load type")

    def _argument(self, key: Key, entry: Entry) -> Any:
        match key.holds:
            case "member":
                return find_end(entry, entry.text(), self.joints, self.ends)
            case "joint":
                return find_joint(entry, entry.text(), self.joints)
            case "direction":
                return entry.keyword(keywords.DIRECTIONS, "direction")
            case "flag":
                return entry.flag()
            case "quantity" if key.role == Role.ANGLE:
                return _angle(entry)
            case "quantity":
                return entry.quantity(key.dimension) * (self.clockwise if key.turns else ONE)
            case "quantities":
                return tuple(item.quantity(key.dimension) for item in entry.items())
            case "path":
                return self._path(entry)
            case "function":
                return _function(entry, key)
            case _:
                assert_never(key.holds)

    def _path(self, entry: Entry) -> tuple[str, ...]:
        """The joints of a path, from a list, or from one text such as "A-B-C"."""
        if isinstance(entry.value, str) and (routes := routes_in(entry.text(), self.joints)):
            return routes[0]
        if not (items := entry.items()):
            entry.fail('the path is empty; name its joints, as in ["A", "B"]')
        return tuple(find_joint(item, item.text(), self.joints) for item in items)


def _places_on_a_curve(load: Entry, entries: Mapping[str, Entry]) -> dict[str, Any]:
    """A load's places on a curved member, with the way that they are measured."""
    places = {name: entry.place() for name, entry in entries.items()}
    kinds = {is_an_angle for value, is_an_angle in places.values() if value or is_an_angle}
    if len(kinds) > 1:
        load.fail('give "from" and "to" both as horizontal distances, or both as angles')
    for name, (value, is_an_angle) in places.items():
        if not is_an_angle and PI.generators <= value.generators:
            entries[name].fail('this is read as a horizontal distance; write an angle as "30deg"')
    measure = "by angle" if True in kinds else "horizontally"
    return {name: value for name, (value, _) in places.items()} | {"measure": measure}


def one_for_each_member(entry: Entry) -> list[Entry]:
    """A load's entry, or a copy for each member if it lists several."""
    table = entry.value if isinstance(entry.value, Mapping) else {}
    for key, names in table.items():
        if keywords.canonical(str(key), ("member",)) and isinstance(names, list | tuple) and names:
            if len(set(map(str, names))) < len(names):
                entry.child(key, names).report("a member is listed twice; give each one once")
            return [replace(entry, value={**table, key: name}) for name in names]
    return [entry]


def _angle(entry: Entry) -> Scalar:
    value, scope = entry.of_dimension(units.NUMBER), entry.reading.scope
    try:
        scope.warnings += doubts_about_an_angle(value, scope)
    except ExpressionError as error:
        entry.fail(str(error))
    return value.scalar


def _places_named(entry: Entry) -> set[str | None]:
    return {keywords.canonical(key, ("joint", "member")) for key in entry.named()} - {None}


def _is_patterned(entry: Entry) -> bool:
    if not isinstance(entry.value, bool | str):
        entry.fail("expected true or false; a patterned load may be present or absent")
    return entry.flag()


def _function(entry: Entry, key: Key) -> Polynomial:
    if VARIABLE in entry.reading.scope.settings:
        entry.fail(f"{VARIABLE} is the distance along the member here, so it cannot be set")
    try:
        function = function_of(entry.quantity(key.dimension), VARIABLE)
    except ArithmeticError as error:
        entry.fail(
            f"{error}; a varying load takes polynomials, sines and cosines of {VARIABLE}. "
            'Give any other as several "linear" loads'
        )
    parts = [function, *(part for wave in waves_of(function) for part in (wave.sine, wave.cosine))]
    if max(part.degree for part in parts) > limits.MAX_DEGREE:
        entry.fail(f"a power of {VARIABLE} is beyond the limit of {limits.MAX_DEGREE}")
    return function


def read_combination(entry: Entry, name: str, cases: Collection[str] | None) -> dict[str, Scalar]:
    """The factor on each load case. `cases` is None if a load, and so its case, is unread."""
    if name in (cases or ()):
        entry.fail(f'"{name}" is already a load case; give the combination another name')
    factors = {}
    for case, factor in entry.named().items():
        if cases is not None and case not in cases:
            factor.report(f'no load has case = "{case}"; {suggest(case, cases)}')
        factors[case] = factor.quantity(units.NUMBER)
    if not factors:
        entry.fail("a combination needs a factor for at least one case")
    return factors


def slips_in_a_load(frame: Frame, load: AnyLoad, entry: Entry) -> Iterator[str]:
    """A warning for each thing that the entry leaves unsaid, or says to no effect."""
    sizes = (x for key, x in load.quantities() if key.role in SIZES)
    if isinstance(load, MovingLoad) and any(frame.point.sign(x) < 0 for x in sizes):
        yield (
            f"the {load.noun} has a negative size, which acts upwards; a downward load is positive"
        )
    if not isinstance(load, MemberLoad):
        return
    keys = tuple(key.name for key in load.keys)
    written = {keywords.canonical(key, keys): value for key, value in entry.named().items()}
    subject, direction = f"the {load.noun} on {load.on}", getattr(load, "direction", None)
    if "direction" not in written and acts_along_a_column(frame, load):
        yield (
            f"{subject} has no direction, so it acts down the column and does "
            'not bend it; add direction = "right" or "left", or "down" if you do mean that'
        )
    if direction == "down" and is_negative(frame, load):
        yield (
            f"{subject} is negative, so it acts upwards; give a downward load a positive size, "
            'and an upward load a positive size with direction = "up"'
        )
    is_vertical = direction in ("down", "up") and isinstance(load, SpreadLoad)
    if is_vertical and frame.member_of[load.on].curve and "projected" not in written:
        yield (
            f"{subject} is taken on each unit of length of the curve; for a load on each unit of "
            "horizontal length, add projected = true, and otherwise add projected = false"
        )
    if "depth" in written and "gradient" not in written:
        yield f"the depth in {subject} is not used, because it has no gradient"
    if getattr(load, "projected", False) and direction == "normal":
        yield f'"projected" is not used in {subject}, because it acts normal to the member'
    scales = {
        key.name: written[key.name].of_dimension(key.dimension).units & TEMPERATURE_SCALES
        for key in load.keys
        if key.dimension.temperature and key.name in written and getattr(load, key.field)
    }
    if any(FAHRENHEIT in scale for scale in scales.values()):
        for name in (name for name, scale in scales.items() if not scale):
            yield (
                f"in {subject}, {name} has no scale, so it was taken to be in °C, though the load "
                "also uses °F; write °F or °C in each of its quantities"
            )


def acts_along_a_column(frame: Frame, load: AnyLoad) -> bool:
    """Whether a load acts down a vertical member. At the very end it is plainly meant to."""
    if not isinstance(load, MemberLoad) or getattr(load, "direction", None) != "down":
        return False
    if frame.chord(load.on).x or frame.member_of[load.on].curve:
        return False
    at = getattr(load, "at", None)
    return at is None or at not in (0, frame.length(load.on))
