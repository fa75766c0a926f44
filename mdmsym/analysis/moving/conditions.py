"""The conditions under which one position of a moving load stays the worst, as the symbols change.

Between axles and fixed point loads, a force is a straight line along its member. So it is worst at
an axle or at a break. Each of those places gives one exact function of the load's position, and the
conditions are that none of these functions passes the extreme.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import pairwise, product

from mdmsym.algebra import Point, Scalar
from mdmsym.algebra.conditions import Choice, by_sign
from mdmsym.algebra.floats import in_floats
from mdmsym.algebra.piecewise import Piece, Piecewise, never_beyond
from mdmsym.algebra.polynomial import Polynomial
from mdmsym.algebra.transcendental import shape_of
from mdmsym.algebra.waves import waves_of
from mdmsym.analysis.moving.closed_form import Effect
from mdmsym.analysis.moving.search import TOLERANCE, Mark, Mover

_MOST_PIECES = 60
_P = "<position>"


def choices_behind(
    effect: Effect,
    sections: Sequence[tuple[Scalar, float]],
    is_along: bool,
    value: Scalar,
    sense: int,
) -> list[Choice] | None:
    """The choices under which an effect never passes `value`, or None if they cannot be listed.

    `sections` are the breaks of the member, each with a number on one side of it. Unless the
    extreme `is_along` the member, they are the one section that was asked for.
    """
    if len(effect.movers) != 1 or not (mover := effect.movers[0]).line.is_polynomial:
        return None
    if sum(map(len, mover.ways)) * len(mover.line.formulas) > _MOST_PIECES:
        return None
    if is_along and (mover.is_uniform or not all(_is_straight(x) for _, x in effect.fixed)):
        return None
    if not mover.ways:
        return _of_any_length(mover, sections)
    functions = [
        _at_a_section(effect, mover, marks, each) for marks in mover.ways for each in sections
    ]
    for marks in mover.ways if is_along and mover.line.own_leg else ():
        for mark, side in product(marks, (-1, 1)):
            functions.append(
                _under_a_mark(effect, mover, marks, mark, side, [x for x, _ in sections])
            )
    choices = [never_beyond(effect.of_the_fixed_loads(*each), value, sense) for each in sections]
    for function in functions:
        if (own := function.choices_of_bound(value, sense)) is None:
            return None
        choices += own
    return choices


def _is_straight(along: Piecewise) -> bool:
    shapes = (piece.shape for piece in along.pieces)
    return all(isinstance(x, Polynomial) and x.degree <= 1 and not waves_of(x) for x in shapes)


def _of_any_length(mover: Mover, sections: Sequence[tuple[Scalar, float]]) -> list[Choice] | None:
    """The choices that settle where the line is positive, and so which lengths a load covers."""
    choices = [by_sign(size) for _, size in mover.load.quantities()]
    for piece, _, _ in (x for each in sections for x in mover.line.exact_pieces(*each)):
        if not piece.can_be_followed:
            return None
        choices += [by_sign(piece.stop - piece.start), *piece.choices_of_zeros()]
        choices += () if piece.is_empty else map(by_sign, piece.areas)
    return choices


def _function(
    cuts: Iterable[Scalar], formula: Callable[[float], Scalar], point: Point
) -> Piecewise:
    """A function of the position, whose `formula` is found from a number between two cuts."""
    pieces = []
    for start, stop in pairwise(sorted(dict.fromkeys(cuts), key=point.value)):
        shape = shape_of(formula(point.float(start + stop) / 2), _P, point)
        pieces.append(Piece(start, stop, shape, point))
    return Piecewise(pieces)


def _effect(
    effect: Effect, mover: Mover, marks: Sequence[Mark], section: tuple[Scalar, float], near: float
) -> Scalar:
    position, number = Scalar.symbol(_P), effect.point.float
    each = ((x.size, position + x.offset, near + number(x.offset)) for x in marks)
    return effect.of_the_fixed_loads(*section) + effect.of_marks(mover, section, each)


def _at_a_section(
    effect: Effect, mover: Mover, marks: Sequence[Mark], section: tuple[Scalar, float]
) -> Piecewise:
    line = mover.line
    breaks = [*line.breaks, *([line.place_of(section[0])] if line.own_leg else [])]
    cuts = (place - mark.offset for place in breaks for mark in marks)
    return _function(cuts, partial(_effect, effect, mover, marks, section), effect.point)


def _under_a_mark(
    effect: Effect,
    mover: Mover,
    marks: Sequence[Mark],
    mark: Mark,
    side: int,
    sections: Sequence[Scalar],
) -> Piecewise:
    """The effect at a section that moves with one axle, just to one `side` of it."""
    line, point = mover.line, effect.point
    own = [line.place_of(x) - mark.offset for x in sections]
    low, high = min(map(point.value, own)), max(map(point.value, own))
    others = (place - each.offset for place in line.breaks for each in marks)
    x = line.section_at(Scalar.symbol(_P) + mark.offset)
    x_near = in_floats(x, point, [_P])

    def formula(near: float) -> Scalar:
        beside = x_near(near + side * TOLERANCE * line.length / 100)
        return _effect(effect, mover, marks, (x, beside), near)

    return _function(
        [*own, *(each for each in others if low < point.value(each) < high)], formula, point
    )
