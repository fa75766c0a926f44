"""The drawing of a frame with its loads, dimensions, sections and stiffnesses."""

from collections.abc import Collection, Iterator, Sequence

from mdmsym.analysis.curved import span_of
from mdmsym.analysis.span import Span
from mdmsym.analysis.stretch import Haunch, RigidStretch, Stretch
from mdmsym.model import Frame, Load, Member
from mdmsym.output.figures.dimensions import draw_dimensions
from mdmsym.output.figures.loads import LoadPainter
from mdmsym.output.figures.scales import MANY_MEMBERS, fit
from mdmsym.output.figures.supports import mark_slope
from mdmsym.output.figures.view import FULL, PANEL_HEIGHT, View
from mdmsym.output.notation import Notation
from mdmsym.output.typesetting.drawing import Drawing, Pen
from mdmsym.output.typesetting.maths.nodes import EQUALS, THIN, Letter, Node, Word, row

_HEIGHT = 46.0
"""The height of a small frame that has the page's width to itself."""
_MARGIN_OF_A_BEAM = 14.0
_MARGIN = 32.0
"""The room beside a frame for a load with its label, or for two chains of dimensions."""
_TIGHT_MARGIN = 22.0

SECTION = Pen(0.15, fill=25)
_DEEPEST = 2.6
_CHORDS_OF_A_PARABOLA = 8


def loaded_frame(
    frame: Frame,
    loads: Sequence[Load],
    notation: Notation,
    members: Collection[Member] | None = None,
    room: float = FULL,
    numbers: Sequence[int] = (),
) -> Drawing:
    """The frame with its loads. It needs no analysis, so a mechanism can be drawn too.

    `members` may be one of `parts_of(frame)`. With less `room` the frame is drawn smaller.
    Any `numbers` are those of the loads, for their labels.
    """
    if frame.is_a_beam:
        margin = _MARGIN_OF_A_BEAM if room >= FULL else _MARGIN_OF_A_BEAM - 4
    elif room < FULL or len(frame.members) > MANY_MEMBERS:
        margin = min(_TIGHT_MARGIN, room / 3)
    else:
        margin = _MARGIN
    height = _HEIGHT if room >= FULL else PANEL_HEIGHT
    view = View(frame, room, fit(frame, room - 2 * margin, height, members), members)
    draw_loaded_frame(view, loads, notation, numbers)
    return view.canvas.finish()


def draw_loaded_frame(
    view: View, loads: Sequence[Load], notation: Notation, numbers: Sequence[int] = ()
) -> None:
    spans = {member: span_of(view.frame, member, exact=True) for member in view.members}
    for span in spans.values():
        _outline_section(view, span)
    view.draw_frame()
    for joint, support in view.frame.supports.items():
        if joint in view.joints:
            mark_slope(view.canvas, view.at[joint], support, view.ground(joint), notation)
    view.name_joints()
    LoadPainter(view, spans, notation).draw(loads, numbers)
    _label_rigid_lengths(view, notation)
    if view.frame.is_truss:  # Its loads hang below it, and the dimensions must clear their labels.
        view.canvas.place_labels()
    draw_dimensions(view, spans, loads, notation)
    for span in spans.values():
        _label_stiffness(view, span, notation)


def _outline_section(view: View, span: Span) -> None:
    """Draw the depth of a member whose EI varies. The depth goes as ∛EI."""
    if _one_rigidity(span):
        return
    member = span.member
    depths = [point for part in span.stretches for point in _depths(view, part)]
    side = -view.outwards(member) * _DEEPEST / max(depth for _, depth in depths)
    edge = [view.along(member, x) + side * depth for x, depth in depths]
    view.canvas.line([*edge, view.at[member.end], view.at[member.start]], SECTION, closed=True)


def _one_rigidity(span: Span) -> bool:
    """Whether the member is prismatic, but for any rigid lengths."""
    parts = [part for part in span.stretches if not isinstance(part, RigidStretch)]
    return all(not isinstance(part, Haunch) and parts[0].EI == part.EI for part in parts)


def _depths(view: View, part: Stretch) -> Iterator[tuple[float, float]]:
    """Distances along a stretch, with the depth at each. A rigid one has a heavy line instead."""
    start, stop = view.number(part.start), view.number(part.stop)
    flexibility = part.flexibility_at(view.frame.point)
    chords = _CHORDS_OF_A_PARABOLA if isinstance(part, Haunch) and part.order > 1 else 1
    for x in (start + (stop - start) * n / chords for n in range(chords + 1)):
        yield x, flexibility(x) and flexibility(x) ** (-1 / 3)


def _label_rigid_lengths(view: View, notation: Notation) -> None:
    word = Word(notation.sentences.get("label.rigid"))
    for member in view.members:
        for start, stop in view.rigid_lengths(member):
            places = [view.along(member, start + (stop - start) * x) for x in (0.5, 0.3, 0.7)]
            view.canvas.label(word, *places, towards=-view.outwards(member))


def _label_stiffness(view: View, span: Span, notation: Notation) -> None:
    """Label a member with its stiffnesses. A plain number is left to the table of data."""
    member = span.member
    given = [_bending_stiffness(span, notation), _axial_stiffness(member, notation)]
    if labels := [label for label in given if label]:
        content = row(labels[0], Word(","), THIN, labels[1]) if labels[1:] else labels[0]
        places, side = view.places_on(member), -view.outwards(member)
        view.canvas.label(content, *places, towards=side, optional=True)


def _bending_stiffness(span: Span, notation: Notation) -> Node | None:
    if span.member.K is not None:
        return row(Letter("K"), EQUALS, notation.forms.plain(span.member.K))
    rigidities = [part.EI_start for part in span.member.segments if not part.is_rigid]
    if rigidities and rigidities[0].symbols and _one_rigidity(span):
        return notation.forms.plain(rigidities[0])
    return None


def _axial_stiffness(member: Member, notation: Notation) -> Node | None:
    return notation.forms.plain(member.EA) if member.EA and member.EA.symbols else None
