"""What each edit on the drawing does to the frame file, which keeps its layout and comments."""

import re
from collections import Counter
from collections.abc import Mapping, MutableMapping, MutableSequence
from copy import deepcopy
from difflib import SequenceMatcher
from itertools import count
from string import ascii_uppercase
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from mdmsym.errors import InputError
from mdmsym.model import AXES, End
from mdmsym.model.keys import DIRECTION
from mdmsym.model.load import MovingLoad
from mdmsym.model.loads import LOADS
from mdmsym.page.draft import Draft, DraftPart, as_list, key_in, value_in
from mdmsym.reading.toml_source import comments_in, is_markdown, strict_toml

_SAME_PLACE = 1e-9
_NEW_LOADS: dict[str, dict[str, Any]] = {
    "udl": {"w": "w"},
    "point": {"P": "P", "at": None},
    "linear": {"w1": 0, "w2": "w"},
    "varying": {"w": "w*x"},
    "couple": {"M": "M", "at": None},
    "temperature": {"alpha": "alpha", "uniform": "T"},
    "misfit": {"length": "e"},
    "train": {"axles": ["P", "P"], "spacing": [1]},
    "moving-udl": {"w": "w"},
    "joint": {"Fx": "P"},
    "settlement": {"dy": "-Delta"},
}
"""What a load starts as. A distance of None is half of its member."""
_NUMBER = re.compile(r"-?(0|[1-9]\d{0,17})(\.\d+)?([eE][-+]?\d{1,2})?", re.ASCII)


