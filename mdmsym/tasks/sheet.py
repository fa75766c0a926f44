"""The order of a calculation sheet."""

from collections.abc import Sequence
from dataclasses import replace

from mdmsym.analysis import Solution
from mdmsym.analysis.cases import needs_a_search
from mdmsym.analysis.patterns import is_patterned
from mdmsym.analysis.solution import solve_cases
from mdmsym.formulas.statements import Say
from mdmsym.methods import Working
from mdmsym.methods.columns import ends_of
from mdmsym.methods.record import Detail, NewParagraph, Once, Record, Section
from mdmsym.methods.sketches import FreeBodyDiagram, Reactions, Sketch
from mdmsym.methods.steps.combinations import record_of_combining
from mdmsym.methods.steps.determinacy import Determinacy
from mdmsym.methods.steps.member_forces import MemberForces
from mdmsym.methods.steps.rigid_ends import record_of_rigid_ends
from mdmsym.model import Quantity
from mdmsym.model.question import Question
from mdmsym.output.report import answers
from mdmsym.output.report.checks import checks, failure_notice
from mdmsym.output.report.combinations import write_combinations, write_envelope
from mdmsym.output.report.diagrams import KINDS, DiagramSet, write_diagrams
from mdmsym.output.report.drawings import pictures_of
from mdmsym.output.report.governing import Governing
from mdmsym.output.report.patterns import write_patterns
from mdmsym.output.report.problem import conventions, problem, sense, theory_of
from mdmsym.output.report.question import (
    ProvedRoots,
    phrase_for,
    record_of_an_answer,
    record_of_the_question,
)
from mdmsym.output.report.writer import Writer
from mdmsym.output.typesetting.document import Document, Panel
from mdmsym.selfcheck import EXACT
from mdmsym.selfcheck.checks import Outcome
from mdmsym.tasks.calculation import Calculation
from mdmsym.tasks.moving import is_moved, usual_extremes, write_worst_position
from mdmsym.tasks.question import Answers, Findings

_MOST_ENDS_LISTED = 12


def question(calculation: Calculation, asked: Question | None) -> Document:
    writer, analysis = calculation.writer(draws=True), calculation.analysis
    problem(writer, analysis)
    writer.new_paragraph()
    key = "problem.question_of_a_truss" if writer.frame.is_truss else "problem.question"
    writer.write(record_of_the_question(asked) if asked else [Say(key, sense=sense(writer))])
    if not asked and is_patterned(writer.frame, analysis.case):
        writer.say(Say("pattern.question"))
    if not asked and writer.frame.moving_loads(analysis.case):
        writer.say(Say("moving.question"))
    writer.say(theory_of(writer.frame))
    return writer.document(Say("problem.question_topic"))


def sheet(calculation: Calculation) -> tuple[Document, list[Outcome]]:
    writer, analysis = calculation.writer(draws=True), calculation.analysis
    detail, envelope = calculation.detail, analysis.envelope
    workings = calculation.workings(calculation.request.named_methods, for_combinations=True)
    if governing := calculation.governing(writer.notation.sign):
        writer.say(governing.headline())
    problem(writer, analysis)
    conventions(writer, analysis.structure)
    writer.write(_answers(writer, analysis.solution, governing))
    write_answers(writer, Answers(calculation, Question()))
    is_searched = needs_a_search(writer.frame, analysis.case)
    if is_searched and not any(x.loading.loads for x in workings[0].solutions):
        workings = []  # Only moving loads act.
    else:
        writer.write(choice_of_method(workings, detail, division_of_loads(calculation)))
    write_workings(writer, calculation, workings, detail)
    writer.new_paragraph()
    if any(x.tolerances != EXACT for each in workings for x in each.results(detail)):
        writer.say(Say("sheet.goes_on_exactly"))
    tension_side = calculation.request.moment_side == "tension"
    diagrams, outcomes = DiagramSet(analysis.solution, writer.notation, tension_side), []
    if governing and is_searched:
        outcomes = _with_moving_loads(writer, calculation, workings, diagrams, governing)
    elif governing and analysis.patterns:
        write_patterns(writer, analysis.patterns, governing, diagrams, detail)
    elif governing:
        write_combinations(writer, workings[0], governing, diagrams, detail)
    else:
        _one_set_of_loads(writer, workings, diagrams, detail)
    write_unit_loads(writer, calculation)
    reported = envelope.sources if envelope else [analysis.solution]
    outcomes = write_checks(writer, calculation, workings, reported, detail, outcomes)
    if notice := failure_notice(writer, outcomes):
        writer.blocks.insert(0, notice)
    document = writer.document(
        Say("word.just", words=[each.title for each in workings] or Say("moving.topic"))
    )
    if calculation.request.figures:
        document = replace(document, loose_panels=_figures_not_shown(writer, document, diagrams))
        outcomes += writer.notation.outcomes()
    return document, outcomes


