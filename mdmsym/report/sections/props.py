"""The forces in the props, from a stage's moments."""

from collections.abc import Sequence

from mdmsym.analysis.equations import Moments
from mdmsym.methods.arithmetic import Arithmetic
from mdmsym.methods.cross import Stage
from mdmsym.methods.props import PropForce
from mdmsym.model import units
from mdmsym.report.document import Equation
from mdmsym.report.maths.nodes import (
    EQUALS,
    Brackets,
    Letter,
    Node,
    add,
    row,
)
from mdmsym.report.sections.results import with_arrow
from mdmsym.report.sections.sways import is_storey
from mdmsym.report.writer import Writer


def prop_forces(w: Writer, stage: Stage, names: Sequence[Node], subject: str) -> None:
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
    if (
        stage.digits
        and len(names) == 1
        and (exact := stage.exact_forces[0]) != stage.props[0].force
    ):
        force = w.notation.steps(exact, units.FORCE)[-1]
        w.text("The exact moments would give ", row(names[0], EQUALS, force), ".")


def _prop_steps(w: Writer, prop: PropForce, moments: Moments, table: Arithmetic) -> list[Node]:
    n = w.notation
    others = [n.worked(x, prop.arithmetic) for x in (-prop.load, prop.springs) if x]
    letters: list[Node] = []
    numbers: list[Node] = []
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
    if not w.forms.are_short(moments.values(), 6):
        steps = steps[:1]
    steps = [step for step in steps if step != n.worked(prop.force, prop.arithmetic)]
    return with_arrow(w, [*steps, result], prop.force, "→←" if prop.mode.axis == "x" else "↑↓")
