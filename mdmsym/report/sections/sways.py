"""Words for the sway modes, which every method needs."""

from collections.abc import Mapping, Sequence

from mdmsym.analysis.kinematics import SwayMode
from mdmsym.analysis.span import Span
from mdmsym.model import Member
from mdmsym.report.document import Equation
from mdmsym.report.maths.nodes import Node, times
from mdmsym.report.writer import Writer, listed


def describe_modes(modes: Sequence[SwayMode]) -> str:
    """Such as: B and C horizontally, and E vertically."""
    ways = [
        f"{listed(joints)} {way}"
        for axis, way in (("x", "horizontally"), ("y", "vertically"))
        if (joints := [mode.joint for mode in modes if mode.axis == axis])
    ]
    return ", and ".join(ways)


def is_storey(mode: SwayMode, spans: Mapping[Member, Span]) -> bool:
    """Whether a floor slides on upright columns, so that virtual work is only ΣFx = 0."""
    level = all(not move.y and move.x == 1 for move in mode.joints.values())
    return level and bool(mode.chords) and not any(spans[member].chord.x for member in mode.chords)


def chord_rotations(
    w: Writer, mode: SwayMode, name: Node, spans: Mapping[Member, Span], sign: int = 1
) -> None:
    """Left unsaid for a storey, where each is plainly Δ over the height."""
    if is_storey(mode, spans) or not mode.chords:
        return
    w.text("The displacement diagram gives the rotations of the chords:")
    w.equations(
        Equation(
            w.notation.at_end("ψ", member.ends[0]),
            [times(w.forms(w.notation.turn(x * sign)), name)],
        )
        for member, x in mode.chords.items()
    )
