"""Choosing how many digits a hand method needs."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Protocol, TypeVar

from mdmsym.analysis import Solution
from mdmsym.analysis.equations import Moments
from mdmsym.errors import InputError
from mdmsym.hints import suggest
from mdmsym.methods.options import Options
from mdmsym.methods.table import Table

_USUAL_DIGITS = 4
_MOST_DIGITS = 14
_TARGET = 0.0005
"""Of the largest moment: well inside the 0.1% that the default promises."""


class Tabular(Protocol):
    @property
    def moments(self) -> Moments: ...

    @property
    def tables(self) -> Sequence[Table]: ...


T = TypeVar("T", bound=Tabular)


def discrepancy(moments: Moments, solution: Solution) -> float:
    """The greatest error in the end moments, as a part of the greatest exact one.

    If every exact end moment is zero, it is a part of the greatest fixed-end moment.
    """
    size = solution.frame.point.float
    exact = {end: size(moment) for end, moment in solution.end_moments.items()}
    error = max(abs(size(moments[end]) - moment) for end, moment in exact.items())
    fixed = solution.loading.fixed_end_moments.values()
    return error / (max(map(abs, exact.values())) or max(abs(size(x)) for x in fixed) or 1)


def with_enough_digits(attempt: Callable[[Options], T], solution: Solution, options: Options) -> T:
    """Work the method again with one more digit while its own rounding leaves it too far out."""
    for joint in options.order:
        if joint not in solution.frame.joints:
            hint = suggest(joint, solution.frame.joints)
            raise InputError(f'the order of release has an unknown joint "{joint}"; {hint}')
    working = attempt(options)
    digits = _USUAL_DIGITS
    while not options.digits and digits < _MOST_DIGITS:
        if any(table.cut_short for table in working.tables):
            break
        if discrepancy(working.moments, solution) <= _TARGET:
            break
        digits = max([digits, *(table.arithmetic.digits for table in working.tables)]) + 1
        if digits > _MOST_DIGITS:
            break
        working = attempt(replace(options, digits=digits))
    return working
