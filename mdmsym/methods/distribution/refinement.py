"""Choosing how many digits a table needs, and how closely its result should then be checked."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Protocol, TypeVar

from mdmsym.analysis import Solution
from mdmsym.analysis.equations import Moments
from mdmsym.errors import InputError
from mdmsym.formulas.arithmetic import Arithmetic
from mdmsym.formulas.steps import style_of
from mdmsym.hints import suggest
from mdmsym.methods.distribution.table import Table
from mdmsym.methods.options import USUAL_DIGITS, Options
from mdmsym.methods.steps.results import HandResult
from mdmsym.model import Frame
from mdmsym.selfcheck import Tolerances, disagreement

_MOST_DIGITS = 14
_TARGET = 0.0005
"""The error to aim for, as a part of the largest moment. The checks allow twice as much."""


class Iterated(Protocol):
    """A table of cycles, as far as its precision goes."""

    @property
    def arithmetic(self) -> Arithmetic: ...

    @property
    def cut_short(self) -> bool: ...

    @property
    def is_exact(self) -> bool: ...


class Attempt(Protocol):
    @property
    def results(self) -> Sequence[HandResult]: ...

    @property
    def tables(self) -> Sequence[Iterated]: ...


T = TypeVar("T", bound=Attempt)


def result_of(
    solution: Solution,
    moments: Moments,
    arithmetic: Arithmetic,
    tables: Sequence[Table],
    options: Options,
) -> HandResult:
    moments = solution.with_every_end(moments)
    if all(table.is_exact for table in tables):
        return HandResult(solution, moments)
    rough = bool(options.digits) or any(table.cut_short for table in tables)
    return HandResult(
        solution, moments, style_of(arithmetic), Tolerances.by_hand(options.digits), rough
    )


def with_enough_digits(work: Callable[[Options], T], frame: Frame, options: Options) -> T:
    """Work the method again with one more digit while its own rounding leaves it too far out."""
    for joint in options.order:
        if joint not in frame.joints:
            hint = suggest(joint, frame.joints)
            raise InputError(f'the order of release has an unknown joint "{joint}"; {hint}')
    attempt = work(options)
    while not options.digits and _needs_more_digits(attempt):
        digits = max([USUAL_DIGITS, *(table.arithmetic.digits for table in attempt.tables)]) + 1
        if digits > _MOST_DIGITS:
            break
        attempt = work(replace(options, least_digits=digits))
    return attempt


def _needs_more_digits(attempt: Attempt) -> bool:
    tables = attempt.tables
    if any(table.cut_short for table in tables) or all(table.is_exact for table in tables):
        return False
    if any(disagreement(each.solution, each.moments) > _TARGET for each in attempt.results):
        return True
    return not all(x.passed for each in attempt.results for x in each.verification.checks)
