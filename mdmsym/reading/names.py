"""The names of joints and members."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import product
from typing import NoReturn

from mdmsym.errors import InputError
from mdmsym.hints import suggest
from mdmsym.model import End
from mdmsym.reading.entry import Entry

_MOST_ROUTES = 16
_SEPARATORS = ("-", "–", "−", "_", ",", "")


@dataclass(frozen=True)
class Argument:
    """A name that came from the command line or from Python, and so has no line in a file."""

    text: str

    def fail(self, message: str) -> NoReturn:
        raise InputError(f"{self.text[:40]}: {message}")


def readings_of(name: str, joints: Collection[str]) -> list[End]:
    """The ways to read `AB` or `A-B` as two joints. A separator settles the matter."""
    name = name[:200]
    for separator in _SEPARATORS:
        pairs = (
            End(name[:cut].strip(), name[cut + len(separator) :].strip())
            for cut in range(1, len(name))
            if name.startswith(separator, cut)
        )
        if ends := [
            end for end in dict.fromkeys(pairs) if end.near in joints and end.far in joints
        ]:
            return ends
    return []


def read_end(entry: Entry, name: str, joints: Collection[str]) -> End:
    """The two joints that name a new member."""
    ends = readings_of(name, joints)
    if len(ends) > 1:
        entry.fail(f'"{name}" is ambiguous; write "{ends[0]}" or "{ends[1]}"')
    if not ends:
        parts = [part.strip() for part in name.split("-")] if "-" in name else list(name)
        if len(parts) == 2:
            unknown = next(part for part in parts if part not in joints)
            entry.fail(f'unknown joint "{unknown}"; {suggest(unknown, joints)}')
        entry.fail(f'unknown joints in "{name[:40]}"; name a member by its two joints, as "A-B"')
    if ends[0].near == ends[0].far:
        entry.fail("zero length: a member needs two different joints")
    return ends[0]


def find_end(
    entry: Entry | Argument, name: str, joints: Collection[str], known: Collection[End]
) -> End:
    """The end of an existing member, the way round that `name` has it."""
    ends = [end for end in readings_of(name, joints) if end in known]
    if len(ends) > 1:
        entry.fail(f'"{name}" is ambiguous; write "{ends[0]}" or "{ends[1]}"')
    if not ends:
        names = ["".join(end) if len("".join(end)) == 2 else str(end) for end in known]
        entry.fail(f'unknown member "{name[:40]}"; {suggest(name, names[::2])}')
    return ends[0]


def find_joint(entry: Entry | Argument, name: str, joints: Collection[str]) -> str:
    if name not in joints:
        entry.fail(f'unknown joint "{name[:40]}"; {suggest(name, joints)}')
    return name


def routes_in(name: str, joints: Collection[str]) -> list[tuple[str, ...]]:
    """A few ways to cut a name into joints, with or without a separator between them."""
    name = name.replace(" ", "")[:2000]
    readings: dict[int, list[tuple[str, ...]]] = {0: [()]}
    for start in range(len(name)):
        for joint, stop in _joints_at(name, start, joints) if start in readings else ():
            longer = [(*before, joint) for before in readings[start]]
            readings[stop] = [*readings.get(stop, ()), *longer][:_MOST_ROUTES]
    return readings.get(len(name), [])


def _joints_at(name: str, start: int, joints: Collection[str]) -> Iterator[tuple[str, int]]:
    for joint, separator in product(joints, _SEPARATORS if start else ("",)):
        if name.startswith(written := separator + joint.replace(" ", ""), start):
            yield joint, start + len(written)
