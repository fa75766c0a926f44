"""The checks, each with its residual, its tolerance and its verdict."""

from collections.abc import Iterator, Sequence

from mdmsym.formulas.statements import Percentage, Say
from mdmsym.methods import Working
from mdmsym.methods.record import Cell, Column, Detail, Listing, NewParagraph, Section, TableRow
from mdmsym.methods.steps.determinacy import Determinacy
from mdmsym.methods.steps.results import HandResult
from mdmsym.methods.steps.sums import (
    rotations_of_the_ends,
    sums_at_the_joints,
    sums_in_the_sways,
    sums_over_the_frame,
)
from mdmsym.model import Frame
from mdmsym.output.report.writer import Writer
from mdmsym.output.typesetting.document import Paragraph
from mdmsym.selfcheck import Check
from mdmsym.selfcheck.checks import CheckName, Outcome

_NAMES: dict[CheckName, str] = {
    "joints": "check.joints",
    "storeys": "check.storeys",
    "whole frame": "check.whole_frame",
    "rotations": "check.rotations",
    "exact moments": "check.exact_moments",
    "exact results": "check.exact_results",
    "worked lines": "check.worked_lines",
    "unit load": "unit.check",
    "moved load": "moving.check",
    "written values": "check.written_values",
}
_AS_GOOD_AS_EXACT = 1e-8
"""The tolerance at or below which a check allows only for its own numerical integration."""
_SILENT = ("rotations", "storeys")
"""The checks that a determinate frame's sheet leaves out.

Any of its moments are compatible, and the joints' equilibrium says the rest.
"""


def checks(
    writer: Writer,
    workings: Sequence[Working],
    outcomes: Sequence[Outcome],
    detail: Detail,
    remarks: Sequence[Say] = (),
) -> list[Outcome]:
    """Write it last. It adds a check of every line printed so far, and returns all the checks."""
    outcomes = [*outcomes, *writer.notation.outcomes()]
    is_indeterminate = bool(Determinacy(writer.frame).degree)
    meaning = Say("check.meaning" if is_indeterminate else "check.meaning_if_determinate")
    if is_indeterminate and writer.frame.is_truss:
        meaning = Say("check.meaning_for_a_truss")
    writer.write([Section(Say("check.title")), *([meaning] if workings else [])])
    writer.write([*remarks, *[Say("moving.checked")] * bool(writer.frame.moving_loads(None))])
    if not writer.forms.is_numeric:
        writer.say(Say("check.at_the_values"))
    if not workings:
        writer.write([NewParagraph(), _table(Say("moving.topic"), writer.frame, outcomes)])
    elif detail != "brief":
        result = max(workings[0].results(detail), key=lambda each: any(each.solution.sways))
        if len(workings) > 1 or len(workings[0].solutions) > 1:
            writer.say(_which(workings[0], result))
        writer.write(sums_at_the_joints(result, detail))
        if is_indeterminate:
            writer.write(sums_in_the_sways(result, detail))
        if not workings[0].finds_reactions:
            writer.write(sums_over_the_frame(result))
        if is_indeterminate and workings[0].structure.bending_ends and not writer.frame.curves:
            writer.write(rotations_of_the_ends(result))
    for number, working in enumerate(workings):
        own = (working.name, None) if number == len(workings) - 1 else (working.name,)
        listed = [each for each in outcomes if each.method in own]
        if not is_indeterminate:
            listed = [x for x in listed if x.check.name not in _SILENT or not x.check.passed]
        writer.write([NewParagraph(), _table(working.title, writer.frame, listed)])
    _conclude(writer, outcomes)
    return outcomes


def _which(working: Working, result: HandResult) -> Say:
    if result.solution.case is None or len(working.solutions) == 1:
        return Say("check.shown_for", method=working.title)
    return Say("check.shown_for_case", method=working.title, case=result.solution.case)


def _table(title: Say, frame: Frame, outcomes: Sequence[Outcome]) -> Listing:
    """Each check once, for the load case in which it came out worst."""
    worst: dict[CheckName, Outcome] = {}
    for outcome in sorted(outcomes, key=lambda x: x.check.residual / x.check.tolerance):
        worst[outcome.check.name] = outcome
    names = dict(_NAMES)
    if not all(member.keeps_its_chord for member in frame.members):
        names["rotations"] = "check.lengths"
    rows = [
        TableRow(Say(key), list(_cells(worst[name].check)), passed=worst[name].check.passed)
        for name, key in names.items()
        if name in worst
    ]
    titles = ("check.residual", "check.place", "check.tolerance", "check.verdict")
    columns = [Column(Say(each)) for each in titles]
    more = Say("check.misfits") if "rotations" in worst and not frame.is_truss else ""
    about = Say("check.table", method=title, more=more)
    return Listing(about, Say("word.check"), columns, rows)


def _cells(check: Check) -> Iterator[Cell]:
    is_exact = check.tolerance <= _AS_GOOD_AS_EXACT
    yield Percentage(0 if is_exact and check.passed else check.residual)
    yield check.place
    yield Say("check.is_exact") if is_exact else Percentage(check.tolerance)
    yield Say("check.passed" if check.passed else "check.failed")


def _conclude(writer: Writer, outcomes: Sequence[Outcome]) -> None:
    if (failure := failure_notice(writer, outcomes)) is None:
        writer.verdict("good", [Say("check.all_passed")])
    else:
        writer.add(failure)


def failure_notice(writer: Writer, outcomes: Sequence[Outcome]) -> Paragraph | None:
    if all(outcome.check.passed for outcome in outcomes):
        return None
    is_alarming = any(outcome.is_alarming for outcome in outcomes)
    statement = Say("check.alarm" if is_alarming else "check.failed_as_asked")
    return Paragraph(writer.words.content(statement), is_warning=True)
