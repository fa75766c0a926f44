"""The exact solution for the loads that were asked for, with any envelope."""

from functools import cached_property

from mdmsym.analysis.envelope import Envelope, solve_with_envelope
from mdmsym.analysis.patterns import PatternEnvelope, is_patterned, solve_with_patterns
from mdmsym.analysis.patterns.parts import combinations_of
from mdmsym.analysis.solution import Solution, solve_cases
from mdmsym.analysis.structure import Structure
from mdmsym.model import Frame


def needs_a_search(frame: Frame, case: str | None) -> bool:
    """Whether the extremes are over a moving load's positions, or a curved frame's patterns."""
    moves = any(frame.moving_loads(name or case) for name in combinations_of(frame, case))
    return moves or (bool(frame.curves) and is_patterned(frame, case))


class Analysis:
    """A frame's exact solution for one choice of loads. Nothing is solved until it is needed."""

    def __init__(self, frame: Frame, case: str | None) -> None:
        self.frame, self.case = frame, case
        self.loads = frame.loads_of(case)

    @cached_property
    def structure(self) -> Structure:
        return Structure(self.frame)

    @cached_property
    def _solved(self) -> tuple[Solution, Envelope | None]:
        if needs_a_search(self.frame, self.case):
            from mdmsym.analysis.moving import MovingEnvelope

            (solution,) = solve_cases(self.structure, [self.case])
            return solution, MovingEnvelope(solution)
        if is_patterned(self.frame, self.case):
            return solve_with_patterns(self.structure, self.case)
        return solve_with_envelope(self.structure, self.case)

    @property
    def solution(self) -> Solution:
        return self._solved[0]

    @property
    def envelope(self) -> Envelope | None:
        return self._solved[1]

    @property
    def patterns(self) -> PatternEnvelope | None:
        """The envelope, if it is over patterned loads."""
        return self.envelope if isinstance(self.envelope, PatternEnvelope) else None

    @cached_property
    def cases(self) -> list[Solution]:
        """Each load case alone, unless one case or combination was asked for."""
        return solve_cases(self.structure, self.frame.cases) if self.case is None else []