def write_answers(writer: Writer, answers: Answers) -> list[Quantity]:
    """Write any roots, and then each quantity that is asked for. Return those quantities."""
    findings, calculation = answers.findings, answers.findings.calculation
    if answers.solved:
        writer.write(
            ProvedRoots(answers.question, answers.solved, answers.roots).record(writer.frame)
        )
    by_unit_loads = [findings.of(each.movement) for each in calculation.unit_loads]
    shown = {each.asked: each for each in (*findings.asked, *by_unit_loads)}
    for each in shown.values():
        writer.write(record_of_an_answer(each, calculation.analysis.envelope is not None))
    writer.new_paragraph()
    return list(shown)


def write_workings(
    writer: Writer, calculation: Calculation, workings: Sequence[Working], detail: Detail
) -> None:
    if calculation.request.theory:
        from mdmsym.output.report.theory import theory

        theory(writer, calculation.analysis.solution)
    for working in workings:
        writer.write(working.record(detail))
        for result in () if working.finds_rigid_moments else working.results(detail):
            writer.write(record_of_rigid_ends(result, names_the_case=len(working.solutions) > 1))


def write_checks(
    writer: Writer,
    calculation: Calculation,
    workings: Sequence[Working],
    reported: Sequence[Solution],
    detail: Detail,
    others: Sequence[Outcome] = (),
) -> list[Outcome]:
    outcomes = [*calculation.outcomes(workings, detail, reported), *others]
    remarks = [Say("pattern.checked")] if calculation.analysis.patterns else []
    return checks(writer, workings, outcomes, detail, remarks)


def write_unit_loads(writer: Writer, calculation: Calculation) -> None:
    for each in calculation.unit_loads:
        writer.write(each.record())
        if each.check.passed:
            writer.say(Say("unit.agrees"))
        if calculation.analysis.envelope and calculation.analysis.case is None:
            writer.say(Say("unit.all_the_loads"))
        if calculation.analysis.patterns:
            writer.say(Say("pattern.all_present"))


def _answers(writer: Writer, solution: Solution, governing: Governing | None) -> Record:
    yield Section(Say("answers.title"), 2, is_boxed=True)
    if governing:
        yield from governing.moments_and_reactions()
        yield from governing.proviso()
        return
    if (count := len(ends_of(solution.frame))) > _MOST_ENDS_LISTED:
        yield answers.end_moments_table(solution)
    elif count:
        yield from (Say("answers.end_moments"), answers.end_moments_listed(solution))
    yield from answers.bar_forces(solution)
    yield Say("answers.reactions")
    yield answers.reactions(solution)


