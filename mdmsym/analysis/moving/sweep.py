"""The effect of a moving load at every one of its positions, in floating point.

An influence line is a polynomial between its breaks. So a train's effect is a polynomial in its
position, from one axle's crossing of a break to the next. Its worst value is at such a crossing, or
where that polynomial turns. A uniform load of fixed length is a train of two axles, of opposite
signs, on the integral of the line.
"""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, zip_longest
from math import inf
from typing import NamedTuple, TypeAlias

from mdmsym.algebra.arcs import NOISE, Arc

Coefficients: TypeAlias = Sequence[float]
_SIMULTANEOUS = 1e-13
"""The part of the whole journey within which two crossings are taken as one."""
_SLIVER = 1e-8
"""The part of a line's area, or of its length, that only comes of a section beside a joint."""


class Cell(NamedTuple):
    """A length of a path, and the line there as a polynomial in the distance from its `start`."""

    start: float
    stop: float
    coefficients: Coefficients


def shifted(coefficients: Coefficients, step: float) -> list[float]:
    """The coefficients of p(u + step)."""
    result = list(coefficients)
    for lowest in range(len(result) - 1):
        for power in range(len(result) - 2, lowest - 1, -1):
            result[power] += result[power + 1] * step
    return result


def _value(coefficients: Coefficients, u: float) -> float:
    value = 0.0
    for coefficient in reversed(coefficients):
        value = value * u + coefficient
    return value


def integrated(cells: Sequence[Cell]) -> list[Cell]:
    """The area under a line, from the start of the path. It stays level beyond the end."""
    areas, so_far = [], 0.0
    for start, stop, coefficients in cells:
        higher = [so_far, *(c / (n + 1) for n, c in enumerate(coefficients))]
        areas.append(Cell(start, stop, higher))
        so_far = _value(higher, stop - start)
    return [*areas, Cell(cells[-1].stop, inf, [so_far])]


def effect_at(cells: Sequence[Cell], loads: Iterable[tuple[float, float]]) -> float:
    """The sum of each load's size times the ordinate at its place."""
    starts, effect = [cell.start for cell in cells], 0.0
    for size, place in loads:
        if starts[0] <= place <= cells[-1].stop:
            cell = cells[bisect_right(starts, place) - 1]
            effect += size * _value(cell.coefficients, place - cell.start)
    return effect


class Sweep:
    """The effect of some axles, each a size and an offset, as they cross the `cells` of a line."""

    def __init__(self, cells: Sequence[Cell], axles: Sequence[tuple[float, float]]) -> None:
        crossings = sorted(
            (place - offset, size, change)
            for place, change in _changes(cells)
            for size, offset in axles
        )
        self.runs: list[tuple[float, float, Coefficients]] = []
        """The position after each crossing, the distance to the next, and the effect between."""
        effect = [0.0] * len(crossings[0][2])
        least = _SIMULTANEOUS * (crossings[-1][0] - crossings[0][0])
        for (position, size, change), (following, _, _) in pairwise(crossings):
            effect = [a + size * b for a, b in zip(effect, change, strict=True)]
            if following - position > least:
                self.runs.append((position, following - position, effect))
            effect = shifted(effect, following - position)

    def worst(self, sense: int) -> tuple[float, float]:
        """The greatest of the effect times the `sense`, and the first position that gives it.

        The position is a hair inside its run, so that it is plain on which side of a jump it is.
        """
        ends = [(c[0] * sense, _value(c, run) * sense) for _, run, c in self.runs]
        top, found = max(map(max, ends)), list[tuple[float, float]]()
        for (position, run, coefficients), pair in zip(self.runs, ends, strict=True):
            bend = sum(abs(c) * n * (n - 1) * run**n for n, c in enumerate(coefficients)) / 8
            if max(pair) + bend >= top - NOISE * abs(top):
                hair = min(run / 4, _SIMULTANEOUS * 100 * (abs(position) + run))
                stations = Arc(0.0, run, tuple(coefficients)).stations
                found += (
                    (_value(coefficients, u) * sense, position + min(max(u, hair), run - hair))
                    for u in stations
                )
        top = max(value for value, _ in found)
        return next(each for each in found if each[0] >= top - NOISE * abs(top))


def _changes(cells: Sequence[Cell]) -> Iterator[tuple[float, tuple[float, ...]]]:
    """Each break of a line, and the polynomial that is added to it there."""
    before: Coefficients = [0.0] * max(len(cell.coefficients) for cell in cells)
    for start, stop, coefficients in cells:
        pairs = zip_longest(coefficients, before, fillvalue=0.0)
        yield start, tuple(new - old for new, old in pairs)
        if stop < inf:
            before = [
                *shifted(coefficients, stop - start),
                *[0.0] * (len(before) - len(coefficients)),
            ]
    if cells[-1].stop < inf:
        yield cells[-1].stop, tuple(-old for old in before)


def lobes(cells: Sequence[Cell], sense: int) -> tuple[float, list[float]]:
    """The area on one side of a line's axis, and the ends of each length on that side."""
    noise = NOISE * max(abs(_value(c, u * (b - a))) for a, b, c in cells for u in (0, 0.3, 0.7, 1))
    parts: list[tuple[float, float, float]] = []
    for start, stop, coefficients in cells:
        arc = Arc(0.0, stop - start, tuple(coefficients), noise)
        for (a, b), own in zip(pairwise([0.0, *arc.zeros, arc.stop]), arc.areas, strict=True):
            parts.append((start + a, start + b, own * sense))
    least, ends = _SLIVER * sum(abs(own) for _, _, own in parts), list[float]()
    for start, stop, _ in (part for part in parts if part[2] > least):
        is_joined = bool(ends) and start - ends[-1] <= _SLIVER * cells[-1].stop
        ends = [*(ends[:-1] if is_joined else [*ends, start]), stop]
    return sum(own for _, _, own in parts if own > 0), ends
