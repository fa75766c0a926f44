"""The question: the frame, its data, its loads, and the conventions."""

import re
from collections.abc import Iterator, Mapping, Sequence

from mdmsym.algebra import Scalar
from mdmsym.analysis import Structure
from mdmsym.analysis.cases import Analysis
from mdmsym.formulas import units
from mdmsym.formulas.statements import Say, Valued
from mdmsym.methods.record import Section
from mdmsym.model import End, Frame, Load, MemberLoad
from mdmsym.model.assumptions import assumptions
from mdmsym.model.keys import Role
from mdmsym.model.load import MovingLoad
from mdmsym.model.loads.moving import Train
from mdmsym.model.paths import path_through
from mdmsym.output.figures.frames import loaded_frame
from mdmsym.output.figures.moving import train_alone
from mdmsym.output.figures.parts import parts_of
from mdmsym.output.figures.view import FULL, panel_width
from mdmsym.output.report.data import datum, members, supports
from mdmsym.output.report.drawings import Picture
from mdmsym.output.report.writer import Writer
from mdmsym.output.typesetting.document import Content, Equation, Paragraph
from mdmsym.output.typesetting.maths.nodes import Word, row

_NUMBER = re.compile(r"[\d.]+(?:[eE][-+]?\d+)?")
_POWER = re.compile(r"(?:\s*(?:\^|\*\*)\s*|(?=\d))\(?(-?\d)\)?")
_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


def problem(writer: Writer, analysis: Analysis) -> None:
    frame = analysis.frame
    writer.write([heading_of(frame)])
    draw_the_frame(writer, analysis)
    writer.write(members(analysis.structure))
    writer.write(supports(frame))
    _loads(writer, analysis)
    _conversions(writer)


def heading_of(frame: Frame) -> Section:
    """The heading that says what kind of structure it is."""
    is_curved = all(member.curve or member.is_bar for member in frame.members)
    if frame.is_truss or frame.is_a_beam:
        return Section(Say("problem.truss" if frame.is_truss else "problem.beam"))
    is_open = all(curve.joints[0] != curve.joints[-1] for curve in frame.curves)
    return Section(
        Say(
            "problem.arch" if is_curved and is_open and len(frame.supports) > 1 else "problem.frame"
        )
    )


def draw_the_frame(writer: Writer, analysis: Analysis) -> None:
    """Draw the loaded frame: once for each load case, if the cases are to be combined."""
    by_cases = analysis.case is None and bool(analysis.frame.combinations)
    writer.figures(Say("problem.figure"), list(_pictures(writer, analysis, by_cases)))


def _pictures(writer: Writer, analysis: Analysis, by_cases: bool) -> Iterator[Picture]:
    frame, parts = analysis.frame, parts_of(analysis.frame)
    cases: list[str | None] = (
        [*dict.fromkeys(x.case for x in frame.loads_of(None))] if by_cases else []
    )
    sets = [
        each
        for case in cases or [None]
        for each in _drawn_apart(frame, case or analysis.case, case)
    ]
    room = panel_width(frame) if len(sets) > 1 else FULL
    for caption, loads in sets:
        numbers = [number for number, load in loads.items() if load.pattern]
        for number, part in enumerate(parts, 1):
            shown = part if len(parts) > 1 else None
            drawing = loaded_frame(frame, [*loads.values()], writer.notation, shown, room, numbers)
            yield Picture("frame", drawing, of_a_part(caption, number, len(parts)))


def _drawn_apart(
    frame: Frame, case: str | None, name: str | None
) -> Iterator[tuple[Say, dict[int, Load]]]:
    """A caption and the loads of each figure of a case: the permanent loads, then the patterned.

    The captions give any `name`.
    """
    loads = frame.numbered_loads(case)
    permanent, patterned = _by_permanence(loads)
    if not patterned:
        yield Say("caption.case", case=name) if name else Say("caption.frame"), loads
        return
    if permanent:
        key = "pattern.caption_permanent_of_a_case" if name else "pattern.caption_permanent"
        yield Say(key, case=name or ""), permanent
    key = "pattern.caption_patterned_of_a_case" if name else "pattern.caption_patterned"
    yield Say(key, case=name or ""), patterned


def _by_permanence(loads: Mapping[int, Load]) -> tuple[dict[int, Load], dict[int, Load]]:
    patterned = {number: load for number, load in loads.items() if load.pattern}
    return {number: load for number, load in loads.items() if not load.pattern}, patterned


def of_a_part(caption: Say, number: int, count: int) -> Say:
    return Say("caption.part", whole=caption, number=number, parts=count) if count > 1 else caption


def _loads(writer: Writer, analysis: Analysis) -> None:
    frame, case = analysis.frame, analysis.case
    writer.new_paragraph()
    if case is not None and case in frame.combinations:
        writer.say(Say("loads.combination", combination=_combination(frame, case)))
    elif case is not None:
        writer.say(Say("loads.one_case", case=case))
    moving = frame.moving_loads(case)
    if not analysis.loads and not moving:
        writer.say(Say("loads.none"))
    cases = list(dict.fromkeys(load.case for load in analysis.loads))
    numbered = frame.numbered_loads(case).items()
    for name in cases:
        if len(frame.cases) > 1 and len(cases) > 1:
            writer.new_paragraph()
            writer.say(Say("loads.case", case=name))
        state_numbered_loads(writer, {n: load for n, load in numbered if load.case == name})
    writer.new_paragraph()
    state_moving_loads(writer, moving)
    if case is None and frame.combinations:
        combinations = [_combination(frame, name) for name in frame.combinations]
        writer.say(Say("loads.combinations", combinations=combinations, count=len(combinations)))
    elif case is None and len(cases) > 1:
        writer.say(Say("loads.together"))


