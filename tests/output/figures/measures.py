"""Every drawing of a frame, and the lines, dots and labels that are in one."""

from itertools import combinations, pairwise

from mdmsym.analysis import Structure, solve
from mdmsym.analysis.envelope import solve_with_envelope
from mdmsym.output.figures.canvas import BAR, DOT, RIGID
from mdmsym.output.figures.diagrams import Diagrams
from mdmsym.output.figures.displacements import displacement_diagram
from mdmsym.output.figures.forces import free_body, reactions
from mdmsym.output.figures.frames import loaded_frame
from mdmsym.output.figures.geometry import Box
from mdmsym.output.figures.sways import propped_frame, swayed_frame
from mdmsym.output.figures.view import FULL, HALF, panel_width
from mdmsym.output.notation import Notation
from mdmsym.output.typesetting.drawing import MEMBER
from mdmsym.output.typesetting.maths.nodes import Letter
from mdmsym.output.typesetting.render.plain import plain
from mdmsym.selfcheck.envelope import ProvedEnvelope
from mdmsym.selfcheck.numerics import long_decimals

SWAY = Letter("Δ")


def diagrams_of(frame, members=None):
    return Diagrams(solve(frame), Notation(frame), panel_width(frame), True, members)


def four_diagrams(diagrams):
    return [
        diagrams.bending_moment(),
        diagrams.shear(),
        diagrams.axial_force(),
        diagrams.deflected_shape(),
    ]


def envelopes(diagrams, envelope):
    with long_decimals():
        proved = ProvedEnvelope(envelope.structure, None, "clockwise")
    return [diagrams.envelope(kind, envelope, proved) for kind in ("M", "V")]


def every_drawing(frame):
    structure, notation, room = Structure(frame), Notation(frame), panel_width(frame)
    solution, envelope = solve_with_envelope(structure, None)
    diagrams = Diagrams(solution, notation, room, True)
    yield from four_diagrams(diagrams)
    yield from (diagrams.fixed_moments(), diagrams.free_moments())
    yield from (loaded_frame(frame, frame.loads_of(None), notation, room=x) for x in (FULL, HALF))
    yield reactions(solution, notation, 110)
    yield from (free_body(solution, member, notation) for member in frame.members)
    yield propped_frame(
        structure, frame.loads_of(None), [SWAY] * len(structure.modes), notation, room
    )
    for mode in structure.modes:
        yield swayed_frame(structure, mode, 1, SWAY, room)
        yield displacement_diagram(structure, mode, 1, SWAY, notation, HALF)
    if envelope:
        yield from envelopes(diagrams, envelope)
    if frame.is_a_beam:
        yield diagrams.beam_stack(frame.loads_of(None))


def paths(drawing, pen):
    shapes = [shape for shape in drawing.shapes if shape.pen == pen]
    return [[complex(*point) for point in shape.points] for shape in shapes]


def dots(drawing):
    return [sum(points) / len(points) for points in paths(drawing, DOT)]


def box_of(label):
    return Box.centred(complex(label.x, label.y), complex(label.width, label.height))


def texts(drawing):
    return [plain(label.content) for label in drawing.labels]


def assert_labels_are_clear(drawing):
    for a, b in combinations(drawing.labels, 2):
        is_apart = abs(a.x - b.x) >= (a.width + b.width) / 2
        assert is_apart or abs(a.y - b.y) >= (a.height + b.height) / 2
    boxes = [box_of(label) for label in drawing.labels]
    for points in (line for pen in (MEMBER, BAR, RIGID) for line in paths(drawing, pen)):
        for start, stop in pairwise(points):
            steps = 1 + int(2 * abs(stop - start))
            for point in (start + (stop - start) * n / steps for n in range(steps + 1)):
                assert all(box.distance_to(point) > 0 for box in boxes)
