"""The order of the results in a terminal or a notebook."""

from dataclasses import replace
from math import inf

from mdmsym.analysis import Solution
from mdmsym.analysis.cases import needs_a_search
from mdmsym.analysis.envelope import CombinationEnvelope
from mdmsym.analysis.patterns import is_patterned
from mdmsym.formulas.statements import Say
from mdmsym.methods.columns import ends_of
from mdmsym.methods.question import QuestionSteps
from mdmsym.methods.record import NewParagraph, Section
from mdmsym.methods.steps.combinations import record_of_combining
from mdmsym.methods.wiesinger_lee.record_of_loads import record_of_equations
from mdmsym.model import MemberLoad, Quantity
from mdmsym.model.doubts import is_negative
from mdmsym.model.question import Question
from mdmsym.model.scalars import symbols_of
from mdmsym.output.notation import Notation
from mdmsym.output.report import answers
from mdmsym.output.report.along import along_members
from mdmsym.output.report.checks import checks
from mdmsym.output.report.diagrams import DiagramSet
from mdmsym.output.report.drawings import Picture
from mdmsym.output.report.patterns import record_of_adding
from mdmsym.output.report.problem import (
    draw_the_frame,
    sense,
    state_assumptions,
    state_moving_loads,
    state_numbered_loads,
)
from mdmsym.output.report.question import record_of_signs
from mdmsym.output.report.writer import Writer
from mdmsym.output.typesetting.document import Block, Paragraph
from mdmsym.selfcheck.checks import Outcome
from mdmsym.tasks.calculation import Calculation
from mdmsym.tasks.question import Answers
from mdmsym.tasks.sheet import (
    division_of_loads,
    write_answers,
    write_checks,
    write_unit_loads,
    write_workings,
)


def summary(
    calculation: Calculation, answers: Answers | None, draws: bool, in_full: bool
) -> tuple[list[Block], list[Outcome]]:
    """Any answers, then any working, then every result, and then the checks of the working."""
    writer = calculation.writer(draws=draws, exact=True)
    analysis, request = calculation.analysis, calculation.request
    if request.unsolved:
        writer.write([Section(Say("lee.system_title"))])
        writer.write(record_of_equations(calculation.rotation_system(), "brief"))
        return writer.blocks, writer.notation.outcomes()
    asks_for_more = request.named_methods or request.along or request.unit_load or request.theory
    if answers and not (asks_for_more or draws or in_full):
        _signs(writer, analysis.solution, write_answers(writer, answers))
        return writer.blocks, calculation.silent_outcomes(writer.notation)
    if answers or request.unit_load:
        writer.write([Section(Say("answers.title"))])
        write_answers(writer, answers or Answers(calculation, Question()))
    _preamble(writer, analysis.solution)
    if draws:
        writer.new_paragraph()
        draw_the_frame(writer, analysis)
    workings = calculation.workings(request.named_methods, for_combinations=True)
    if patterns := analysis.patterns:
        loads = {part.number: part.loads[0] for part in patterns.parts if part.number}
        writer.new_paragraph()
        state_numbered_loads(writer, loads)
    if moving := writer.frame.moving_loads(analysis.case):
        writer.new_paragraph()
        state_moving_loads(writer, moving)
    if patterns and workings:
        writer.write([NewParagraph(), *division_of_loads(calculation)])
    write_workings(writer, calculation, workings, "full")
    envelope = analysis.envelope
    for working in (x for x in workings if x.uses_dummy_loads and not envelope):
        steps = QuestionSteps(working)
        for each in answers.findings.asked if answers else ():
            writer.write(steps.record_of_unit_loads(each))
    if governing := calculation.governing(writer.notation.sign):
        if workings and patterns:
            detail = request.detail or "standard"
            writer.write(record_of_adding(patterns, governing, detail))
        elif workings and isinstance(envelope, CombinationEnvelope):
            writer.write([Section(Say("combine.title"))])
            writer.write(record_of_combining(workings[0].solutions, envelope.solutions))
        is_searched = needs_a_search(writer.frame, analysis.case)
        title = Say(
            "moving.envelope" if is_searched else "pattern.title" if patterns else "envelope.title"
        )
        writer.write([Section(title), governing.headline()])
        writer.write([*governing.moments_and_reactions(), *governing.shears_and_axial_forces()])
        writer.write(governing.proviso())
        if is_searched and not (analysis.loads or workings or draws or request.unit_load):
            return writer.blocks, calculation.silent_outcomes(writer.notation)
        writer.write([Section(Say("moving.fixed_title" if moving else "case.together"))])
        if analysis.case is None and writer.frame.combinations:
            writer.say(Say("summary.unfactored"))
        if is_patterned(writer.frame, analysis.case):
            writer.say(Say("pattern.all_present"))
    _results(writer, analysis.solution, request.along, level=2 if envelope else 1)
    if draws:
        writer.write([Section(Say("diagrams.title"))])
        writer.figures(Say("diagrams.results"), pictures_of_results(calculation, writer.notation))
    write_unit_loads(writer, calculation)
    if not workings:
        return writer.blocks, calculation.silent_outcomes(writer.notation)
    reported = [analysis.solution, *(envelope.sources if envelope else ())]
    return writer.blocks, write_checks(writer, calculation, workings, reported, "full")


