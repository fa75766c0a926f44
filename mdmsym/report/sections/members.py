"""Each member on its own: free moments, its free body, and its greatest moment."""

from collections.abc import Iterator

from mdmsym.algebra import Scalar
from mdmsym.algebra.polynomial import Polynomial
from mdmsym.analysis import Solution
from mdmsym.analysis.diagram import Diagram, Piece, Station, free_diagram
from mdmsym.analysis.equilibrium import point_forces
from mdmsym.methods.unknowns import distance_name
from mdmsym.model import Couple, Member, units
from mdmsym.report.document import Equation, Inline, Panel
from mdmsym.report.figures.frames import free_body
from mdmsym.report.figures.view import FULL, HALF
from mdmsym.report.maths.nodes import (
    EQUALS,
    GAP,
    NOUGHT,
    Brackets,
    Letter,
    Node,
    Sign,
    Word,
    add,
    operand,
    row,
)
from mdmsym.report.maths.numbers import letter
from mdmsym.report.sections.sways import times
from mdmsym.report.writer import Writer, separated

_MOST_TERMS = 24
"""A closed form for a peak that is longer than this helps nobody."""


def free_moments(w: Writer, solution: Solution) -> None:
    n, lines = w.notation, []
    for member, loads in solution.loading.spans.items():
        diagram = free_diagram(loads)
        if member.ends[0] in solution.structure.hanging or not diagram.greatest.moment:
            continue
        peak = diagram.greatest
        steps = n.steps(w.frame.point.abs(peak.moment), units.MOMENT)
        (piece, *others), length = diagram.pieces, w.forms.plain(loads.span.length)
        if (
            not others
            and piece.moment.degree == 2
            and not piece.moment.coefficients[0]
            and not piece.moment(piece.stop)
        ):
            intensity = w.forms.plain(w.frame.point.abs(2 * piece.moment.coefficients[2]))
            steps.insert(0, operand(intensity) * operand(length) ** 2 / 8)
        place = row(Word("at "), n.steps(peak.x, units.LENGTH)[0], Word(f" from {member.start}"))
        name = Letter("M", Word(f"free, {n.name(member.ends[0])}"))
        lines.append(Equation(name, [*steps[:-1], row(steps[-1], GAP, place)]))
    if lines:
        w.heading("Free bending moments")
        w.text("The greatest moment in each loaded member, were it simply supported:")
        w.equations(lines)


def free_bodies(w: Writer, solution: Solution) -> None:
    n, members = w.notation, w.frame.members
    w.heading("Member free bodies")
    w.text(
        "A positive shear ",
        Letter("V"),
        " turns the member clockwise. ",
        letter(distance_name(w.frame)),
        " runs from the first-named joint, and a positive span moment stretches the right-hand face: "
        "the underside of a beam named from left to right.",
    )
    if w.draws:
        room = HALF if len(members) > 1 else FULL
        w.figures(
            Panel(
                f"free-body-{number}",
                free_body(solution, member, n, room),
                f"Member {n.name(member.ends[0])}",
            )
            for number, member in enumerate(members, 1)
        )
    for member in members:
        w.heading(f"Member {n.name(member.ends[0])}", 2)
        w.equations([*_equilibrium(w, solution, member), *_peaks(w, solution.diagram(member))])
        _contraflexure(w, solution.diagram(member))


def _equilibrium(w: Writer, solution: Solution, member: Member) -> Iterator[Equation]:
    """Moments about the far end, clockwise, and then forces across the member."""
    n, loads, shears = w.notation, solution.loading.spans[member], solution.statics.shears
    span, (start, end) = loads.span, member.ends
    forces = [
        (x, force.dot(span.normal)) for load in loads.loads for x, force in point_forces(span, load)
    ]
    forces = [(x, force) for x, force in forces if force]
    moments = [solution.end_moments[e] for e in member.ends]
    in_full = max(moment.size for moment in moments) <= 6
    terms = [
        w.forms(n.turn(x)) if in_full else n.moment_name(e)
        for e, x in zip(member.ends, moments, strict=True)
    ]
    terms += [w.forms.plain(n.turn(load.M)) for load in loads.loads if isinstance(load, Couple)]
    terms += [
        times(w.forms(n.turn(-force)), operand(w.forms(span.length - x)))
        for x, force in forces
        if x != span.length
    ]
    terms.append(times(w.forms.plain(n.turn(span.length)), n.at_end("V", start)))
    about = row(Sign("Σ"), n.at_joint("M", end.near))
    yield Equation(about, [add(terms), NOUGHT])
    yield Equation(n.at_end("V", start), n.steps(shears[start], units.FORCE))
    known = w.forms(shears[start]) if in_full and forces else n.at_end("V", start)
    across = add([known, *(w.forms(-force) for _, force in forces)])
    yield Equation(
        n.at_end("V", end),
        [across, *(n.steps(shears[end], units.FORCE) if in_full or forces else [])],
    )


