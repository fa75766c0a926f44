"""The end moments of rigid members, from the equilibrium of their joints."""

from dataclasses import replace

from mdmsym.analysis.flexibility import has_open_moments
from mdmsym.formulas.statements import Say
from mdmsym.formulas.steps import add_nonzero, datum, number
from mdmsym.methods.record import Line, Lines, Record, Section
from mdmsym.methods.steps import letters
from mdmsym.methods.steps.results import HandResult


def record_of_rigid_ends(result: HandResult, names_the_case: bool) -> Record:
    solution, frame = result.solution, result.solution.frame
    alone: list[Line] = []
    together: list[Line] = []
    for joint, ends in solution.structure.kinematics.ties.items():
        if len(ends) > 1 or "rotation" in frame.support(joint).holds:
            together += (replace(result.moment(end), style="result") for end in ends)
            continue
        (end,) = ends
        others = add_nonzero(result.moment(other) for other in frame.ends_at[joint] if other != end)
        applied = datum(solution.loading.couples[joint]) - number(solution.spring_moment(joint))
        alone.append(letters.moment_step("M", end, applied - others, result.moments[end]))
    if (alone or together) and names_the_case and solution.case:
        yield Section(Say("rigid.title_for_a_case", case=solution.case), 2)
    elif alone or together:
        yield Section(Say("rigid.title"), 2)
    if alone:
        yield from (Say("rigid.alone"), Lines(alone))
    if together:
        yield Say("rigid.open" if has_open_moments(solution.structure) else "rigid.together")
        yield Lines(together, is_list=True)