def division_of_loads(calculation: Calculation) -> list[Say]:
    """Which sets of loads are worked apart, if any are."""
    frame, case = calculation.frame, calculation.analysis.case
    if needs_a_search(frame, case):
        keys = {
            "moving.fixed_first": frame.moving_loads(case),
            "sheet.by_cases": case is None and frame.combinations,
            "pattern.all_present": frame.has_patterns,
        }
        return [Say(key) for key, applies in keys.items() if applies]
    if not (patterns := calculation.analysis.patterns):
        return [Say("sheet.by_cases")] if calculation.analysis.envelope else []
    if len(calculation.worked_parts(patterns)) == len(patterns.parts):
        return [Say("pattern.by_parts")]
    first = next(part.number for part in patterns.parts if part.number)
    return [Say("pattern.by_some_parts", number=str(first))]


def choice_of_method(workings: Sequence[Working], detail: Detail, division: list[Say]) -> Record:
    determinacy = Determinacy(workings[0].frame)
    yield Section(Say("determinacy.title"))
    yield from determinacy.record()
    if determinacy.degree:
        yield Say("determinacy.indeterminate", degree=determinacy.degree)
    else:
        yield Say("determinacy.determinate")
    yield from (working.reason for working in workings)
    yield from division
    if detail != "full":
        yield NewParagraph()
        yield Say("sheet.brief" if detail == "brief" else "sheet.standard")


def _one_set_of_loads(
    writer: Writer, workings: Sequence[Working], diagrams: DiagramSet, detail: Detail
) -> None:
    has_reactions = any(working.finds_reactions for working in workings)
    elastic_known = any(working.finds_elastic_forces for working in workings)
    forces = MemberForces(diagrams.solution, has_reactions, elastic_known=elastic_known)
    if detail != "brief" and not has_reactions:
        writer.write(forces.record_of_free_moments(detail))
    writer.write([Once(("member forces", diagrams.solution), forces.record(detail))])
    writer.write([Section(Say("diagrams.title"))])
    # Statics gives no deflections, but a beam or a frame that was given EA is likely to want them.
    stretches = any(member.EA is not None for member in writer.frame.members)
    with_movements = not has_reactions or stretches or writer.frame.is_a_beam
    write_diagrams(writer, diagrams, detail == "full" and not has_reactions, with_movements)
    if with_movements:
        writer.write([Say("sheet.movements"), *answers.movements(diagrams.solution)])


def _with_moving_loads(
    writer: Writer,
    calculation: Calculation,
    workings: Sequence[Working],
    diagrams: DiagramSet,
    governing: Governing,
) -> list[Outcome]:
    """Write what the fixed loads cause, the worst positions, and the envelope.

    Returns the checks of the influence lines.
    """
    analysis, detail, outcomes = calculation.analysis, calculation.detail, []
    if workings and analysis.case is None and writer.frame.combinations:
        names = list(writer.frame.combinations)
        combined = dict(zip(names, solve_cases(analysis.structure, names), strict=True))
        writer.write(
            [Section(Say("combine.title")), *record_of_combining(workings[0].solutions, combined)]
        )
    elif workings:
        _one_set_of_loads(writer, workings, diagrams, detail)
    findings = Findings(calculation, Question())
    for each in filter(is_moved, map(findings.of, usual_extremes(writer.frame))):
        writer.write([Section(Say("ask.heading", phrase=phrase_for(each.asked)))])
        writer.write(record_of_an_answer(each, has_an_envelope=False))
        outcomes += write_worst_position(writer, calculation, each)
    write_envelope(
        writer, governing, diagrams, Section(Say("moving.envelope")), Say("moving.meaning")
    )
    return outcomes


def _figures_not_shown(writer: Writer, document: Document, diagrams: DiagramSet) -> list[Panel]:
    """An author who asks for the figures gets every kind, whatever the sheet has room for."""
    shown = {panel.name for panel in document.panels}
    pictures = [x for name in KINDS if name not in shown for x in diagrams.of_kind(name)]
    sketches: list[Sketch] = [
        Reactions(diagrams.solution),
        *(FreeBodyDiagram(diagrams.solution, member) for member in writer.frame.members),
    ]
    pictures += [x for each in sketches for x in pictures_of(each, writer.notation)]
    return [writer.panel(picture) for picture in pictures if picture.name not in shown]
