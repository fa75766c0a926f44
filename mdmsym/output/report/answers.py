"""The exact results, as records: end moments, reactions, bar forces and movements."""

from mdmsym.analysis import Solution
from mdmsym.analysis.flexibility import has_open_moments
from mdmsym.formulas import units
from mdmsym.formulas.statements import Say
from mdmsym.formulas.steps import Name
from mdmsym.methods.columns import ends_of
from mdmsym.methods.record import (
    Column,
    Line,
    Lines,
    Listing,
    Noted,
    Record,
    TableRow,
)
from mdmsym.methods.steps.patterns import reactions_of
from mdmsym.methods.steps.reactions import ARROWS
from mdmsym.model import AXES, Quantity
from mdmsym.model.quantities import MOVEMENTS
from mdmsym.selfcheck.results import result

_MOST_MOVEMENTS_LISTED = 16


def end_moments_listed(solution: Solution) -> Lines:
    moments = (result(solution, Quantity("M", end)) for end in ends_of(solution.frame))
    return Lines(list(moments), is_list=True)


def end_moments_table(solution: Solution) -> Listing:
    members = (member for member in solution.frame.members if not member.is_bar)
    rows = [
        TableRow(m.ends[0], [result(solution, Quantity("M", end)) for end in m.ends])
        for m in members
    ]
    columns = [Column(Name("M", ends), units.MOMENT) for ends in ("ij", "ji")]
    return Listing(Say("answers.moments"), Say("word.member_ij"), columns, rows, independent=True)


def reactions(solution: Solution) -> Lines:
    each = reactions_of(solution.frame)
    return Lines([Noted(result(solution, x), arrows=ARROWS[x.way]) for x in each], is_list=True)


def bar_forces(solution: Solution) -> Record:
    if starts := [member.ends[0] for member in solution.frame.members if member.is_bar]:
        yield Say("answers.bar_forces")
        yield Lines([result(solution, Quantity("N", end)) for end in starts], True)


def open_forces(solution: Solution) -> Record:
    if has_open_moments(solution.structure):
        yield Say("answers.open_moments")
    if members := [member.ends[0] for member in solution.statics.open_members]:
        yield Say("answers.open_axial_forces", members=members)


def movements(solution: Solution) -> Record:
    frame = solution.frame
    turning = {end.near for end in ends_of(frame)}
    rotations = {
        joint: result(solution, Quantity("theta", joint))
        for joint, x in solution.rotations.items()
        if x and joint in turning
    }
    displacements = {
        (joint, axis): result(solution, Quantity(MOVEMENTS[axis], joint))
        for joint, moved in solution.displacements.items()
        for axis in AXES
        if moved.along(axis)
    }
    at_hinges: list[Line] = [
        Noted(
            result(solution, Quantity("theta", end)),
            Say("answers.hinge" if frame.is_hinged(end) else "answers.spring"),
        )
        for end in ends_of(frame)
        if frame.turns_apart(end)
    ]
    at_hinges += (
        Noted(result(solution, Quantity(MOVEMENTS[axis], end)), Say("answers.slide"))
        for end, slide in solution.slides.items()
        for axis in AXES
        if slide.along(axis)
    )
    if not rotations and not displacements and not at_hinges:
        yield Say("answers.no_movements")
    elif len(rotations) + len(displacements) <= _MOST_MOVEMENTS_LISTED:
        yield Say("answers.movements" if rotations or at_hinges else "answers.displacements")
        yield Lines([*rotations.values(), *at_hinges, *displacements.values()], is_list=True)
    else:
        axes = [axis for axis in AXES if any(axis == each for _, each in displacements)]
        columns = [Column(Name("θ")), *(Column(Name(f"d{axis}"), units.LENGTH) for axis in axes)]
        rows = [
            TableRow(joint, [rotations.get(joint), *(displacements.get((joint, x)) for x in axes)])
            for joint in frame.joints
        ]
        rows = [each for each in rows if any(each.cells)]
        yield Listing(Say("answers.movement_table"), Say("word.joint"), columns, rows, True)
        yield Lines(at_hinges, is_list=True)


def end_forces(solution: Solution) -> Listing:
    rows = [
        TableRow(end, [result(solution, Quantity(kind, end)) for kind in ("V", "N")])
        for end, member in solution.frame.member_of.items()
        if not member.is_bar or solution.loading.spans[member].brackets
    ]
    columns = [Column(Say("word.shear"), units.FORCE), Column(Say("word.axial"), units.FORCE)]
    return Listing(Say("answers.end_forces"), Say("word.end"), columns, rows, independent=True)
