"""The least and the greatest moments over a frame's combinations."""

from collections.abc import Iterable
from dataclasses import dataclass

from mdmsym.algebra import Scalar
from mdmsym.analysis.solution import Solution, solve_cases
from mdmsym.analysis.structure import Structure
from mdmsym.model import End, Member


@dataclass(frozen=True)
class Extreme:
    value: Scalar
    combination: str
    x: Scalar | None = None


@dataclass(frozen=True)
class Envelope:
    """Each pair is (least, greatest). In symbols, which one governs is judged at the values."""

    solutions: dict[str, Solution]
    end_moments: dict[End, tuple[Extreme, Extreme]]
    span_moments: dict[Member, tuple[Extreme, Extreme]]


def solve_with_envelope(structure: Structure, case: str | None) -> tuple[Solution, Envelope | None]:
    """The solution for `case`. If that is None and there are combinations, their envelope too."""
    frame = structure.frame
    names = list(frame.combinations) if case is None else []
    solution, *combined = solve_cases(structure, [case, *names])
    if not names:
        return solution, None
    solutions = dict(zip(names, combined, strict=True))

    def bounds(extremes: Iterable[Extreme]) -> tuple[Extreme, Extreme]:
        ranked = [(frame.point.value(extreme.value), extreme) for extreme in extremes]
        return min(ranked, key=lambda pair: pair[0])[1], max(ranked, key=lambda pair: pair[0])[1]

    end_moments = {
        end: bounds(Extreme(each.end_moments[end], name) for name, each in solutions.items())
        for end in solution.end_moments
    }
    span_moments = {
        member: bounds(
            Extreme(station.moment, name, station.x)
            for name, each in solutions.items()
            for station in each.diagram(member).stations
        )
        for member in frame.members
    }
    return solution, Envelope(solutions, end_moments, span_moments)
