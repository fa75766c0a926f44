"""The names of quantities, such as M_AB, V_A and M_AB@2. Every feature reads them here."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from functools import partial
from typing import Any, get_args

from mdmsym.algebra import Scalar
from mdmsym.greek import spelled_out
from mdmsym.hints import suggest
from mdmsym.model import End, Frame, Quantity
from mdmsym.model.quantities import BOUNDS, Kind
from mdmsym.model.scalars import symbols_of
from mdmsym.reading.entry import Abandoned, Entry, Reading
from mdmsym.reading.names import Argument, find_end, find_joint, readings_of
from mdmsym.reading.scope import Scope
from mdmsym.reading.sympy_symbols import SympySymbols
from mdmsym.reading.toml_source import Source
from mdmsym.reading.values import ValueReader

_KINDS: dict[str, Kind] = {kind.casefold(): kind for kind in get_args(Kind) if kind != "bending"}
_KINDS["r"] = "V"  # Books call a beam's reactions R.
_ALONG_A_MEMBER = ("M", "V", "N", "dx", "dy", "theta")
_SPANS = frozenset("Ll")
"""The letters that, as new symbols, would be mistaken for the member's own length."""


def find_quantity(
    source: Entry | Argument,
    name: str,
    joints: Collection[str],
    ends: Collection[End],
    read_distance: Callable[[str, End], tuple[Scalar, bool]],
) -> Quantity:
    """The quantity that a name stands for. Any mistake is reported through its `source`."""
    head, at, distance = (part.strip() for part in name.partition("@"))
    bound, prefix, place = _parts_of(head, joints)
    kind = _KINDS.get(prefix)
    if kind is None or not (place or bound or kind == "U"):
        what = "claim" if isinstance(source, Entry) else "quantity"
        source.fail(
            f"unknown {what}; write a quantity, an underscore and a place, as in M_AB; "
            + suggest(head.partition("_")[0], [*dict.fromkeys(_KINDS.values()), "max_M", "min_dy"])
        )
    if kind == "U" and (bound or place or at):
        source.fail("write just U for the strain energy; its answer gives each member's part")
    if bound and kind not in _ALONG_A_MEMBER and not (kind == "H" and place):
        source.fail(f"max_ and min_ go with {', '.join(_ALONG_A_MEMBER)} or a reaction")
    readings = readings_of(place, joints)
    if at and (kind not in _ALONG_A_MEMBER or not place or (place in joints and not readings)):
        source.fail("@ gives a section of a member, as in M_AB@2 or dy_AB@L/2")
    if not place:
        return Quantity(kind, "", bound=bound, written=name)
    may_be_an_end = place not in joints and (readings or (kind != "V" and len(place) > 1))
    takes_an_end = kind in (_ALONG_A_MEMBER if bound else ("M", "V", "theta")) and prefix != "r"
    if at or kind in ("FEM", "DF", "Mmax", "N") or (takes_an_end and may_be_an_end):
        end = find_end(source, place, joints, ends)
        section, by_angle = read_distance(distance, end) if at else (None, False)
        return Quantity(kind, end, section=section, by_angle=by_angle, bound=bound, written=name)
    if kind in ("dx", "dy") and readings and place not in joints:
        source.fail(
            f"name a joint, a section as in {kind}_{place}@2, or a peak as in min_{kind}_{place}"
        )
    return Quantity(kind, find_joint(source, place, joints), bound=bound, written=name)


def _parts_of(head: str, joints: Collection[str]) -> tuple[int, str, str]:
    """The bound, the kind in small letters, and the place, in a name without its section."""
    first, _, rest = head.partition("_")
    if bound := next((n for n, word in BOUNDS.items() if word == first.casefold()), 0):
        first, _, rest = rest.partition("_")
    if not rest and first[:1] == "R" and first[1:] in joints:
        first, rest = "R", first[1:]
    place = rest.strip().removeprefix("{").removesuffix("}")
    return bound, spelled_out(first).strip().casefold(), place


def looks_like_a_name(word: str, joints: Collection[str]) -> bool:
    """Whether a word in a formula is meant as the name of a quantity."""
    bound, prefix, place = _parts_of(word, joints)
    return word == "U" or bool(bound and prefix) or bool(prefix in _KINDS and place)


def quantity_called(frame: Frame, name: str, settings: Mapping[str, Any] | None = None) -> Quantity:
    """The quantity of a frame that is already read. `settings` are those that it was read with."""
    argument = Argument(name)
    read_distance = partial(_distance, frame, settings or {}, argument)
    return find_quantity(argument, name, frame.joints, frame.member_of, read_distance)


def reading_after(frame: Frame, settings: Mapping[str, Any]) -> Reading:
    """The state in which to read more text in the symbols and units of a frame that is read."""
    given = {*frame.values, *frame.definitions}
    settings = {name: x for name, x in settings.items() if spelled_out(name.strip()) not in given}
    scope = Scope.of_known_symbols(frame.units, {*symbols_of(frame), *given, *settings})
    reading = Reading(Source({}), scope, SympySymbols())
    ValueReader(reading, {}, settings)
    return replace(reading, problems=[])  # The settings were judged with the file.


def _distance(
    frame: Frame, settings: Mapping[str, Any], argument: Argument, text: str, end: End
) -> tuple[Scalar, bool]:
    known, reading = {*symbols_of(frame), *frame.values}, reading_after(frame, settings)
    try:
        distance, by_angle = Entry(reading, text).place()
    except Abandoned:
        argument.fail(reading.problems[0].message)
    for doubt in reading.scope.warnings:
        argument.fail(doubt)
    distance = frame.with_definitions(distance)
    for name in sorted((distance.symbols - known) & _SPANS):
        argument.fail(f"the frame has no symbol {name}; {end} is {frame.reach(end)} long")
    return distance, by_angle
