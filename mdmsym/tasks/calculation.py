"""From a frame and a request to everything that there is to report."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from mdmsym.algebra.limit import DEFAULT_MAX_TERMS, max_terms
from mdmsym.analysis import Solution
from mdmsym.analysis.cases import Analysis
from mdmsym.analysis.loading import Loading
from mdmsym.analysis.patterns import PatternEnvelope, is_patterned
from mdmsym.errors import LimitError
from mdmsym.methods import Working, find_method
from mdmsym.methods.record import Detail
from mdmsym.methods.steps.results import HandResult
from mdmsym.methods.unit_load import UnitLoad, unit_loads
from mdmsym.methods.wiesinger_lee import frame_properties
from mdmsym.methods.wiesinger_lee.system import RotationSystem
from mdmsym.model import Frame
from mdmsym.model.frame import Convention
from mdmsym.model.load import MovingLoad
from mdmsym.model.roles import Role, symbol_roles
from mdmsym.reading.quantities import quantity_called
from mdmsym.selfcheck import check_exact_results
from mdmsym.selfcheck.checks import Outcome
from mdmsym.selfcheck.envelope import ProvedEnvelope
from mdmsym.selfcheck.numerics import long_decimals
from mdmsym.selfcheck.requirements import factors_of, loads_asked_for
from mdmsym.selfcheck.state import ProvedState, state_of
from mdmsym.tasks.request import Request

if TYPE_CHECKING:
    from mdmsym.output.notation import Notation
    from mdmsym.output.report.governing import Governing
    from mdmsym.output.report.writer import Writer

_MOST_MEMBERS_IN_FULL, _MOST_MEMBERS_IN_STANDARD = 5, 14
_BAR = 1 / 3
"""What a bar counts for, since it has far fewer steps than a member that bends."""
_MOST_TERMS = 150
"""The most terms in an end moment whose steps are written out without being asked for."""
_MOST_PATTERNS_WORKED = 4
"""The most patterned loads that are all worked by hand unasked. Of more, only the first is."""


@dataclass(frozen=True)
class Calculation:
    analysis: Analysis
    request: Request

    @property
    def frame(self) -> Frame:
        return self.analysis.frame

    @property
    def convention(self) -> Convention:
        return self.request.convention or self.frame.convention

    def writer(self, *, draws: bool, exact: bool = False) -> "Writer":
        """A new writer of documents. Its modules are slow to load, and JSON does not need them."""
        from mdmsym.output.report.writer import Writer

        return Writer(self.request.notation(self.frame, exact), draws)

    @property
    def detail(self) -> Detail:
        """The detail that was asked for, or else the one that suits the frame.

        Combinations multiply the steps, and very long closed forms bury them.
        """
        if self.request.detail:
            return self.request.detail
        moments = self.analysis.solution.end_moments.values()
        count = sum(_BAR if member.is_bar else 1 for member in self.frame.members)
        if count > _MOST_MEMBERS_IN_STANDARD or any(x.size > _MOST_TERMS for x in moments):
            return "brief"
        return "standard" if count > _MOST_MEMBERS_IN_FULL or self.analysis.envelope else "full"

    def workings(self, methods: Sequence[str], *, for_combinations: bool) -> list[Working]:
        """Each method's working for all the loads; or, `for_combinations`, for each case."""
        analysis, workings = self.analysis, []
        combined = {case for factors in self.frame.combinations.values() for case in factors}
        for method in map(find_method, methods):
            solutions = [analysis.solution]
            if for_combinations and analysis.patterns:
                solutions = self.worked_parts(analysis.patterns)
            elif for_combinations and analysis.envelope and analysis.cases and combined:
                cases = [each for each in analysis.cases if each.case in combined]
                solutions = [each for each in cases if each.loading.loads] or solutions
            elif method.works_cases_apart and len(self.frame.cases) > 1:
                solutions += analysis.cases
            workings.append(method(solutions, self.request.options))
        return workings

    def worked_parts(self, patterns: PatternEnvelope) -> list[Solution]:
        """The permanent loads, and the patterned ones that a hand method works alone."""
        permanent = [x for part, x in patterns.parts.items() if not part.number]
        patterned = [x for part, x in patterns.parts.items() if part.number]
        works_all = self.request.detail == "full" or len(patterned) <= _MOST_PATTERNS_WORKED
        return permanent + (patterned if works_all else patterned[:1])

    def proved(self, solution: Solution) -> ProvedState:
        """A solution's state, under the loads that the file gives for its case.

        A part of a pattern is no case of the file. `proved_envelope` proves what those add up to.
        """
        if is_patterned(self.frame, self.analysis.case) and solution is not self.analysis.solution:
            return state_of(solution)
        return state_of(solution, list(loads_asked_for(self.frame, solution.case).values()))

    @cached_property
    def proved_envelope(self) -> ProvedEnvelope | None:
        """The self-check's own envelope, if the file's loads call for one."""
        frame, case = self.frame, self.analysis.case
        has_patterns = any(load.pattern for load, _ in loads_asked_for(frame, case).values())
        cases = factors_of(frame, case)
        moves = any(isinstance(load, MovingLoad) and load.case in cases for load in frame.loads)
        if not has_patterns and not moves and (case is not None or not frame.combinations):
            return None
        with long_decimals():
            return ProvedEnvelope(self.analysis.structure, case, self.convention)

    def governing(self, sign: int) -> "Governing | None":
        """The envelope as a report gives it, in a convention whose moments have this `sign`."""
        from mdmsym.output.report.governing import Governing

        if (envelope := self.analysis.envelope) is None:
            assert self.proved_envelope is None, "the loads call for an envelope"
            return None
        assert self.proved_envelope is not None, "the loads call for no envelope"
        return Governing(envelope, self.proved_envelope, sign)

    def outcomes(
        self, workings: Sequence[Working], detail: Detail, reported: Sequence[Solution]
    ) -> list[Outcome]:
        """The checks of each method's own results, and then of the exact ones that are reported."""
        outcomes = [
            outcome
            for working in workings
            for result in working.results(detail)
            for outcome in _outcomes_of(working, result)
        ]
        exact = dict.fromkeys([*(x for each in workings for x in each.solutions), *reported])
        outcomes += (Outcome(check_exact_results(x, self.proved(x)), None, x.case) for x in exact)
        return outcomes + [Outcome(x.check, None, self.analysis.case) for x in self.unit_loads]

    def silent_outcomes(self, notation: "Notation") -> list[Outcome]:
        """The checks of a finished report that has no working, and so prints no checks."""
        return self.outcomes([], "full", [self.analysis.solution]) + notation.outcomes()

    @cached_property
    def unit_loads(self) -> list[UnitLoad]:
        request = self.request
        movements = [quantity_called(self.frame, name) for name in request.unit_load]
        return unit_loads(self.analysis.solution, movements, request.options.sense)

    def rotation_system(self) -> RotationSystem:
        """The rotation system, unsolved, for a frame whose solution would be too long."""
        loading = Loading(self.analysis.structure, self.analysis.loads)
        return RotationSystem(frame_properties(loading, self.request.options), loading)


def _outcomes_of(working: Working, result: HandResult) -> Iterator[Outcome]:
    for check in result.verification.checks:
        yield Outcome(check, working.name, result.solution.case, result.rough)


@contextmanager
def limited(frame: Frame, terms: int | None) -> Iterator[None]:
    """Stop at a closed form of more terms than this, and say which symbols are to blame."""
    try:
        with max_terms(terms or DEFAULT_MAX_TERMS):
            yield
    except LimitError as error:
        shape = (Role.LENGTH, Role.ANGLE, Role.STIFFNESS, Role.SPRING, Role.RATIO)
        roles = symbol_roles(frame)
        names = [name for name, role in roles.items() if role in shape] or list(roles)
        example = " ".join(
            f"--set {n}={frame.point.float(frame.point.values[n]):g}" for n in names[:3]
        )
        raise LimitError(
            f"{error}. Give numbers to some of {', '.join(names)}, as in {example}; or print the "
            "rotation system with solve --unsolved; or raise the limit with --max-terms"
        ) from None
