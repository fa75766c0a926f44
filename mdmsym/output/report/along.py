"""Along each member: its closed forms, its peaks and its points of contraflexure."""

from collections.abc import Callable, Iterator
from functools import partial

from mdmsym.algebra.polynomial import Polynomial
from mdmsym.analysis import Solution
from mdmsym.analysis.diagram import Along
from mdmsym.formulas.statements import Say, Stated
from mdmsym.formulas.steps import Name, Result
from mdmsym.methods.record import Line, Lines, Noted, Proviso, Record, Section
from mdmsym.methods.steps.curves import record_of_the_coordinate
from mdmsym.output.notation import Notation
from mdmsym.output.report.polynomials import by_powers, written_shape
from mdmsym.output.report.writer import Writer
from mdmsym.output.typesetting.document import Equation
from mdmsym.output.typesetting.maths.nodes import Letter
from mdmsym.selfcheck.results import ResultsAlong


def along_members(writer: Writer, solution: Solution) -> None:
    name = writer.notation.distance
    x = Name.of_a_symbol(name)
    for member in writer.frame.members:
        diagram = solution.along(member)
        along = partial(ResultsAlong.of, solution, member)
        writer.write([Section(Say("along.member", member=member.ends[0], joint=member.start), 2)])
        writer.write(record_of_the_coordinate(writer.frame, member))
        limits = along("M").limits([(p.start, p.stop) for p in diagram.moments.pieces], x)
        for index, (start, stop) in enumerate(limits):
            writer.say(Say("along.piece", start=Stated(start), stop=stop))
            writer.equations(_closed_forms(writer.notation, diagram, index, along))
        writer.write(_peaks_and_zeros(diagram, x, along("M"), along("V"), along("deflection")))


def _closed_forms(
    notation: Notation, diagram: Along, index: int, along: Callable[[str], ResultsAlong]
) -> Iterator[Equation]:
    for stem, kind in {"M": "M", "V": "V", "N": "N", "v": "deflection"}.items():
        piece = diagram.of(kind).pieces[index]
        shape, proofs = piece.shape, along(kind).formula(piece.start, piece.stop)
        is_by_powers = isinstance(shape, Polynomial) and stem != "v"
        written = (
            by_powers(notation, piece.polynomial)
            if is_by_powers
            else written_shape(notation, shape)
        )
        yield Equation(Letter(stem), [notation.function(written, shape, proofs)])


def _peaks_and_zeros(
    diagram: Along, x: Name, moment: ResultsAlong, shear: ResultsAlong, deflection: ResultsAlong
) -> Record:
    def noted(value: Result, key: str, is_general: bool) -> Noted:
        return Noted(value, Say(key) if is_general else Say("along.at_values", what=Say(key)))

    lines: list[Line] = []
    peaks = diagram.zero_shear
    for peak, place in zip(peaks, shear.zeros([peak.x for peak in peaks], x), strict=True):
        lines.append(noted(place, "along.zero_shear", peak.is_general))
        lines.append(moment.ordinate(peak.x, peak.value, Name("M", "max")))
    for place in moment.zeros(diagram.moments.zeros, x):
        lines.append(noted(place, "along.contraflexure", diagram.moments.zeros_are_general))
    greatest = diagram.greatest
    value = moment.largest(greatest.x, greatest.value, Name("M"))
    lines.append(noted(value, "along.greatest", greatest.is_general))
    for turn in diagram.deflections.turning_points:
        peak_value = deflection.turning_point(turn.x, turn.value, Name("v"))
        place = deflection.place(turn.x, peak_value, x)
        lines += [
            noted(place, "along.zero_slope", turn.is_general),
            Noted(peak_value, in_small_units=True),
        ]
    yield Lines(lines)
    yield Proviso(Say("proviso.along"), diagram.choices)
    if diagram.deflections.turning_points:
        yield Proviso(Say("along.these_peaks"), diagram.choices_of_zero_slope)
