"""The closed form of a worst position that has been found in floating point.

Whatever stands at a break of the line, or at the section, is put there exactly. The effect is then
one formula in the places that are still free, and those are where its derivatives are zero.
"""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass

from mdmsym.algebra import ONE, ZERO, Point, Scalar, substitute, total
from mdmsym.algebra.floats import as_scalar
from mdmsym.algebra.piecewise import Piecewise
from mdmsym.algebra.point import approximate
from mdmsym.algebra.polynomial import Polynomial
from mdmsym.algebra.roots import candidates
from mdmsym.algebra.transcendental import shape_of
from mdmsym.algebra.waves import waves_of
from mdmsym.analysis.influence.surfaces import SECTION
from mdmsym.analysis.moving.search import TOLERANCE, Mark, Mover, Trial
from mdmsym.errors import LimitError
from mdmsym.model.load import Placing

_MOST_ROOTS, _MOST_TERMS_TO_ELIMINATE = 3, 30
_X = Scalar.symbol(SECTION)


@dataclass(frozen=True)
class Effect:
    """One quantity under one combination: its `fixed` part along the member, and its `movers`."""

    fixed: Sequence[tuple[Scalar, Piecewise]]
    """Each set of fixed loads that is present, as its factor and its diagram."""
    movers: Sequence[Mover]
    point: Point

    def of_the_fixed_loads(self, x: Scalar, near: float) -> Scalar:
        return total(
            factor
            * next((p for p in along.real_pieces if near <= p.limits[1]), along.pieces[-1]).shape(x)
            for factor, along in self.fixed
        )

    def of_marks(
        self,
        mover: Mover,
        section: tuple[Scalar, float],
        marks: Iterable[tuple[Scalar, Scalar, float]],
    ) -> Scalar:
        """The sum of each size times its ordinate, or times the area up to it for a uniform load.

        A section and a place are each a formula, and a number that says which piece holds it.
        """
        line, terms = mover.line, []
        pieces = list(line.exact_pieces(*section))
        for size, place, near in marks:
            index = next(
                (n for n, (_, _, stop) in enumerate(pieces) if near <= stop), len(pieces) - 1
            )
            piece, offset, _ = pieces[index]
            if not mover.is_uniform:
                terms += [size * piece.shape(place - offset)] if line.holds(near) else []
            elif near > 0:
                passed = (each.area(each.start, each.stop) for each, _, _ in pieces[:index])
                last = place - offset if near < line.length else piece.stop
                terms.append(size * (total(passed) + piece.area(piece.start, last)))
        return total(terms)


@dataclass(frozen=True)
class Worst:
    """An extreme's exact value, its section, and the places of the moving loads."""

    value: Scalar
    x: Scalar
    placings: tuple[Placing, ...]


