"""The last step of a sway correction: how much of each sway, and the superposition."""

from collections.abc import Sequence

from mdmsym.methods.cross import Cross
from mdmsym.model import units
from mdmsym.report.document import Equation, Inline
from mdmsym.report.maths.nodes import (
    EQUALS,
    NOUGHT,
    Letter,
    Node,
    Number,
    Sign,
    add,
    row,
    with_sign,
)
from mdmsym.report.writer import Writer


def force_name(held: int, swayed: int, count: int) -> Node:
    indices = f"{held + 1}{',' * (count > 9)}{swayed + 1}"
    return Letter("Q", Number(indices) if count > 1 else None)


def sway_correction(w: Writer, working: Cross) -> None:
    n, propped, sways = w.notation, working.propped, working.sways
    count = len(sways)
    factors = [n.numbered("x", index, count) for index in range(count)]
    held = [n.worked(prop.force, prop.arithmetic) for prop in propped.props]
    values = [w.forms.rounded(x, working.arithmetic.digits) for x in working.multipliers]
    if working.symbolic:
        w.text("There is no prop, so the forces must cancel:")
        w.equations(
            Equation(
                _sum_of_forces(n.numbered("R", i, count), i, count),
                [
                    add(
                        [
                            held[i],
                            *(n.worked(s.props[i].force, s.props[i].arithmetic) for s in sways),
                        ]
                    ),
                    NOUGHT,
                ],
            )
            for i in range(count)
        )
        w.equations(
            Equation(w.forms.plain(s.amplitude), n.steps(x * s.amplitude, units.LENGTH))
            for s, x in zip(sways, working.multipliers, strict=True)
        )
    elif count == 1:
        _single_factor(w, working, values[0])
    else:
        w.text(
            "There are no props, so each sway is taken in a proportion ",
            Letter("x"),
            " that cancels them all:",
        )
        w.equations(
            Equation(
                n.numbered("R", i, count),
                [
                    row(
                        add(
                            [
                                held[i],
                                *(
                                    n.worked(s.props[i].force, s.props[i].arithmetic) * x
                                    for s, x in zip(sways, factors, strict=True)
                                    if s.props[i].force
                                ),
                            ]
                        ),
                        EQUALS,
                        NOUGHT,
                    )
                ],
                label=True,
            )
            for i in range(count)
        )
        w.equations(Equation(x, [value]) for x, value in zip(factors, values, strict=True))
    _superposition(w, working, values)


def _sum_of_forces(holding: Node, held: int, count: int) -> Node:
    forces = [force_name(held, swayed, count) for swayed in range(count)]
    return add([holding, *forces]) if count < 4 else holding + row(Sign("Σ"), Letter("Q"))


def _single_factor(w: Writer, working: Cross, value: Node) -> None:
    (held,), (swayed,) = working.propped.props, working.sways[0].props
    size = w.frame.point.abs
    ratio = w.notation.worked(size(held.force), held.arithmetic) / w.notation.worked(
        size(swayed.force), swayed.arithmetic
    )
    opposed = w.frame.point.sign(held.force) != w.frame.point.sign(swayed.force)
    quotient = Letter("R") / Letter("Q")
    content: list[Inline] = [
        "There is no prop, so the sway is scaled until ",
        Letter("Q"),
        " cancels ",
        Letter("R"),
    ]
    w.text(
        *content,
        f". They act in {'opposite directions' if opposed else 'the same direction'}, so in magnitudes:",
    )
    w.equations(
        [Equation(Letter("x"), [quotient, ratio, value] if opposed else [-quotient, -ratio, value])]
    )


def _superposition(w: Writer, working: Cross, factors: Sequence[Node]) -> None:
    n, propped, sways = w.notation, working.propped, working.sways
    count = len(sways)
    parts = [
        Letter("M", Letter("Q") if count == 1 else row(Letter("Q"), Number(str(i + 1))))
        for i in range(count)
    ]
    scaled = (
        parts if working.symbolic else [n.numbered("x", i, count) * x for i, x in enumerate(parts)]
    )
    formula = add([Letter("M", Letter("O")), *scaled[:4]])
    w.text(
        "Then ",
        row(Letter("M"), EQUALS, formula),
        " and so on" * (count > 4),
        ", the propped frame’s moments plus those of the sway:",
    )
    lines = []
    for end in w.ends:
        terms = [n.worked(n.turn(propped.moments[end]), propped.table.arithmetic)]
        for stage, factor in zip(sways, factors, strict=True):
            if moment := n.turn(stage.moments[end]):
                printed = n.worked(moment, stage.table.arithmetic)
                terms.append(printed if working.symbolic else factor * printed)
        moment = n.turn(working.moments[end])
        result = n.moment(working.moments[end])
        if working.arithmetic.places is not None:
            result = [
                n.with_unit(with_sign(n.worked(moment, working.arithmetic)), moment, units.MOMENT)
            ]
        readable = w.forms.are_short((stage.moments[end] for stage in (propped, *sways)), 10)
        lines.append(Equation(n.moment_name(end), [add(terms), *result] if readable else result))
    w.equations(lines)