def _combination(frame: Frame, name: str) -> Say:
    (case, factor), *others = frame.combinations[name].items()
    terms = Say("loads.factored", factor=datum(factor, units.NUMBER), case=case)
    for case, factor in others:
        term = Say("loads.factored", factor=datum(factor, units.NUMBER), case=case)
        terms = Say("loads.plus", first=terms, second=term)
    return Say("loads.equals", name=name, terms=terms)


def state_numbered_loads(writer: Writer, loads: Mapping[int, Load]) -> None:
    """State the permanent loads, and then the patterned ones with their numbers."""
    permanent, patterned = _by_permanence(loads)
    state_loads(writer, list(permanent.values()))
    if patterned:
        writer.say(Say("pattern.loads", count=len(patterned)))
        state_loads(writer, list(patterned.values()), list(patterned))


def state_moving_loads(writer: Writer, loads: Mapping[int, MovingLoad]) -> None:
    """State each moving load with its path, and draw each train."""
    for number, load in loads.items():
        statement, path = load.describe(), path_through(writer.frame, load.path)
        joints = [path[0].near, *(end.far for end in path)]
        route = Say(
            "moving.route",
            first=joints[0],
            last=joints[-1],
            between=joints[1:-1],
            count=1 + bool(joints[2:]),
        )
        writer.say(Say(statement.key, **statement.blanks, path=route))
        if len(writer.frame.cases) > 1:
            writer.say(Say("moving.of_a_case", case=load.case))
        if len(loads) > 1:
            writer.say(Say("pattern.numbers", numbers=str(number), count=1))
        if isinstance(load, Train) and load.spacing and writer.draws:
            picture = Picture(
                "train", train_alone(load, writer.notation), Say("moving.train_caption")
            )
            writer.figures(Say("moving.figure"), [picture])
    writer.new_paragraph()


def state_loads(writer: Writer, loads: Sequence[Load], numbers: Sequence[int] = ()) -> None:
    """State each load in a sentence, which members or joints with the same load share."""
    alike: dict[tuple[Content, int], tuple[Say, dict[End | str, int]]] = {}
    for index, load in enumerate(loads):
        place: End | str
        if isinstance(load, MemberLoad):
            statement, place = load.describe(writer.frame.extent_of(load)), load.on
        else:
            statement, place = load.describe(), load.joint
        wording = writer.words.content(Say(statement.key, **statement.blanks, where=""))
        repeats = sum(place in places for (x, _), (_, places) in alike.items() if x == wording)
        alike.setdefault((wording, repeats), (statement, {}))[1][place] = index
    for statement, places in alike.values():
        writer.say(Say(statement.key, **statement.blanks, where=list(places), count=len(places)))
        if numbers:
            own = [str(numbers[index]) for index in places.values()]
            writer.say(Say("pattern.numbers", numbers=own, count=len(own)))


def _conversions(writer: Writer) -> None:
    if not writer.frame.conversions:
        return
    writer.new_paragraph()
    writer.say(Say("problem.conversions"))
    equations = (
        Equation(Word(_typeset(text)), [row(writer.forms.plain(value), Word(f" {unit}"))])
        for text, value, unit in writer.frame.conversions
    )
    writer.equations(equations, is_list=True)


def _typeset(quantity: str) -> str:
    """A quantity with its powers raised: 8000 cm^4 as 8000 cm⁴."""
    number = _NUMBER.match(quantity)
    digits, unit = (number[0], quantity[number.end() :]) if number else ("", quantity)
    raised = _POWER.sub(lambda power: power[1].translate(_RAISED), unit)
    return digits + raised.replace("*", "·")


def conventions(writer: Writer, structure: Structure) -> None:
    frame = writer.frame
    writer.new_paragraph()
    writer.say(Say("signs.forces"))
    if not frame.is_truss:
        writer.say(Say("signs.moments", sense=sense(writer)))
        writer.say(Say("signs.end_moments"))
    if frame.curves:
        writer.say(Say("signs.curves"))
    if frame.units:
        force, length = units.SYSTEMS[frame.units]
        writer.say(Say("signs.units", force=force, length=length))
    writer.say(theory_of(frame))
    writer.say(Say("signs.rounding"))
    state_assumptions(writer, structure)
    if frame.values:
        writer.say(Say("values.given", values=_valued(frame.values)))
    only_the_scale = [writer.forms.roles[name] for name in frame.assumed] == [Role.STIFFNESS]
    if frame.assumed and not only_the_scale:
        writer.say(Say("values.assumed", values=_valued(frame.assumed)))
    for warning in frame.warnings:
        content = writer.words.content(Say("problem.warning", warning=warning))
        writer.add(Paragraph(content, is_warning=True))


def theory_of(frame: Frame) -> Say:
    stretch = [member.EA is not None for member in frame.members]
    if not any(stretch):
        return Say("signs.theory")
    return Say("signs.theory_with_EA" if all(stretch) else "signs.theory_with_some_EA")


def sense(writer: Writer) -> Say:
    return Say("sense.clockwise" if writer.notation.sign > 0 else "sense.anticlockwise")


def state_assumptions(writer: Writer, structure: Structure) -> None:
    if not structure.exact:
        writer.say(Say("values.inexact_curves" if writer.frame.curves else "values.inexact"))
    if conditions := assumptions(writer.frame):
        writer.say(Say("values.conditions", conditions=conditions))


def _valued(values: Mapping[str, Scalar]) -> list[Valued]:
    return [Valued(name, value) for name, value in values.items()]
