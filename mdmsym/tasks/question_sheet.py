"""The order of the sheet for a question, which has only the working that leads to its answers."""

from dataclasses import replace
from functools import partial

from mdmsym.algebra import substitute
from mdmsym.analysis import Solution
from mdmsym.formulas.statements import Say
from mdmsym.formulas.steps import Result
from mdmsym.methods import Working, find_method, method_for_a_sheet
from mdmsym.methods.question import QuestionSteps
from mdmsym.methods.record import Detail, Lines, NewParagraph, Section
from mdmsym.model import Quantity
from mdmsym.output.report.checks import checks, failure_notice
from mdmsym.output.report.diagrams import DiagramSet
from mdmsym.output.report.problem import conventions, problem, state_loads
from mdmsym.output.report.question import (
    cause_of,
    phrase_for,
    record_of_signs,
    record_of_the_question,
)
from mdmsym.output.report.writer import Writer
from mdmsym.output.typesetting.document import Document, Equation
from mdmsym.output.typesetting.maths.nodes import EQUALS, row
from mdmsym.selfcheck import EXACT
from mdmsym.selfcheck.checks import Outcome
from mdmsym.selfcheck.findings import ProvedFinding
from mdmsym.tasks.calculation import Calculation
from mdmsym.tasks.moving import fixed_part, is_moved, write_worst_position
from mdmsym.tasks.question import Answers, Findings
from mdmsym.tasks.sheet import choice_of_method, write_answers, write_unit_loads, write_workings

_DIAGRAMS = {
    "V": "shear",
    "N": "axial",
    "dx": "deflection",
    "dy": "deflection",
    "theta": "deflection",
}


def question_sheet(answers: Answers) -> tuple[Document, list[Outcome]]:
    findings = answers.in_symbols
    calculation, question = findings.calculation, answers.question
    writer, analysis = calculation.writer(draws=True), calculation.analysis
    detail = calculation.request.detail or "standard"
    problem(writer, analysis)
    conventions(writer, analysis.structure)
    writer.write([Section(Say("ask.title"), 2), *record_of_the_question(question)])
    writer.write(record_of_signs([*question.required, *question.find], None))
    writer.write([Section(Say("answers.title"), 2, is_boxed=True)])
    write_answers(writer, answers)
    needed: dict[Solution, list[ProvedFinding]] = {}
    for each in map(findings.of, dict.fromkeys([*question.required, *question.find])):
        same = (x for x in needed if x.loading.loads == each.finding.solution.loading.loads)
        needed.setdefault(next(same, each.finding.solution), []).append(each)
    workings: list[Working] = []
    outcomes: list[Outcome] = []
    for solution, own in needed.items() or [(analysis.solution, [])]:
        if solution.loading.loads or not any(map(is_moved, own)):
            workings += _write_the_working(writer, findings, solution, own, detail, outcomes)
        for each in filter(is_moved, own):
            writer.write([Section(Say("ask.heading", phrase=_heading_for(each.asked)))])
            outcomes += write_worst_position(writer, calculation, each)
    if answers.solved:
        _write_the_equations(writer, answers)
    write_unit_loads(writer, calculation)
    for solution, own in needed.items():
        _write_the_diagrams(writer, calculation, solution, [x for x in own if not is_moved(x)])
    _write_the_envelopes(writer, calculation, [x for own in needed.values() for x in own])
    outcomes += calculation.outcomes(workings, detail, [analysis.solution])
    outcomes = checks(writer, workings[-1:], outcomes, "full" if detail == "full" else "brief")
    if notice := failure_notice(writer, outcomes):
        writer.blocks.insert(0, notice)
    return writer.document(Say("ask.topic")), outcomes


