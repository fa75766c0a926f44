"""The drawing for each figure that a working asks for, with its file's name and its caption."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import assert_never

from mdmsym.formulas.statements import Say
from mdmsym.methods.sketches import (
    DisplacementDiagram,
    FreeBodyDiagram,
    Freedoms,
    KaniScheme,
    ProppedFrame,
    Reactions,
    ReleasedStructure,
    Sketch,
    StateDiagram,
    Sway,
)
from mdmsym.output.figures.displacements import displacement_diagram
from mdmsym.output.figures.forces import free_body, reactions
from mdmsym.output.figures.kani import Numbers, schemes
from mdmsym.output.figures.parts import parts_of
from mdmsym.output.figures.released import numbered_actions, released_structure, state_diagram
from mdmsym.output.figures.sways import propped_frame, swayed_frame
from mdmsym.output.figures.view import panel_width
from mdmsym.output.notation import Notation
from mdmsym.output.typesetting.drawing import Drawing

_ROOM_FOR_REACTIONS = 110
"""The least width in millimetres, since the arrows and labels stand well outside the frame."""


@dataclass(frozen=True)
class Picture:
    name: str
    drawing: Drawing
    caption: Say


def pictures_of(sketch: Sketch, notation: Notation) -> Iterator[Picture]:
    room = panel_width(notation.frame)
    match sketch:
        case ProppedFrame(structure, loads, forces):
            names = [notation.symbol(name) for name in forces]
            drawing = propped_frame(structure, loads, names, notation, room)
            yield Picture("propped", drawing, Say("caption.propped"))
        case Sway(structure, mode, number, amount, sign, released):
            drawing = swayed_frame(structure, mode, sign, notation.symbol(amount), room, released)
            caption = Say("caption.sway", number=number, count=len(structure.modes))
            yield Picture(f"sway-{number}", drawing, caption)
        case DisplacementDiagram(sway):
            unit = notation.forms.plain(sway.mode.of(sway.mode.joint).along(sway.mode.axis))
            drawing = displacement_diagram(sway.structure, sway.mode, 1, unit, notation, room)
            caption = Say("caption.displacements", joint=sway.mode.joint)
            yield Picture(f"displacements-{sway.number}", drawing, caption)
        case FreeBodyDiagram(solution, member):
            name = f"free-body-{solution.structure.order[member] + 1}"
            caption = Say("caption.free_body", member=member.ends[0])
            yield Picture(name, free_body(solution, member, notation), caption)
        case Reactions(solution):
            parts = parts_of(solution.frame)
            for part in parts:
                if any(joint in solution.frame.supports for m in part for joint in m.ends[0]):
                    members = part if len(parts) > 1 else None
                    drawing = reactions(solution, notation, max(_ROOM_FOR_REACTIONS, room), members)
                    yield Picture("reactions", drawing, Say("caption.reactions"))
        case ReleasedStructure(released, unknowns):
            names = [notation.symbol(name) for name in unknowns]
            drawing = released_structure(notation.frame, released.redundants, names, room)
            yield Picture("released", drawing, Say("states.released_caption"))
        case Freedoms(actions):
            drawing = numbered_actions(notation.frame, actions, room)
            yield Picture("freedoms", drawing, Say("matrix.figure_caption"))
        case KaniScheme():
            for drawing in schemes(Numbers(**vars(sketch)), notation):
                yield Picture("kani", drawing, Say("kani.scheme_caption"))
        case StateDiagram():
            yield _picture_of_a_state(sketch, notation, room)
        case _:
            assert_never(sketch)


def _picture_of_a_state(sketch: StateDiagram, notation: Notation, room: float) -> Picture:
    redundants = sketch.released.redundants if sketch.released else ()
    drawing = state_diagram(sketch.state, redundants, sketch.cause, notation, room)
    if sketch.redundant:
        caption = Say("states.unit_caption", name=sketch.name, cause=sketch.redundant)
        return Picture(f"unit-{sketch.name.subscripts[0]}", drawing, caption)
    if sketch.cause:
        return Picture("virtual", drawing, Say("states.virtual_caption", name=sketch.name))
    name = "released-loads" if sketch.released else "real"
    return Picture(name, drawing, Say("states.loads_caption", name=sketch.name))
