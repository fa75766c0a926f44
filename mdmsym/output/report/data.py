"""The members and the supports, as a sheet states them."""

from collections.abc import Iterator

from mdmsym.algebra import ZERO, Scalar
from mdmsym.analysis import Structure
from mdmsym.analysis.span import Span
from mdmsym.formulas import units
from mdmsym.formulas.statements import Say, Stated
from mdmsym.formulas.steps import Datum, Name
from mdmsym.methods.record import Cell, Column, Listing, TableRow
from mdmsym.model import End, Frame, Member, Support
from mdmsym.model.loads.wording import angle_of

_SUPPORTS = {
    ("rotation", "x", "y"): "support.fixed",
    ("x", "y"): "support.pinned",
    ("y",): "support.roller",
    ("x",): "support.roller_on_a_wall",
    ("rotation", "y"): "support.slides_horizontally",
    ("rotation", "x"): "support.slides_vertically",
    ("rotation",): "support.against_rotation",
}
_SPRINGS = {
    "kx": ("support.spring_x", units.INTENSITY),
    "ky": ("support.spring_y", units.INTENSITY),
    "kr": ("support.spring_r", units.MOMENT),
}
_MOST_MEMBERS_IN_THE_FIGURE = 6
_FEWEST_MEMBERS_TO_GROUP = 9


def datum(value: Scalar, dimension: units.Dimension, name: Name | None = None) -> Datum:
    return Datum(value, name, dimension)


def members(structure: Structure) -> Iterator[Say | Listing]:
    """The members' lengths and stiffnesses, as a table.

    It is left out if the figure says it all. Of very many members, like ones share a sentence.
    """
    frame, spans = structure.frame, structure.spans.values()
    yield from _curves(frame)
    is_plain = all(
        span.EI is not None and not span.member.hinges and span.EA is None for span in spans
    )
    has_slopes = any(span.chord.x and span.chord.y and not span.member.curve for span in spans)
    is_labelled = not has_slopes and all(span.EI and span.EI.symbols for span in spans)
    if is_plain and is_labelled and len(frame.members) <= _MOST_MEMBERS_IN_THE_FIGURE:
        return
    alike: dict[tuple[Scalar, Scalar], list[End]] = {}
    for member in frame.members:
        length, segment = frame.segments(member)[0]
        alike.setdefault((length, segment.EI_start), []).append(member.ends[0])
    if (
        is_plain
        and not has_slopes
        and len(frame.members) >= max(_FEWEST_MEMBERS_TO_GROUP, 3 * len(alike))
    ):
        for (length, rigidity), names in alike.items():
            yield Say(
                "problem.like_members",
                members=names,
                count=len(names),
                length=datum(length, units.LENGTH),
                rigidity=datum(rigidity, units.RIGIDITY),
            )
        return
    is_numeric = not any(part.EI.symbols for span in spans for part in span.stretches)
    is_numeric_in_length = not any(span.EA.symbols for span in spans if span.EA)
    columns = [
        Column(Say("word.length"), units.LENGTH),
        Column(Name("EI"), units.RIGIDITY if is_numeric else units.NUMBER),
        Column(Name("EA"), units.FORCE if is_numeric_in_length else units.NUMBER),
        Column(Name("GA"), units.NUMBER if any(x.shearing.symbols for x in spans) else units.FORCE),
    ]
    columns += [Column(Say(key)) for key in ("word.cosine", "word.sine", "word.note")]
    rows = [each for span in spans for each in _rows_of(frame, span)]
    used = [n for n in range(len(columns)) if any(each.cells[n] for each in rows)]
    rows = [TableRow(each.label, [each.cells[n] for n in used]) for each in rows]
    key = "problem.slopes_of_bars" if frame.is_truss else "problem.slopes"
    about = Say("problem.members", more=Say(key) if has_slopes else "")
    yield Listing(about, Say("word.member"), [columns[n] for n in used], rows, independent=True)


def _curves(frame: Frame) -> Iterator[Say]:
    for curve in frame.curves:
        ends = [frame.member_of[end].ends[0] for end in curve.ends]
        if curve.shape == "circle":
            radius = datum(frame.lines[frame.member_of[ends[0]]].speed, units.LENGTH)
            yield Say("problem.circle", members=ends, count=len(ends), radius=radius)
        else:
            yield Say("problem.parabola", members=ends, count=len(ends), joints=list(curve.joints))
        yield from [Say("problem.secant")] if curve.secant else ()


def _rows_of(frame: Frame, span: Span) -> Iterator[TableRow]:
    member = span.member
    slope = (ZERO, ZERO) if member.curve else (span.axis.x, span.axis.y)
    cosines = [Datum(frame.point.abs(x), style="result") if all(slope) else None for x in slope]
    segments, name = frame.segments(member), member.ends[0]
    for number, (length, segment) in enumerate(segments, 1):
        notes = list(_notes_on_the_ends(frame, member)) if number == 1 else []
        if segment.EI_end != segment.EI_start:
            key = "member.parabolic_haunch" if segment.is_parabolic else "member.haunch"
            notes.append(Say(key, rigidity=datum(segment.EI_end, units.NUMBER)))
        label: Cell = name if len(segments) == 1 else Say("member.part", member=name, number=number)
        EI: Cell = datum(segment.EI_start, units.RIGIDITY)
        if segment.is_rigid:
            EI = None if member.is_bar else Say("member.rigid")
        EA, GA = (None if x is None else datum(x, units.FORCE) for x in (member.EA, member.GA))
        note = Say("word.just", words=notes) if notes else None
        size = None if member.curve else datum(length, units.LENGTH, Name("L"))
        yield TableRow(label, [size, EI, EA, GA, *cosines, note])


def _notes_on_the_ends(frame: Frame, member: Member) -> Iterator[Say]:
    if member.curve and not all(each.curve for each in frame.members):
        yield Say("member.curved")
    if member.is_bar and not frame.is_truss:
        yield Say("member.bar")
    if member.hinges and not member.is_bar:
        yield Say("member.hinged", joints=[x for x in member.ends[0] if x in member.hinges])
    for joint, stiffness in member.springs:
        yield Say("member.spring", joint=joint, stiffness=datum(stiffness, units.MOMENT))
    yield from (Say("member.sliding", joint=joint) for joint in member.sliding)


def supports(frame: Frame) -> Iterator[Say]:
    kinds: dict[Support, list[str]] = {}
    for joint, support in frame.supports.items():
        kinds.setdefault(support, []).append(joint)
    for support, joints in kinds.items():
        if support.angle is not None:
            yield Say(
                "support.sloping", joints=joints, count=len(joints), angle=angle_of(support.angle)
            )
        if support.holds:
            yield Say(_SUPPORTS[tuple(sorted(support.holds))], joints=joints, count=len(joints))
        for key, (sentence, dimension) in _SPRINGS.items():
            if stiffness := getattr(support, key):
                spring = Stated(datum(stiffness, dimension, Name("k", key[1])))
                yield Say(sentence, joints=joints, count=len(joints), stiffness=spring)
