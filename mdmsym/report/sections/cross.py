"""Moment distribution on the sheet, with its sway correction."""

from collections.abc import Iterator, Sequence

from mdmsym.analysis import Solution
from mdmsym.analysis.equations import Equations, Moments
from mdmsym.analysis.kinematics import SwayMode
from mdmsym.methods.arithmetic import Arithmetic
from mdmsym.methods.cross import Cross, Stage
from mdmsym.methods.props import PropForce
from mdmsym.model import units
from mdmsym.report.document import Equation, Panel
from mdmsym.report.figures.frames import propped_frame, swayed_frame
from mdmsym.report.figures.view import panel_width
from mdmsym.report.maths.nodes import (
    EQUALS,
    Brackets,
    Letter,
    Node,
    add,
    operand,
    row,
    with_sign,
)
from mdmsym.report.sections.cross_tables import distribution_factors, stage_table
from mdmsym.report.sections.results import with_arrow
from mdmsym.report.sections.sway_correction import force_name, sway_correction
from mdmsym.report.sections.sways import chord_rotations, describe_modes, is_storey
from mdmsym.report.writer import Writer, listed

_CAUSES = {
    "loads along a sway": "loads act in the direction in which it can move",
    "unsymmetric frame": "its members or supports are not symmetric",
    "unsymmetric loads": "its loads are not symmetric",
}


def moment_distribution(w: Writer, working: Cross, solution: Solution) -> None:
    propped, modes = working.propped, solution.structure.modes
    first = working.sways[0] if propped.is_empty and working.sways else propped
    w.heading("Stiffnesses and distribution factors")
    distribution_factors(w, first)
    w.heading("Sway prevented" if working.sways else "Moment distribution")
    _why(w, working, modes)
    if working.sways and w.draws:
        _figures(w, working, solution)
    if first is propped:
        stage_table(w, propped, "M" if not working.sways else "M′")
    else:
        w.text("The propped frame has no fixed-end moments, and so no moments at all.")
    if not working.sways:
        return
    names = [w.notation.numbered("R", index, len(modes)) for index in range(len(modes))]
    _prop_forces(w, propped, names, "The holding force" + "s" * (len(modes) > 1))
    for index, stage in enumerate(working.sways):
        w.heading("Sway permitted" if len(modes) == 1 else f"Sway {index + 1} permitted")
        _sway_stage(w, working, index)
        if stage.factors.shares != first.factors.shares:
            distribution_factors(w, first := stage)
        stage_table(w, stage, "M″")
        forces = [force_name(held, index, len(modes)) for held in range(len(modes))]
        _prop_forces(
            w,
            stage,
            forces,
            "The force" + ("s that hold" if len(modes) > 1 else " that holds") + " this sway",
        )
    w.heading("Sway correction")
    sway_correction(w, working)


def _why(w: Writer, working: Cross, modes: Sequence[SwayMode]) -> None:
    if not modes:
        w.text(
            "There is no sway: with members that do not stretch, the supports hold the joints in place."
        )
    elif not working.sways:
        symmetry = working.propped.factors.symmetry
        cause = "by symmetry" if symmetry and symmetry.sign < 0 else "under these loads"
        w.text(
            f"The frame is free to sway ({describe_modes(modes)}), but {cause} the force that would hold it is zero. It needs no sway correction."
        )
    else:
        causes = (
            listed([_CAUSES[cause] for cause in working.causes])
            or "its moments leave a force unbalanced"
        )
        props = "a prop holds" if len(modes) == 1 else "props hold"
        w.text(f"The frame sways, because {causes}. At first {props} {describe_modes(modes)}.")


def _sway_name(w: Writer, working: Cross, index: int) -> Node:
    if working.symbolic:
        return w.forms.plain(working.sways[index].amplitude)
    return w.notation.numbered("Δ′", index, len(working.sways))


def _figures(w: Writer, working: Cross, solution: Solution) -> None:
    structure, room, count = solution.structure, panel_width(w.frame), len(working.sways)
    names = [w.notation.numbered("R", index, count) for index in range(count)]
    drawing = propped_frame(structure, solution.loading.loads, names, w.notation, room)
    panels = [Panel("propped", drawing, "The propped frame")]
    for index, (mode, stage) in enumerate(zip(structure.modes, working.sways, strict=True)):
        sign = 1 if working.symbolic else w.frame.point.sign(stage.amplitude)
        drawing = swayed_frame(structure, mode, sign, _sway_name(w, working, index), room)
        title = f"Sway {index + 1}" if count > 1 else "The sway"
        panels.append(Panel(f"sway-{index + 1}", drawing, f"{title}, with the joints locked"))
    w.figures(panels)


