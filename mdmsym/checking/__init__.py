"""Verdicts on somebody's answers and printed tables, and the slips behind the wrong ones."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from mdmsym.analysis import Solution
from mdmsym.checking.audit import Audit, audit_table
from mdmsym.checking.causes import explain
from mdmsym.checking.claims import ClaimVerdict, Judge
from mdmsym.errors import InputError
from mdmsym.reading.table import PrintedTable

DEFAULT_ROUNDING = Fraction(1, 100)


@dataclass(frozen=True)
class Findings:
    solution: Solution
    claims: Sequence[ClaimVerdict]
    audits: Sequence[Audit]

    @property
    def wrong(self) -> int:
        verdicts = [cell.verdict for audit in self.audits for cell in audit.cells]
        return [*verdicts, *(claim.verdict for claim in self.claims)].count("wrong")


def check(
    solution: Solution, tables: Sequence[PrintedTable] = (), rounding: Fraction = DEFAULT_ROUNDING
) -> Findings:
    """`rounding` is what hand work explains, as a part of the largest quantity of a kind."""
    if not solution.frame.claims and not tables:
        raise InputError("there is nothing to check; add [claims] to the file, or give a table")
    if not 0 <= rounding < 1:
        raise InputError("the allowance for rounding must be from 0% to less than 100%")
    judge = Judge(solution, rounding)
    verdicts = explain(judge, [judge.verdict(claim) for claim in solution.frame.claims])
    return Findings(solution, verdicts, [audit_table(table, solution) for table in tables])