def _write_the_working(
    writer: Writer,
    findings: Findings,
    solution: Solution,
    own: list[ProvedFinding],
    detail: Detail,
    outcomes: list[Outcome],
) -> list[Working]:
    """Write the working for one set of loads. The checks of its unit loads join `outcomes`."""
    calculation, request = findings.calculation, findings.calculation.request
    methods = request.named_methods or (method_for_a_sheet(solution),)
    workings = [find_method(name)([solution], request.options) for name in methods]
    if any(map(is_moved, own)):
        writer.write([Section(Say("moving.fixed_title")), Say("moving.fixed_first")])
        state_loads(writer, solution.loading.loads)
    elif own and solution is not calculation.analysis.solution:
        words = cause_of(own[0])
        writer.write([Section(Say("ask.governing_title")), Say("ask.governing", cause=words)])
        state_loads(writer, solution.loading.loads)
    writer.write(choice_of_method(workings, "full", []))
    write_workings(writer, calculation, workings, detail)
    if any(x.tolerances != EXACT for each in workings for x in each.results(detail)):
        writer.write([NewParagraph(), Say("sheet.goes_on_exactly")])
    steps = QuestionSteps(workings[0])
    for asked in own:
        each, key = (
            (fixed_part(asked), "moving.fixed_heading")
            if is_moved(asked)
            else (asked, "ask.heading")
        )
        writer.write(steps.record_of_unit_loads(each))
        if items := list(steps.record(each)):
            writer.write([Section(Say(key, phrase=_heading_for(each.asked))), *items])
    outcomes += (Outcome(each.check, None, solution.case) for each in steps.unit_loads.values())
    return workings


def _heading_for(quantity: Quantity) -> Say:
    """The words for a quantity without its distance, since a heading holds no mathematics."""
    if quantity.section is None:
        return phrase_for(quantity)
    return Say(
        "ask.of_a_section",
        phrase=phrase_for(replace(quantity, where="", section=None)),
        member=quantity.where,
    )


def _write_the_equations(writer: Writer, answers: Answers) -> None:
    findings, notation = answers.in_symbols, writer.notation
    is_general = all(findings.of(x).finding.found.is_general for x in answers.question.required)
    writer.write(
        [Section(Say("ask.solving_title")), Say("ask.put_in" if is_general else "ask.by_trial")]
    )
    for each in findings.requirements:
        written = each.requirement
        values = {
            name: notation.value_of(findings.of(x).value) for name, x in written.quantities.items()
        }
        left, right = (
            notation.stated(
                Result(substitute(side, values, writer.frame.point), proof=partial(each.side, side))
            )
            for side in (written.left, written.right)
        )
        writer.equations(
            [
                Equation(
                    row(), [row(left, EQUALS, right)], " ".join(written.written.split()), label=True
                )
            ]
        )
    writer.write([Say("ask.root"), Lines(list(answers.roots[0].values()))])
    if asked := answers.findings.asked:
        writer.write([Say("ask.with_the_root"), Lines([each.value for each in asked])])


def _write_the_diagrams(
    writer: Writer, calculation: Calculation, solution: Solution, own: list[ProvedFinding]
) -> None:
    diagrams = DiagramSet(solution, writer.notation, calculation.request.moment_side == "tension")
    usual = "axial" if writer.frame.is_truss else "moment"
    quantities = (each.asked for each in own)
    names = dict.fromkeys(
        usual if x.kind == "V" and x.where in writer.frame.joints else _DIAGRAMS.get(x.kind, usual)
        for x in quantities
    )
    if pictures := [picture for name in names for picture in diagrams.of_kind(name)]:
        writer.write([Section(Say("diagrams.title"))])
        writer.figures(Say("ask.diagrams"), pictures)


def _write_the_envelopes(
    writer: Writer, calculation: Calculation, asked: list[ProvedFinding]
) -> None:
    """Draw the envelope of each moment or shear whose worst section a moving load decides."""
    kinds = {x.asked.kind for x in asked if is_moved(x) and x.asked.is_along_members}
    names = [name for kind, name in (("M", "envelope"), ("V", "shear-envelope")) if kind in kinds]
    if names and (governing := calculation.governing(writer.notation.sign)):
        side = calculation.request.moment_side == "tension"
        pictures = DiagramSet(calculation.analysis.solution, writer.notation, side).envelopes(
            governing
        )
        writer.write([Section(Say("moving.envelope"))])
        writer.figures(Say("envelope.figures"), [x for x in pictures if x.name in names])