def pictures_of_results(
    calculation: Calculation, notation: Notation, room: float = inf
) -> list[Picture]:
    """Each diagram that shows anything, after any envelopes."""
    analysis, on_tension_side = calculation.analysis, calculation.request.moment_side == "tension"
    diagrams = DiagramSet(analysis.solution, notation, on_tension_side, room)
    kinds = ("moment", "shear", "axial", "deflection")
    pictures = [picture for kind in kinds for picture in diagrams.of_kind(kind)]
    if not (governing := calculation.governing(notation.sign)):
        return pictures
    key = "caption.all_present" if analysis.case else "caption.unfactored"
    key = "moving.fixed_alone" if analysis.frame.moving_loads(analysis.case) else key
    pictures = [replace(x, caption=Say(key, caption=x.caption)) for x in pictures]
    return pictures if analysis.frame.is_truss else diagrams.envelopes(governing) + pictures


def working_alone(calculation: Calculation) -> tuple[list[Block], list[Outcome]]:
    writer, request = calculation.writer(draws=False), calculation.request
    detail = request.detail or "full"
    workings = calculation.workings(request.named_methods, for_combinations=False)
    if calculation.analysis.patterns:
        writer.say(Say("pattern.all_present"))
    write_workings(writer, calculation, workings, detail)
    write_unit_loads(writer, calculation)
    outcomes = checks(writer, workings, calculation.outcomes(workings, detail, []), "brief")
    return writer.blocks, outcomes


def end_moments_alone(calculation: Calculation) -> tuple[list[Block], list[Outcome]]:
    writer = calculation.writer(draws=False, exact=True)
    solution = calculation.analysis.solution
    if calculation.analysis.patterns:
        writer.say(Say("pattern.all_present"))
    writer.write([answers.end_moments_listed(solution), *answers.bar_forces(solution)])
    return writer.blocks, calculation.silent_outcomes(writer.notation)


def _preamble(writer: Writer, solution: Solution) -> None:
    frame = writer.frame
    if frame.heading.title:
        writer.add(Paragraph((frame.heading.title,)))
    if solution.case:
        writer.say(Say("summary.case", case=solution.case))
    if symbols := symbols_of(frame):
        writer.say(Say("summary.symbols", symbols=", ".join(symbols)))
    writer.say(Say("signs.moments", sense=sense(writer)))
    on_members = (x for x in frame.loads_of(solution.case) if isinstance(x, MemberLoad))
    downward = (x for x in on_members if getattr(x, "direction", None) == "down")
    if lifted := list(dict.fromkeys(x.on for x in downward if is_negative(frame, x))):
        writer.say(Say("summary.upwards", where=lifted))
    state_assumptions(writer, solution.structure)


def _signs(writer: Writer, solution: Solution, quantities: list[Quantity]) -> None:
    """State the conventions and the conditions that these answers need, and no others."""
    if solution.case:
        writer.say(Say("summary.case", case=solution.case))
    writer.write(record_of_signs(quantities, sense(writer)))
    state_assumptions(writer, solution.structure)


def _results(writer: Writer, solution: Solution, along: bool, level: int) -> None:
    if ends_of(solution.frame):
        moments = answers.end_moments_listed(solution)
        writer.write([Section(Say("summary.end_moments"), level), moments])
    if bars := list(answers.bar_forces(solution)):
        writer.write([Section(Say("summary.bar_forces"), level), *bars])
    writer.write([Section(Say("reactions.title"), level), answers.reactions(solution)])
    writer.write([Section(Say("summary.movements"), level), *answers.movements(solution)])
    if (end_forces := answers.end_forces(solution)).rows:
        writer.write([Section(Say("summary.end_forces"), level), end_forces])
    writer.write(answers.open_forces(solution))
    if along:
        writer.write([Section(Say("along.title"), level)])
        along_members(writer, solution)
