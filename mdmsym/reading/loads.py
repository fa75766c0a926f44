"""The entries under [[loads]] and [combinations]."""

from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from mdmsym.algebra import ONE, Scalar
from mdmsym.hints import suggest
from mdmsym.model import (
    Couple,
    DistributedLoad,
    End,
    JointLoad,
    Load,
    PointLoad,
    Settlement,
    Temperature,
    units,
)
from mdmsym.model.loads import DEFAULT_CASE
from mdmsym.reading import keywords
from mdmsym.reading.entry import Abandoned, Entry, Fields
from mdmsym.reading.names import find_end, find_joint

_DIMENSIONS = {
    **dict.fromkeys(("w", "w1", "w2"), units.INTENSITY),
    **dict.fromkeys(("P", "Fx", "Fy"), units.FORCE),
    **dict.fromkeys(("from", "to", "at", "dx", "dy", "depth"), units.LENGTH),
    **dict.fromkeys(("uniform", "gradient"), units.TEMPERATURE),
    "M": units.MOMENT,
    "rotation": units.NUMBER,
    "alpha": units.EXPANSION,
}
REQUIRED = {"member", "joint", "w", "w1", "w2", "P", "at", "alpha"}
ARGUMENTS = {"member": "on", "from": "start", "to": "stop"}
CLASSES: dict[str, type[Load]] = {
    "udl": DistributedLoad,
    "linear": DistributedLoad,
    "point": PointLoad,
    "couple": Couple,
    "joint": JointLoad,
    "settlement": Settlement,
    "temperature": Temperature,
}


@dataclass(frozen=True)
class LoadReader:
    joints: Collection[str]
    ends: Collection[End]
    clockwise: Scalar
    """1 if the file's moments are clockwise positive, else −1."""

    def read(self, entry: Entry) -> Load:
        kind = self._kind(entry)
        keys = keywords.LOAD_KEYS[kind]
        fields = entry.fields(("type", *keys, "case"))
        wanted = [key for key in (*keys, "case") if key in fields or key in REQUIRED]
        arguments: dict[str, Any] = {}
        for key in wanted:
            with suppress(Abandoned):
                arguments[ARGUMENTS.get(key, key)] = self._argument(key, fields[key])
        _check_complete(kind, fields)
        if len(arguments) < len(wanted):
            raise Abandoned
        if kind == "udl":
            arguments["w1"] = arguments["w2"] = arguments.pop("w")
        return CLASSES[kind](**arguments)

    def _kind(self, entry: Entry) -> str:
        given = [x for key, x in entry.named().items() if keywords.canonical(key, ("type",))]
        if not given:
            entry.fail(f'"type" is missing; choose from {", ".join(CLASSES)}')
        return given[0].keyword({kind: kind for kind in CLASSES}, "load type")

    def _argument(self, key: str, entry: Entry) -> object:
        match key:
            case "member":
                return find_end(entry, entry.text(), self.joints, self.ends)
            case "joint":
                return find_joint(entry, entry.text(), self.joints)
            case "direction":
                return entry.keyword(keywords.DIRECTIONS, "direction")
            case "projected":
                return entry.flag()
            case "case":
                return entry.text() or DEFAULT_CASE
        sense = self.clockwise if key in ("M", "rotation") else ONE
        return entry.quantity(_DIMENSIONS[key]) * sense


def _check_complete(kind: str, fields: Fields) -> None:
    if kind in ("joint", "settlement"):
        fields.require_any(*keywords.LOAD_KEYS[kind][1:])
    elif kind == "couple":
        fields.require_any("M")
    elif kind == "temperature":
        fields.require_any("uniform", "gradient")
        if "gradient" in fields and "depth" not in fields:
            fields.table.fail('"depth" is missing; a gradient needs the depth of the section')


def read_combination(entry: Entry, name: str, cases: Collection[str] | None) -> dict[str, Scalar]:
    """`cases` is None if some load could not be read, so that its case is not known."""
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