def _prop_forces(w: Writer, stage: Stage, names: Sequence[Node], subject: str) -> None:
    spans = stage.factors.equations.structure.spans
    if all(is_storey(prop.mode, spans) for prop in stage.props):
        w.text(f"{subject}, from the column shears less the loads along the floor:")
    else:
        work = Brackets(Letter("M", Letter("ij")) + Letter("M", Letter("ji"))) * Letter("ψ")
        w.text(
            f"{subject}, by virtual work in a unit sway: ",
            -work,
            " for each member, less the work of the loads, plus that of any springs:",
        )
    w.equations(
        Equation(name, _prop_steps(w, prop, stage.moments, stage.table.arithmetic))
        for name, prop in zip(names, stage.props, strict=True)
    )


def _prop_steps(w: Writer, prop: PropForce, moments: Moments, table: Arithmetic) -> list[Node]:
    n = w.notation
    others = [n.worked(x, prop.arithmetic) for x in (-prop.load, prop.springs) if x]
    letters, numbers = [], []
    for member, rotation in prop.mode.chords.items():
        if any(moments[end] for end in member.ends):
            lever = n.turn(-1 / rotation)
            size, negative = w.forms.plain(w.frame.point.abs(lever)), w.frame.point.sign(lever) < 0
            for terms, pair in (
                (letters, [n.moment_name(end) for end in member.ends]),
                (numbers, [n.worked(n.turn(moments[end]), table) for end in member.ends]),
            ):
                shear = add(pair, keep_zeros=True) / size
                terms.append(-shear if negative else shear)
    shears = [n.worked(x, prop.arithmetic) for x in prop.shears.values() if x]
    result = n.with_unit(n.worked(prop.force, prop.arithmetic), prop.force, units.FORCE)
    steps = [add([*letters, *others]), add([*numbers, *others]), add([*shears, *others])]
    if max((x.size for x in moments.values()), default=0) > 6:
        steps = steps[:1]
    steps = [step for step in steps if step != n.worked(prop.force, prop.arithmetic)]
    return with_arrow(w, [*steps, result], prop.force, "→←" if prop.mode.axis == "x" else "↑↓")


def _sway_stage(w: Writer, working: Cross, index: int) -> None:
    n, stage, equations = w.notation, working.sways[index], working.equations
    mode, name = equations.structure.modes[index], _sway_name(w, working, index)
    way = "to the right" if mode.axis == "x" else "upwards"
    others = ", while the other props hold" if len(working.sways) > 1 else ""
    w.text(
        f"With every joint locked against rotation, {mode.joint} is moved {way} by ",
        name,
        f"{others}.",
    )
    chord_rotations(w, mode, name, equations.structure.spans)
    if not working.symbolic:
        w.text(
            "Any size will do for a trial. Take ",
            row(name, EQUALS, n.steps(stage.amplitude, units.LENGTH)[0]),
            ", which gives round numbers:",
        )
    else:
        w.text("The fixed-end moments are:")
    w.equations(_sway_moments(w, equations, mode, stage, name, working.symbolic))


def _sway_moments(
    w: Writer, equations: Equations, mode: SwayMode, stage: Stage, name: Node, symbolic: bool
) -> Iterator[Equation]:
    n, unit = w.notation, equations.sway_moments(mode)
    for member, rotation in mode.chords.items():
        span, ends = equations.structure.spans[member], [end for end in member.ends if end in unit]
        same = len(ends) == 2 and unit[ends[0]] == unit[ends[1]]
        for end in ends[:1] if same else ends:
            steps: list[Node] = [n.at_end("F", end.opposite)] if same else []
            if span.EI is not None:
                number = -unit[end] / rotation * span.length / span.EI
                turn = n.turn(-rotation * span.length)
                sway = name if turn in (1, -1) else operand(w.forms(w.frame.point.abs(turn)) * name)
                formula = (
                    w.forms(number, exact=True)
                    * operand(w.forms.plain(span.EI))
                    * sway
                    / operand(w.forms.plain(span.length)) ** 2
                )
                steps.append(-formula if w.frame.point.sign(turn) < 0 else with_sign(formula))
            moment = n.turn(stage.fixed[end])
            result = (
                w.forms(moment, exact=True)
                if symbolic
                else n.worked(moment, stage.table.arithmetic)
            )
            steps.append(n.with_unit(with_sign(result), moment, units.MOMENT))
            yield Equation(n.at_end("F", end), steps)
