"""A question in words, and its answers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from mdmsym.algebra.roots import Root
from mdmsym.analysis.energy import energy_of_each_part
from mdmsym.analysis.unknowns import Solved
from mdmsym.formulas.statements import Say, Stated, Valued, Word
from mdmsym.formulas.steps import Datum, Name, OwnSymbol, Result
from mdmsym.methods.record import Lines, NewParagraph, Noted, Proviso, Record
from mdmsym.methods.steps.reactions import ARROWS
from mdmsym.model import End, Frame, Quantity
from mdmsym.model.loads.wording import angle_of, length_of
from mdmsym.model.question import Question
from mdmsym.model.unknowns import distance_name
from mdmsym.output.report.arrangements import cause_in_words
from mdmsym.selfcheck.findings import ProvedFinding
from mdmsym.selfcheck.results import as_degrees

_NOUNS = {
    "M": "ask.bending_moment",
    "V": "ask.shear",
    "N": "ask.axial_force",
    "dx": "ask.sideways",
    "dy": "ask.vertical",
    "theta": "ask.rotation",
    "U": "ask.energy",
}
_SIGNS = {"M": "ask.sign_of_moments", "V": "ask.sign_of_shears", "N": "ask.sign_of_tensions"}
_REACTIONS = {
    "H": "ask.horizontal_reaction",
    "V": "ask.vertical_reaction",
    "M": "ask.moment_reaction",
}


def phrase_for(quantity: Quantity) -> Say:
    """The words for a quantity, without an article: "least shear in AB"."""
    kind, where = quantity.kind, quantity.where
    is_a_reaction = isinstance(where, str) and bool(where) and not quantity.is_a_movement
    noun = Say(
        "ask.end_moment"
        if quantity.is_an_end_moment
        else (_REACTIONS if is_a_reaction else _NOUNS)[kind]
    )
    if quantity.bound and kind == "dy":
        noun = Say("ask.upward" if quantity.bound > 0 else "ask.downward")
    elif quantity.bound:
        noun = Say("ask.greatest" if quantity.bound > 0 else "ask.least", noun=noun)
    if isinstance(where, str):
        return Say("ask.at_a_joint", noun=noun, joint=where) if where else noun
    if quantity.is_along_members:
        return Say("ask.in_a_member", noun=noun, member=where)
    if not quantity.section:
        return Say("ask.at_an_end", noun=noun, member=where, joint=where.near)
    return Say(
        "ask.at_a_section", noun=noun, member=where, joint=where.near, distance=section_of(quantity)
    )


def section_of(quantity: Quantity) -> Word:
    """The distance or the angle at which a section was asked for."""
    return angle_of(quantity.distance) if quantity.by_angle else length_of(quantity.distance)


def record_of_the_question(question: Question) -> Record:
    if question.solve_for:
        yield Say("ask.solve_for", symbols=_symbols(question), equations=_equations(question))
    if question.find:
        phrases = [Say("ask.the", phrase=phrase_for(each)) for each in question.find]
        yield Say("ask.then_find" if question.solve_for else "ask.find", phrases=phrases)


def record_of_signs(quantities: Sequence[Quantity], sense: Say | None) -> Record:
    """The conventions of these quantities. That of moments is left out if its `sense` is None."""
    kinds = {
        x.kind for x in quantities if not x.turns and (isinstance(x.where, End) or not x.where)
    }
    if sense and any(x.turns for x in quantities):
        yield Say("signs.moments", sense=sense)
    yield from (Say(key) for kind, key in _SIGNS.items() if kind in kinds)


def _symbols(question: Question) -> list[Name]:
    return list(map(OwnSymbol, question.solve_for))


def _equations(question: Question) -> list[str]:
    return [" ".join(each.written.split()) for each in question.such_that]


@dataclass(frozen=True)
class ProvedRoots:
    """What was `solved` for a `question`, with each root as a `Result` for each unknown."""

    question: Question
    solved: Solved
    results: Sequence[Mapping[str, Result]]

    def record(self, frame: Frame) -> Record:
        first, *others = self.results
        yield Say("ask.satisfied", equations=_equations(self.question), count=len(first))
        yield Lines(list(first.values()))
        for each in others:
            yield from (Say("ask.satisfied_too", count=len(first)), Lines(list(each.values())))
        if others:
            yield Say("ask.first_root")
        if not self.solved.are_general:
            yield Say("ask.root_at_the_values", values=_values(frame, but=first))
        for root, reason in self.solved.dropped:
            yield Say("ask.dropped", root=_stated(root), reason=reason)
        yield NewParagraph()


def _stated(root: Root) -> list[Stated]:
    return [Stated(Datum(x, OwnSymbol(name), style="result")) for name, x in root.items()]


def _values(frame: Frame, but: Mapping[str, object]) -> list[Valued]:
    return [Valued(name, x) for name, x in frame.point.values.items() if name not in but]


def record_of_an_answer(proved: ProvedFinding, has_an_envelope: bool) -> Record:
    """A sentence that says what is found, where it is and what gives it; and then its value."""
    finding, asked, frame = proved.finding, proved.asked, proved.state.frame
    found, phrase = finding.found, phrase_for(proved.asked)
    yield NewParagraph()
    if asked.is_along_members:
        yield Say("ask.answer_at", phrase=phrase, place=_place(proved))
    else:
        key = "ask.answer" if finding.beyond is None else "ask.answer_at_a_jump"
        yield Say(key, phrase=phrase)
    is_directed = asked.kind in ("dx", "dy", "theta") or (
        isinstance(asked.where, str) and asked.where
    )
    line = Noted(
        proved.value,
        arrows=ARROWS[asked.way] if is_directed else "",
        in_small_units=asked.kind in ("dx", "dy"),
    )
    if beyond := proved.beyond:
        near, far = (Say("ask.on_the_side_of", joint=joint) for joint in End(*asked.where))
        yield Lines([Noted(proved.value, near), Noted(beyond, far)])
    else:
        yield Lines([line])
    if asked.kind == "U" and len(parts := energy_of_each_part(finding.solution)) > 1:
        yield Say("ask.parts")
        yield Lines([proved.part(*each) for each in parts.items()], is_list=True)
    if has_an_envelope:
        otherwise = "moving.off_for_this" if frame.moving_loads(None) else "ask.all_the_loads"
        yield Say("ask.cause", cause=cause_of(proved)) if asked.bound else Say(otherwise)
    if not found.is_general and frame.point.values:
        yield Say("ask.at_the_values", values=_values(frame, {}))
    yield Proviso(Say("ask.holds"), lambda: finding.choices)


def cause_of(proved: ProvedFinding) -> Say:
    """The words for the arrangement of the loads that gives an extreme."""
    return cause_in_words(proved.state.frame, proved.finding.found.cause, proved.value)


def _place(proved: ProvedFinding) -> Say:
    found, frame = proved.finding.found, proved.state.frame
    end, name = End(*found.quantity.where), distance_name(frame)
    if not found.x or not frame.point.sign(found.x - frame.length(end)):
        place = Say("place.end", joint=end.far if found.x else end.near)
    else:
        x = proved.place(Name.of_a_symbol(name))
        key = "ask.across" if frame.member_of[end].curve else "ask.the_place"
        place = Say(key, x=Stated(x), joint=end.near)
        if angle := proved.angle():
            place = Say("ask.round_the_circle", angle=Stated(as_degrees(angle)), joint=end.near)
            if frame.lines[frame.member_of[end]].keeps_going:
                place = Say("ask.and_across", place=place, x=Stated(x))
    return place if proved.asked.where else Say("ask.in_the_member", member=end, place=place)