class Editor:
    """The edits. Each returns the id of the part to select next, if there is one.

    An edit leaves a `notice` if it has done something that the user may not expect.
    """

    def __init__(self, draft: Draft) -> None:
        self.draft, self.file = draft, FrameFile(draft.text)
        self.notice = ""

    def draw(self, x: float, y: float, start: str | None = None) -> str:
        """Add a joint at this place, unless there is one, and a member to it from `start`."""
        place = complex(x, y)
        start = start if any(joint.name == start for joint in self.draft.joints) else None
        there = (name for name, at in self.draft.places.items() if abs(at - place) < _SAME_PLACE)
        if (name := next(there, None)) is None:
            name = self._new_name()
            self.file.section("joints")[name] = [self._written(place, axis) for axis in (0, 1)]
            for member in self._members_through(place):
                self._divide(member, name)
                start = None if start in member.joints else start
        if start is not None and start != name and not self.draft.member_between((start, name)):
            self.file.section("members")[self.draft.name_for(End(start, name))] = "EI"
        return f"joint:{name}"

    def move(self, part: str, x: float, y: float) -> str:
        joint, place = self.draft.part(part).name, complex(x, y)
        for axis, was in enumerate(_pair(self.draft.places[joint])):
            if abs(_pair(place)[axis] - was) > _SAME_PLACE:
                at = self.file.section("joints")[joint]
                before, at[axis] = at[axis], self._written(place, axis)
                if isinstance(before, str) and not isinstance(at[axis], str):
                    self.notice = (
                        f"The {AXES[axis]} of {joint} is now the number {at[axis]}, in place of "
                        f"{before}. Undo takes that back."
                    )
        return part

    def remove(self, part: str) -> str | None:
        """Remove a part, with all that depends on it."""
        gone = self.draft.part(part)
        if gone.kind == "load":
            self.file.remove_load(int(gone.name))
            return None
        for load in reversed(self.draft.loads):
            if gone.joints and set(gone.joints) <= set(load.joints):
                self.file.remove_load(int(load.name))
        for member in self.draft.members:
            if member == gone or (gone.kind == "joint" and gone.name in member.joints):
                del self.file.section("members")[member.name]
        if gone.kind == "joint":
            del self.file.section("joints")[gone.name]
            if gone.name in self.draft.supports:
                del self.file.section("supports")[gone.name]
        return None

    def add_load(self, part: str, type: str) -> str:
        on = self.draft.part(part)
        keys = {k: self._half(on) if x is None else x for k, x in _NEW_LOADS[type].items()}
        ends = [self.draft.places[joint] for joint in on.joints if joint in self.draft.places]
        is_a_column = len(ends) == 2 and abs((ends[0] - ends[1]).real) < _SAME_PLACE
        if is_a_column and DIRECTION in LOADS[type].keys:
            keys["direction"] = "right"
        place: dict[str, Any] = {on.kind: on.name}
        if issubclass(LOADS[type], MovingLoad):
            is_a_beam = self.draft.frame and self.draft.frame.is_a_beam
            place = {} if is_a_beam else {"path": list(on.joints)}
        self.file.add_load({"type": type, **place, **keys})
        return part

    def set(self, part: str, key: str, value: str, in_line: bool = False) -> None:
        """Set a key, or take it out if `value` is empty. Joints `in_line` follow a coordinate."""
        changed = self.draft.part(part)
        if changed.kind == "load":
            _put(self.file.loads()[int(changed.name)], key, _value(key, value))
        elif changed.kind == "member":
            self._set_member(changed, key, value)
        elif key in AXES:
            self._set_coordinate(changed.name, AXES.index(key), value, in_line)
        else:
            self._set_support(changed.name, key, value)

    def _set_coordinate(self, joint: str, axis: int, value: str, in_line: bool) -> None:
        if not value.strip():
            raise InputError("a coordinate needs a number or a symbol")
        coordinates = {name: (at.x, at.y)[axis] for name, at in self.draft.coordinates.items()}
        others = [name for name, x in coordinates.items() if x == coordinates.get(joint)]
        joints = self.file.section("joints")
        for name in {joint, *(others if in_line else ())}:
            if not isinstance(joints[name], list) or len(joints[name]) != 2:
                joints[name] = [0, 0]
            joints[name][axis] = _typed(value)
        if in_line and len(others) > 1:
            self._refuse_if_joints_are_lost(joint)

    def _refuse_if_joints_are_lost(self, joint: str) -> None:
        """Raise if the joints that followed a mistake could not be found again to mend it."""
        before, after = self.draft, Draft(self.file.text)
        if joint not in after.coordinates:
            part = after.part(f"joint:{joint}")
            reasons = [x.message for x in after.problems if part in after.parts_at_fault(x)]
            raise InputError(f"the coordinate was not changed; {'; '.join(reasons)}")
        if len({*after.coordinates.values()}) < len({*before.coordinates.values()}):
            raise InputError("that would put two joints at one place, so nothing was moved")

    def _set_support(self, joint: str, key: str, value: str) -> None:
        supports = self.file.section("supports")
        keys = _as_table(supports.get(joint), "type")
        if key == "type":
            _put(keys, "hold", None)
        if key == "type" and value != "roller":
            _put(keys, "angle", None)
        _put(keys, key, _value(key, value))
        _replace(supports, joint, keys, "type")

    def _set_member(self, member: DraftPart, key: str, value: str) -> None:
        members = self.file.section("members")
        keys = _as_table(members[member.name], "EI")
        if key.startswith("hinge "):
            joint = key.removeprefix("hinge ")
            hinges = [x for x in as_list(value_in(keys, "hinges")) if str(x) != joint]
            _put(keys, "hinges", [*hinges, joint] if value else hinges or None)
        else:
            _put(keys, key, _value(key, value))
        if key == "bar" and value and value_in(keys, "EI") == "EI":
            _put(keys, "EI", None)
        _replace(members, member.name, keys or {"EI": "EI"}, "EI")

    def _new_name(self) -> str:
        names = (f"{letter}{n or ''}" for n in count() for letter in ascii_uppercase)
        return next(x for x in names if all(joint.name != x for joint in self.draft.joints))

    def _written(self, place: complex, axis: int) -> Any:
        """A coordinate to write: that of a joint in line with it, if any, to keep its symbol."""
        places, wanted = self.draft.places, _pair(place)[axis]
        for joint in (x for x in self.draft.joints if x.name in places):
            if abs(_pair(places[joint.name])[axis] - wanted) < _SAME_PLACE:
                return _typed(str(joint.value[axis]))
        return _typed(f"{wanted + 0:.10g}")

    def _members_through(self, place: complex) -> list[DraftPart]:
        places, members = self.draft.places, []
        for member in self.draft.members:
            ends = [places[joint] for joint in member.joints if joint in places]
            if len(ends) == 2 and ends[0] != ends[1]:
                along = (place - ends[0]) / (ends[1] - ends[0])
                if abs(along.imag) < _SAME_PLACE and 0 < along.real < 1:
                    members.append(member)
        return members

    def _divide(self, member: DraftPart, joint: str) -> None:
        loads = [load for load in self.draft.loads if set(load.joints) == set(member.joints)]
        if loads or isinstance(member.value, Mapping | list):
            raise InputError(
                f"a joint here would divide {member.name}, which has loads or properties that "
                "belong to its whole length; remove them first"
            )
        members = self.file.section("members")
        del members[member.name]
        for end in (End(member.joints[0], joint), End(joint, member.joints[1])):
            members[self.draft.name_for(end)] = _typed(str(member.value))

    def _half(self, member: DraftPart) -> Any:
        frame, end = self.draft.frame, End(*member.joints)
        if not frame or end not in frame.member_of:
            return "a"
        half = frame.length(end) / 2
        return _typed(f"{float(half.fraction):.10g}" if half.is_rational else str(half))


