"""Reading a whole frame file, section by section."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from mdmsym.algebra import Scalar
from mdmsym.errors import InputError, Problem
from mdmsym.formulas.units import SYSTEMS
from mdmsym.model import End, Frame, Member, MemberLoad, Support, Vector
from mdmsym.model.claims import Claim, Unread
from mdmsym.model.doubts import doubts
from mdmsym.model.faults import Fault, faults, loose_parts
from mdmsym.model.frame import Particulars, sign_of
from mdmsym.model.load import AnyLoad, KeyedLoad, MovingLoad
from mdmsym.model.parts import Curve
from mdmsym.model.plausible import with_plausible_values
from mdmsym.model.question import QuestionText
from mdmsym.reading import keywords, limits
from mdmsym.reading.claims import read_claim
from mdmsym.reading.curves import read_curve
from mdmsym.reading.entry import Abandoned, Entry, Reading, read_each
from mdmsym.reading.loads import LoadReader, one_for_each_member, read_combination, slips_in_a_load
from mdmsym.reading.names import find_joint, read_end
from mdmsym.reading.parts import read_member, read_position, read_support, with_shared_keys
from mdmsym.reading.scope import Scope
from mdmsym.reading.sympy_symbols import SympySymbols
from mdmsym.reading.text import read_text_file
from mdmsym.reading.toml_source import Source, parse_toml
from mdmsym.reading.units import is_unit_name
from mdmsym.reading.values import ValueReader

T = TypeVar("T")
Settings = Mapping[str, Any]
"""Numbers or expressions that replace symbols before anything else is done."""


def read_file(path: Path, settings: Settings | None = None) -> Frame:
    decoded = read_text_file(path)
    return replace(read_text(decoded.text, settings), file_warnings=decoded.warnings)


def read_text(text: str, settings: Settings | None = None) -> Frame:
    return read_source(parse_toml(text), settings)


def read_data(data: dict[str, Any], settings: Settings | None = None) -> Frame:
    return read_source(Source(data), settings)


def read_source(
    source: Source, settings: Settings | None = None, symbols: SympySymbols | None = None
) -> Frame:
    """The frame in parsed data. Any SymPy symbols that it holds are added to `symbols`."""
    read = read_in_part(source, settings, symbols)
    if read.problems:
        raise InputError(read.problems)
    assert read.frame is not None
    return read.frame


class PartlyRead(NamedTuple):
    """What was read of a file. Without a member there is no `frame`, but there may be `joints`."""

    frame: Frame | None
    joints: Mapping[str, Vector]
    problems: list[Problem]


def read_in_part(
    source: Source, settings: Settings | None = None, symbols: SympySymbols | None = None
) -> PartlyRead:
    """All that can be read, and what is wrong with the rest.

    Whether `wL` is a product, and whether m is a metre, depends on the whole file. So a first
    pass gathers the names.
    """
    symbols = symbols or SympySymbols()
    reader = _FrameReader(Reading(source, Scope(), symbols), settings or {})
    values, reading = reader.values, reader.reading
    values.spread_temperatures()
    whole = (values.entries.keys() - values.settings.keys()) | reading.whole
    if scope := reading.scope.for_a_second_pass(whole, set(values.settings)):
        reader = _FrameReader(Reading(source, scope, symbols), settings or {})
    frame = reader.checked()
    problems = dict.fromkeys(source.problems + reader.reading.problems)
    return PartlyRead(frame, reader.joints, sorted(problems, key=lambda each: each.line or 0))


def _system_of_units(entry: Entry) -> str:
    """The system that the entry names. No near miss is suggested, since it would differ in size."""
    if (system := keywords.canonical(entry.text(), tuple(SYSTEMS))) is None:
        entry.fail(f'unknown units "{entry.text()[:40]}"; choose from {", ".join(SYSTEMS)}')
    return system


class _FrameReader:
    """One pass over the data. What cannot be read is reported and left out."""

    def __init__(self, reading: Reading, settings: Settings) -> None:
        self.reading = reading
        self.root = Entry(reading, reading.source.data)
        self.sections = self.root.fields(keywords.TOP_LEVEL)
        self._check_format()
        self.reading.scope.units = self._option("units", _system_of_units)
        self.convention = self._option(
            "convention", lambda e: e.keyword(keywords.CONVENTIONS, "convention")
        )
        self.heading = Particulars(
            *(self._option(key, Entry.text) or "" for key in keywords.HEADING)
        )
        self.values = ValueReader(self.reading, self._named("values"), settings)

        self.joint_entries = self._named("joints", limits.MAX_JOINTS)
        self.joints = read_each(self.joint_entries, self._joint)
        self.support_entries = self._named("supports")
        self.supports = read_each(self.support_entries, self._support)
        self.ends: dict[End, Entry] = {}
        self.member_entries = self._member_entries()
        self.members = list(read_each(self.member_entries, self._member).values())

        self.curve_of: dict[End, Curve] = {}
        self.curve_entries = self._named("curves")
        self.curves = read_each(self.curve_entries, self._curve)
        self.members = [replace(m, curve=self.curve_of.get(m.ends[0])) for m in self.members]
        clockwise = Scalar.of(sign_of(self.convention or "clockwise"))
        curved = self.curve_of if len(self.curves) == len(self.curve_entries) else self.ends
        loads = LoadReader(self.joint_entries, self.ends, curved, clockwise)
        entries = self._option("loads", Entry.items) or []
        self.load_entries = dict(
            enumerate(x for each in entries for x in one_for_each_member(each))
        )
        self.loads = read_each(self.load_entries, lambda entry, _: loads.read(entry))
        complete = len(self.loads) == len(self.load_entries)
        cases = list(dict.fromkeys(x.case for x in self.loads.values())) if complete else None
        self.combinations = read_each(
            self._named("combinations"), lambda entry, name: read_combination(entry, name, cases)
        )
        self.definitions = self.values.take_definitions()
        self.question = self._option("question", self._question) or QuestionText()
        self.question = replace(self.question, settings=dict(self.reading.scope.settings))
        self.claims = [
            read_claim(entry, name, self.joint_entries, self.ends)
            for name, entry in self._named("claims").items()
        ]

    def _option(self, key: str, read: Callable[[Entry], T]) -> T | None:
        with suppress(Abandoned):
            if key in self.sections:
                return read(self.sections[key])
        return None

    def _named(self, key: str, most: int | None = None) -> dict[str, Entry]:
        entries = self._option(key, Entry.named) or {}
        if most is not None and len(entries) > most:
            raise InputError(f"the frame has more {key} than the limit of {most:,}")
        return entries

    def _check_format(self) -> None:
        if (version := self._option("format", Entry.text)) not in (None, str(keywords.FORMAT)):
            raise InputError(
                f"the file is in format {version}; this mdmsym reads format {keywords.FORMAT}"
            )

    def _member_entries(self) -> dict[str, Entry]:
        """The entries of the members. A list of names stands for members of stiffness EI."""
        section = self.sections.get("members")
        shared = self._option("every_member", lambda entry: entry.fields(keywords.MEMBER_KEYS))
        if section is not None and isinstance(section.value, list | tuple):
            entries = {
                str(x.value): replace(x, value={} if shared else "EI") for x in section.items()
            }
        else:
            entries = self._named("members", limits.MAX_MEMBERS)
        return {name: with_shared_keys(x, shared) if shared else x for name, x in entries.items()}

    @staticmethod
    def _question(entry: Entry) -> QuestionText:
        """The texts under [question]. They are read when the question is answered."""
        fields = entry.fields(keywords.QUESTION_KEYS)
        texts = (fields[key].items() if key in fields else () for key in keywords.QUESTION_KEYS)
        find, solve_for, such_that = (tuple(x.text() for x in each) for each in texts)
        return QuestionText(find, solve_for, such_that)

    def _joint(self, entry: Entry, name: str) -> Vector:
        if not 0 < len(name) <= limits.MAX_NAME_LENGTH or not name.isprintable():
            entry.fail(
                f"a joint's name must have 1 to {limits.MAX_NAME_LENGTH} printable characters"
            )
        return read_position(entry)

    def _support(self, entry: Entry, name: str) -> Support:
        find_joint(entry, name, self.joint_entries)
        return read_support(entry)

    def _member(self, entry: Entry, name: str) -> Member:
        end = read_end(entry, name, self.joint_entries)
        if end in self.ends:
            entry.fail(f"duplicate member: {end.near} and {end.far} are already joined; remove one")
        self.ends[end] = self.ends[end.opposite] = entry
        return read_member(entry, end, self.joint_entries)

    def _curve(self, entry: Entry, name: str) -> Curve:
        curve = read_curve(entry, name, self.joint_entries, self.ends)
        for end in curve.ends:
            if end in self.curve_of:
                entry.fail(f"{end} is on two curves; keep it on one")
            self.curve_of[end] = self.curve_of[end.opposite] = curve
        return curve

    def checked(self) -> Frame | None:
        """The frame of all that could be read, with its faults reported."""
        for key, entries in (("joints", self.joint_entries), ("members", self.member_entries)):
            if not entries:
                self.reading.problems.append(Problem(f"the frame has no {key}; add [{key}]"))
        members = [m for m in self.members if m.start in self.joints and m.end in self.joints]
        ends = {end for member in members for end in member.ends}
        has_its_curves = len(self.curves) == len(self.curve_entries) and ends >= {*self.curve_of}
        if not members or not has_its_curves:
            return None
        frame = Frame(
            self.joints,
            tuple(members),
            {name: support for name, support in self.supports.items() if name in self.joints},
            tuple(load for load in self.loads.values() if self._can_judge(load, ends)),
            self.combinations,
            self.values.numbers,
            tuple(claim for claim in self.claims if isinstance(claim, Claim)),
            self.heading,
            self.reading.scope.units,
            self.convention or "clockwise",
            self.definitions,
            tuple(claim for claim in self.claims if isinstance(claim, Unread)),
            self.question,
            conversions=self._conversions(),
        )
        if not self.reading.problems:
            self.values.check_used()
        try:
            frame = with_plausible_values(frame, self.reading.sympy_symbols.signs)
            self.values.check_defined(frame)
            found = list(faults(frame))
        except ArithmeticError as error:
            self.reading.problems.append(Problem(f"with these values, {error}", "values"))
            return None
        if len(members) == len(self.member_entries):
            found += loose_parts(frame)
        for fault in found:
            self._entry_of(fault).report(fault.message)
        if any(isinstance(fault.part, Curve) for fault in found):
            return None
        self.values.check_signs(self.reading.sympy_symbols.signs)
        return replace(frame, warnings=(*dict.fromkeys(self._warnings(frame)), *doubts(frame)))

    def _can_judge(self, load: AnyLoad, ends: set[End]) -> bool:
        if isinstance(load, MovingLoad):
            return len(ends) == 2 * len(self.member_entries) and self.joints.keys() >= {*load.path}
        if isinstance(load, MemberLoad):
            return load.on in ends
        joint = load.joint
        return joint in self.joints and (joint in self.supports) == (joint in self.support_entries)

    def _entry_of(self, fault: Fault) -> Entry:
        if isinstance(fault.part, Member):
            entry = self.ends[fault.part.ends[0]]
        elif isinstance(fault.part, Curve):
            entry = next(self.curve_entries[n] for n, x in self.curves.items() if x is fault.part)
        elif isinstance(fault.part, KeyedLoad):
            entry = next(self.load_entries[n] for n, x in self.loads.items() if x is fault.part)
        else:
            entry = (self.support_entries if fault.key else self.joint_entries)[fault.part]
        keys = entry.value if isinstance(entry.value, Mapping) else ()
        written = (key for key in keys if keywords.canonical(str(key), (fault.key,)))
        return next((entry.child(key, None) for key in written), entry)

    def _conversions(self) -> tuple[tuple[str, Scalar, str], ...]:
        scope = self.reading.scope
        return tuple((text, x, d.unit(scope.units)) for text, (x, d) in scope.conversions.items())

    def _warnings(self, frame: Frame) -> Iterator[str]:
        scope = self.reading.scope
        yield from scope.warnings
        yield from self.values.lost(frame)
        for number, load in () if self.reading.problems else self.loads.items():
            yield from slips_in_a_load(frame, load, self.load_entries[number])
        for name in sorted(filter(is_unit_name, scope.plain_names_found - scope.settings.keys())):
            if name in scope.symbols and name not in self.values.numbers:
                yield (
                    f"{name} was read as a symbol; for the unit, write it after its number with "
                    f'no * between, as in "5 {name}", in a file that has units'
                )
