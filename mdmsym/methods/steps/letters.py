"""The named quantities that many steps are written in."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any

from mdmsym.algebra import Scalar
from mdmsym.analysis import Structure
from mdmsym.analysis.kinematics import Movement
from mdmsym.analysis.span import Span
from mdmsym.formulas import units
from mdmsym.formulas.steps import (
    NOTHING,
    Constant,
    Datum,
    Formula,
    Found,
    Given,
    Leaf,
    Name,
    Step,
    Style,
    Subscript,
    Unknown,
    add,
    datum,
    factor,
    looks_negative,
)
from mdmsym.greek import LETTERS
from mdmsym.model import AXES, End
from mdmsym.model.parts import Freedom


def member_letter(span: Span, letter: str, value: Scalar, style: Style = "datum") -> Given:
    """A member's quantity under a letter such as L, with the member's name if L means another."""
    stem, _, index = LETTERS.get(letter, letter).partition("_")
    if index:
        return Found(value, Name(stem, int(index)))
    means_another = letter in span.point.values and value != Scalar.symbol(letter)
    name = Name(stem, span.ends[0]) if means_another else Name(stem)
    return Datum(value, name) if style == "datum" else Found(value, name, style=style)


def length(span: Span) -> Given:
    return member_letter(span, "L", span.length)


def rigidity(span: Span) -> Given:
    assert span.uniform_EI is not None
    return member_letter(span, "EI", span.uniform_EI)


def shear_flexibility(span: Span) -> Formula:
    """The rotation 1/(GA·L) that shear gives both ends, under a unit couple on the member."""
    if span.GA is None:
        return NOTHING
    return Constant(Fraction(1)) / (member_letter(span, "GA", span.GA) * length(span))


def moment(stem: str, end: End, value: Scalar, style: Style = "result", **checks: Any) -> Found:
    return unknown_moment(stem, end).given(value, style, **checks)


def unknown_moment(stem: str, *where: Subscript) -> Unknown:
    """A moment such as M_AB, whose sign follows the convention."""
    return Unknown(Name(stem, *where), units.MOMENT, turns=True)


def moment_step(stem: str, where: Subscript, formula: Formula, exact: Scalar | None = None) -> Step:
    return unknown_moment(stem, where).found(formula, exact)


def rotation(stem: str, *where: Subscript) -> Unknown:
    """A rotation such as θ_B, whose sign follows the convention."""
    return Unknown(Name(stem, *where), turns=True)


def translations(
    movement: Movement, dimension: units.Dimension = units.NUMBER
) -> dict[tuple[str, Freedom], Found]:
    """The dx and dy of the joints, without those that are zero."""
    return {
        (joint, axis): Found(moved.along(axis), Name(f"d{axis}", joint), dimension, flows_on=True)
        for joint, moved in movement.joints.items()
        for axis in AXES
        if moved.along(axis)
    }


def joint_turns(movement: Movement) -> list[Found]:
    """The rotations of the joints that rigid members turn."""
    turns = movement.joint_turns.items()
    return [rotation("θ", joint).given(x, flows_on=True) for joint, x in turns]


def relative_movement(span: Span, movement: Movement, axis: Freedom) -> Formula:
    """How far a member's far end moves from its start, along an axis."""
    return add(
        sign * Found(moved, Name(f"d{axis}", joint))
        for joint, sign in ((span.member.end, 1), (span.member.start, -1))
        if (moved := movement.of(joint).along(axis))
    )


def moments(stem: str, values: Mapping[End, Scalar], style: Style = "result") -> dict[End, Found]:
    return {end: moment(stem, end, value, style) for end, value in values.items()}


def work_of_moments(pair: Sequence[Formula], chord_rotation: Scalar, span: Span) -> Formula:
    """The work (M_ij + M_ji)·ψ. Where ψ is one over the length, it is written as a shear."""
    size = -chord_rotation if looks_negative(chord_rotation) else chord_rotation
    if size * span.length == 1:
        return factor(chord_rotation * span.length) * add(pair) / datum(span.length)
    return factor(chord_rotation) * add(pair)


def works_of_moments(
    structure: Structure, movement: Movement, moments: Mapping[End, Leaf]
) -> Iterator[Formula]:
    """The work of the end moments of each member whose chord turns, unless both are zero."""
    for member, chord in movement.chords.items():
        pair = [moments[end] for end in member.ends]
        if any(isinstance(x, Unknown) or x.value for x in pair):
            yield work_of_moments(pair, chord, structure.spans[member])