def _pair(place: complex) -> tuple[float, float]:
    return place.real, place.imag


def _value(key: str, text: str) -> Any:
    """The TOML value for what was typed in a field, or None to take its key out."""
    if key in ("axles", "spacing", "path") and text.strip():
        return [x.strip() if key == "path" else _typed(x.strip()) for x in text.split(",")]
    if not text.strip():
        return None
    if key in ("bar", "pattern", "projected", "reversible"):
        return True
    return text.strip() if key == "case" else _typed(text)


def _put(table: Any, key: str, value: Any) -> None:
    if value is None:
        table.pop(key_in(table, key), None)
    else:
        table[key_in(table, key)] = value


def _as_table(value: Any, short_for: str) -> dict[str, Any]:
    """The keys of a member or a support, which may be written as its main key's value alone."""
    return (
        {} if value is None else dict(value) if isinstance(value, Mapping) else {short_for: value}
    )


def _replace(section: Any, name: str, keys: Mapping[str, Any], short_for: str) -> None:
    if not keys:
        section.pop(name, None)
    else:
        is_short = list(keys) == [key_in(keys, short_for)]
        section[name] = next(iter(keys.values())) if is_short else _inline(keys)


EDITS = {
    x.__name__: x for x in (Editor.draw, Editor.move, Editor.remove, Editor.add_load, Editor.set)
}


def _typed(text: str) -> Any:
    """What somebody typed, as a TOML number if it is one, and else as a string."""
    text = text.strip()
    return tomlkit.value(text) if _NUMBER.fullmatch(text) else text


def _inline(values: Mapping[str, Any]) -> Any:
    """A table written as { key = value }, with the spaces that our examples have."""
    table = tomlkit.inline_table()
    table.update(deepcopy(dict(values)))  # tomlkit strips the comment from a value that it takes.
    return tomlkit.value(f"{{ {table.as_string()[1:-1].strip()} }}")


class FrameFile:
    def __init__(self, text: str) -> None:
        if is_markdown(text):
            raise InputError("to edit on the drawing, first remove the Markdown round the frame")
        self._before = strict_toml(text)
        try:
            self._document = tomlkit.parse(self._before)
        except TOMLKitError:
            raise InputError("to edit on the drawing, first mend the errors in the file") from None

    def section(self, name: str) -> MutableMapping[str, Any]:
        """A section of the file, which is added if need be. A list of members becomes a table."""
        key = key_in(self._document, name)
        section = self._document.get(key, [])
        if isinstance(section, list) and (name == "members" or not section):
            self._document.pop(key, None)
            self._document[key] = dict.fromkeys(map(str, section), "EI")
        if not isinstance(table := self._document[key], MutableMapping):
            raise InputError(f"to edit on the drawing, first make {name} a table, as [{name}]")
        return table

    def loads(self) -> MutableSequence[Any]:
        key = key_in(self._document, "loads")
        if not isinstance(given := self._document.get(key), list):
            self._document.pop(key, None)
            self._document[key] = tomlkit.aot()
            if isinstance(given, Mapping):
                self._document[key].append(dict(given))
        loads: MutableSequence[Any] = self._document[key]
        return loads

    def add_load(self, load: Mapping[str, Any]) -> None:
        loads = self.loads()
        loads.append(_inline(load) if isinstance(loads, tomlkit.items.Array) else dict(load))

    def remove_load(self, index: int) -> None:
        del self.loads()[index]
        if not self.loads():
            del self._document[key_in(self._document, "loads")]

    @property
    def text(self) -> str:
        return _with_lost_comments(self._before, _spaced(self._before, self._document.as_string()))


def _spaced(before: str, after: str) -> str:
    """The text with a blank line above each heading, unless its author does without them."""
    crowded = re.compile(r"(?m)^([^#\s].*\n)(?=\[\[?\w+\]\]?\s*$)")
    if '"""' in after or "'''" in after or crowded.search(before):
        return after
    return crowded.sub(r"\1\n", after).rstrip("\n") + "\n"


def _with_lost_comments(before: str, after: str) -> str:
    """The text with each comment whose line has gone put back, on a line of its own."""
    comments = comments_in(before)
    lost = Counter(comments.values()) - Counter(comments_in(after).values())
    old, new, lines = before.split("\n"), after.split("\n"), list[str]()
    if not lost:
        return after
    for change, start, stop, first, last in SequenceMatcher(None, old, new).get_opcodes():
        for number in range(start + 1, stop + 1) if change != "equal" else ():
            if lost[comment := comments.get(number, "")]:
                lost[comment] -= 1
                lines.append(comment)
        lines += new[first:last]
    return "\n".join([*lines, *lost.elements()])