def closed_form(effect: Effect, trial: Trial, sections: Sequence[Scalar], unit: Scalar) -> Worst:
    """The exact extreme that a trial has come upon.

    `sections` are the places at which its section may have come to rest. A place with no closed
    form is given as a multiple of the `unit` of length.
    """
    point = effect.point
    groups = [
        (mover, *group)
        for mover, stand in zip(effect.movers, trial.stands, strict=True)
        for group in stand.groups
    ]
    scale = point.float(sections[-1]) or 1.0
    x = next(
        (each for each in sections if abs(point.float(each) - trial.x) < TOLERANCE * scale), None
    )
    pins = [_pinned(*group) for group in groups]
    ties = [_tied(*group, trial.x) for group in groups]
    for (mover, _, _), pin, tie in zip(groups, pins, ties, strict=True):
        if x is None and pin is not None and tie is not None:
            x = mover.line.section_at(pin + tie)
    free = {SECTION: trial.x} if x is None else {}
    positions = []
    for number, ((mover, _, near), pin, tie) in enumerate(zip(groups, pins, ties, strict=True)):
        if tie is not None:
            pin = mover.line.place_of(_X if x is None else x) - tie
        elif pin is None:
            pin, free[f"<position {number}>"] = Scalar.symbol(f"<position {number}>"), near
        positions.append(pin)

    def value_with(
        places: Mapping[str, Scalar],
    ) -> tuple[Scalar, list[Scalar], Scalar, dict[Mover, Scalar]]:
        section = places.get(SECTION, _X) if x is None else x
        own = [substitute(each, places, point) for each in positions]
        shares = dict.fromkeys(effect.movers, ZERO)
        for (mover, marks, near), position in zip(groups, own, strict=True):
            each = ((m.size, position + m.offset, near + point.float(m.offset)) for m in marks)
            shares[mover] += effect.of_marks(mover, (section, trial.x), each)
        return (
            section,
            own,
            effect.of_the_fixed_loads(section, trial.x) + total(shares.values()),
            shares,
        )

    found = {}
    if free and all(mover.line.is_polynomial for mover in effect.movers):
        found = _stationary(value_with({})[2], free, point, scale)
    units = {name: ONE if name == SECTION and not sections[-1].symbols else unit for name in free}
    found |= {
        n: as_scalar(near / point.float(units[n])) * units[n]
        for n, near in free.items()
        if n not in found
    }
    roots = {g for each in found.values() for g in each.generators if not g.symbols}
    if len(roots) > _MOST_ROOTS or not all(each.exact for each in found.values()):
        found = {name: approximate(each) for name, each in found.items()}
    section, positions, value, shares = value_with(found)
    places: dict[int, list[Scalar]] = {mover.number: [] for mover in effect.movers}
    for (mover, marks, _), position in zip(groups, positions, strict=True):
        if shares[mover]:  # A load that has no effect is reported as off the structure.
            places[mover.number] += (position + mark.offset for mark in marks)
    placings = tuple(Placing(number, tuple(own)) for number, own in places.items())
    return Worst(value if value.exact else approximate(value), section, placings)


def _pinned(mover: Mover, marks: Sequence[Mark], near: float) -> Scalar | None:
    """The position of a group, if one of its marks is at a break of the path."""
    line, number = mover.line, mover.line.frame.point.float
    offsets = [(number(mark.offset), mark.offset) for mark in marks]
    for place in line.breaks:
        gap = number(place) - near
        for size, offset in offsets:
            if abs(gap - size) < TOLERANCE * line.length:
                return place - offset
    return None


def _tied(mover: Mover, marks: Sequence[Mark], near: float, x: float) -> Scalar | None:
    """The offset of the mark that is at the section, if one is."""
    line, number = mover.line, mover.line.frame.point.float
    gap = line.place_near(x) - near
    return next(
        (m.offset for m in marks if abs(gap - number(m.offset)) < TOLERANCE * line.length), None
    )


def _stationary(
    value: Scalar, free: Mapping[str, float], point: Point, scale: float
) -> dict[str, Scalar]:
    """The exact places at which a formula is stationary, as far as they can be found.

    `free` has the number that each is near.
    """
    shapes = {name: shape_of(value, name, point) for name in free}
    slopes = {
        name: shape.derivative()(Scalar.symbol(name))
        for name, shape in shapes.items()
        if isinstance(shape, Polynomial) and not waves_of(shape)
    }
    alone = [[name] for name, slope in slopes.items() if slope.symbols.intersection(free) == {name}]
    coupled = [name for name in free if [name] not in alone]
    is_short = len(coupled) == 2 and all(
        x in slopes and slopes[x].size <= _MOST_TERMS_TO_ELIMINATE for x in coupled
    )
    found: dict[str, Scalar] = {}
    for names in [*alone, coupled] if is_short else alone:
        with suppress(ArithmeticError, LimitError):
            for root in candidates([slopes[name] for name in names], names, point):
                if all(
                    abs(point.float(root[n]) - free[n]) < 100 * TOLERANCE * scale for n in names
                ):
                    found |= root
    return found