def _polynomial(w: Writer, coefficients: tuple[Scalar, ...]) -> Node:
    x = letter(distance_name(w.frame))
    return add(
        times(w.forms(c), x**n) if n else w.forms(c) for n, c in enumerate(coefficients) if c
    )


def _is_readable(w: Writer, *values: Scalar) -> bool:
    """An inexact root holds only at the values that it was found for."""
    return all(v.size <= _MOST_TERMS and (v.exact or w.forms.is_numeric) for v in values)


def _peaks(w: Writer, diagram: Diagram) -> Iterator[Equation]:
    n, x = w.notation, letter(distance_name(w.frame))
    for peak in diagram.zero_shear:
        piece = next(p for p in diagram.pieces if w.frame.point.sign(p.stop - peak.x) >= 0)
        if piece.stop == peak.x:
            yield Equation(x, n.steps(peak.x, units.LENGTH), "the shear changes sign")
        elif _is_readable(w, peak.x):
            yield Equation(
                row(Letter("V"), Brackets(x)), [_polynomial(w, piece.shear.coefficients), NOUGHT]
            )
            yield Equation(x, n.steps(peak.x, units.LENGTH), "zero shear")
        yield _greatest(w, piece, peak)


def _greatest(w: Writer, piece: Piece, peak: Station) -> Equation:
    name = Letter("M", Word("max"))
    if not _is_readable(w, peak.x, peak.moment):
        numbers = (
            w.forms.decimal(Scalar.of(w.frame.point.value(v))) for v in (peak.moment, peak.x)
        )
        moment, place = numbers
        return Equation(
            name,
            [row(moment, Word(" at "), letter(distance_name(w.frame)), EQUALS, place)],
            "at the values of the figures",
        )
    short = all(c.size <= 4 for c in piece.moment.coefficients)
    formula = [_polynomial(w, piece.moment.coefficients)] if short else []
    return Equation(name, [*formula, *w.notation.steps(peak.moment, units.MOMENT)])


def _contraflexure(w: Writer, diagram: Diagram) -> None:
    places: list[Inline] = []
    for x in diagram.contraflexure:
        if (x.exact or w.forms.is_numeric) and (printed := w.forms.if_short(x, 50)):
            places.append(w.notation.with_unit(printed, x, units.LENGTH))
    if places and len(places) == len(diagram.contraflexure):
        w.text(
            "The moment changes sign at ",
            row(letter(distance_name(w.frame)), EQUALS, places[0]),
            *separated(places)[1:],
            ".",
        )


def along_members(w: Writer, solution: Solution) -> None:
    """M, V, N and v as closed forms, piece by piece."""
    n, name = w.notation, distance_name(w.frame)
    for member in w.frame.members:
        diagram = solution.diagram(member)
        w.heading(f"Member {n.name(member.ends[0])}, from {member.start}", 2)
        for piece in diagram.pieces:
            w.text(
                "From ",
                row(letter(name), EQUALS, w.forms.plain(piece.start)),
                " to ",
                w.forms.plain(piece.stop),
                ":",
            )
            shapes = {"M": piece.moment, "V": piece.shear, "N": piece.tension}
            lines = [
                Equation(Letter(stem), [_polynomial(w, x.coefficients)])
                for stem, x in shapes.items()
            ]
            deflection = diagram.deflection_on(piece, Scalar.symbol(name))
            powers = None if piece.stretch.taper else Polynomial.in_symbol(deflection, name)
            lines.append(
                Equation(
                    Letter("v"),
                    [
                        w.forms(deflection)
                        if powers is None
                        else _polynomial(w, powers.coefficients)
                    ],
                )
            )
            w.equations(lines)
        greatest = Equation(
            row(Sign("|"), Letter("M"), Sign("|")),
            n.steps(w.frame.point.abs(diagram.greatest.moment), units.MOMENT),
            "greatest",
        )
        w.equations([*_peaks(w, diagram), greatest])
        _contraflexure(w, diagram)
