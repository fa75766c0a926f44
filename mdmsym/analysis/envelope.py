"""The least and the greatest results over a frame's combinations."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Literal, TypeAlias

from mdmsym.algebra import Scalar
from mdmsym.algebra.conditions import Choice
from mdmsym.algebra.piecewise import GREATEST, LEAST, extreme, never_beyond
from mdmsym.analysis.extremes import Arrangement, Extreme, at_a_section
from mdmsym.analysis.graphs import Band, band_of, graphs_of
from mdmsym.analysis.influence.features import UnitScales
from mdmsym.analysis.solution import Solution, solve_cases
from mdmsym.analysis.structure import Structure
from mdmsym.model import Member, Quantity
from mdmsym.model.quantities import REACTIONS, Kind

Bounds: TypeAlias = tuple[Extreme[Arrangement], Extreme[Arrangement]]
"""The least and the greatest value of one quantity."""
Rivals: TypeAlias = list[Extreme[Arrangement]]
SENSES = (LEAST, GREATEST)
END_FORCES: tuple[Kind, ...] = ("M", "V", "N")


class Envelope(ABC):
    """The least and the greatest forces that any arrangement of the loads can cause.

    Its values come from the solutions that are its `sources`. In symbols, the arrangement that
    governs is judged at the frame's values: see `choices`.
    """

    def __init__(self, sources: Sequence[Solution]) -> None:
        self.sources, self.frame, self.structure = sources, sources[0].frame, sources[0].structure

    @cached_property
    def bounds(self) -> dict[Quantity, Bounds]:
        """The bounds of every end moment, end shear, end tension and reaction, in that order."""
        quantities = [Quantity(kind, end) for kind in END_FORCES for end in self.frame.member_of]
        quantities += (
            Quantity(x, joint) for joint in self.frame.supports for x in REACTIONS.values()
        )
        return {quantity: self._bounds(*self.rivals(quantity)) for quantity in quantities}

    def _bounds(self, low: Rivals, high: Rivals) -> Bounds:
        return extreme(low, LEAST, self.frame.point), extreme(high, GREATEST, self.frame.point)

    @cached_property
    def span_moments(self) -> dict[Member, Bounds]:
        """The bounds of the bending moment along each member."""
        return {member: self._along(member) for member in self.frame.members}

    @abstractmethod
    def rivals(self, quantity: Quantity) -> tuple[Rivals, Rivals]:
        """The least value in each combination, and the greatest in each."""

    @abstractmethod
    def _along(self, member: Member) -> Bounds: ...

    @abstractmethod
    def bands(self, kind: Literal["M", "V"]) -> dict[Member, Band]:
        """The least and the greatest moment or shear along each member, for drawing."""

    @abstractmethod
    def choices(self) -> Iterator[Choice]:
        """The choices under which each of the extremes governs."""


class CombinationEnvelope(Envelope):
    """The envelope of some combinations, each of which has been solved, by name."""

    def __init__(self, solutions: dict[str, Solution]) -> None:
        super().__init__(list(solutions.values()))
        self.solutions = solutions

    def rivals(self, quantity: Quantity) -> tuple[Rivals, Rivals]:
        each = [Extreme(x.value(quantity), quantity, Arrangement(x.case)) for x in self.sources]
        return each, each

    def _along(self, member: Member) -> Bounds:
        peaks = [
            at_a_section("M", member, station, Arrangement(solution.case))
            for solution in self.sources
            for station in solution.along(member).moments.stations
        ]
        return self._bounds(peaks, peaks)

    def bands(self, kind: Literal["M", "V"]) -> dict[Member, Band]:
        return {
            m: band_of([graphs_of(x, kind)[m] for x in self.sources]) for m in self.frame.members
        }

    def choices(self) -> Iterator[Choice]:
        quantities = [Quantity(kind, end) for end in self.frame.member_of for kind in END_FORCES]
        quantities += (each for each in self.bounds if isinstance(each.where, str))
        for solution in self.sources:
            for quantity in quantities:
                yield from _between(self.bounds[quantity], solution.value(quantity))
            for member, bounds in self.span_moments.items():
                diagram = solution.along(member)
                yield from diagram.choices_of_zero_shear()
                for station in diagram.moments.stations if bounds[0].is_general else ():
                    yield from _between(bounds, station.value)


def _between(bounds: Bounds, value: Scalar) -> Iterator[Choice]:
    return (never_beyond(value, x.value, sense) for sense, x in zip(SENSES, bounds, strict=True))


def solve_with_envelope(structure: Structure, case: str | None) -> tuple[Solution, Envelope | None]:
    """The solution for `case`. If that is None and there are combinations, their envelope too."""
    names = list(structure.frame.combinations) if case is None else []
    solution, *combined = solve_cases(structure, [case, *names])
    return solution, CombinationEnvelope(dict(zip(names, combined, strict=True))) if names else None


def sizes_of(solution: Solution, asked: Quantity, scales: UnitScales) -> Iterator[Scalar]:
    """The results of a solution that bear on a quantity, each scaled to a force."""
    yield from (*solution.statics.shears.values(), *solution.statics.tensions.values())
    yield from (moment / scales.length for moment in solution.end_moments.values())
    if asked.is_a_movement:
        moves = [x for moved in solution.displacements.values() for x in (moved.x, moved.y)]
        moves += (rotation * scales.length for rotation in solution.rotations.values())
        yield from (move * scales.stiffness for move in moves)
