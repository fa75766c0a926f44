"""The findings on one person's work: their claims, their tables and any sway correction."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from mdmsym.analysis import Solution
from mdmsym.analysis.equations import without_equations
from mdmsym.audit.causes import Causes
from mdmsym.audit.claims import ClaimVerdict, Judge
from mdmsym.audit.reading.printed import UNNAMED, PrintedRow, PrintedTable
from mdmsym.audit.reading.tables import read_tables
from mdmsym.audit.solution.lines import JudgedSolution, Line, judge_solution
from mdmsym.audit.sway import SwayAudit, audit_sway
from mdmsym.audit.tables.search import Auditor
from mdmsym.audit.tables.verdicts import Audit, audit_table
from mdmsym.errors import InputError, Problem
from mdmsym.model.claims import Unread
from mdmsym.model.frame import sign_of

_LONGEST_SUMMARY, _FEWEST_ROWS = 4, 3
_NUMBER = re.compile(r"(?<![\w.,])[.,]?\d")
_OF_THE_SWAY = "a step of the sway correction"
"""What a line is taken as if the sway correction has judged it, and so counts it already."""
_FOLLOWS = "an earlier slip in the working, from which it is right by follow-through"


@dataclass(frozen=True)
class Findings:
    """The verdicts on one person's claims and tables.

    `passed_over` are other tables that stood in the same files, and are not distributions.
    `unread` are the claims that were not understood, and so were not judged. `written` has the
    verdicts on the lines of a written solution.
    """

    solution: Solution
    claims: Sequence[ClaimVerdict] = ()
    audits: Sequence[Audit] = ()
    passed_over: Sequence[PrintedTable] = ()
    sway: SwayAudit | None = None
    unread: Sequence[Unread] = ()
    written: JudgedSolution | None = None

    @property
    def lines(self) -> Sequence[Line]:
        return self.written.lines if self.written else ()

    @property
    def wrong(self) -> int:
        verdicts: list[str] = [cell.verdict for audit in self.audits for cell in audit.cells]
        sway = self.sway or SwayAudit()
        claims = (x.verdict for x in self.claims if x.claim.name not in sway.followed_claims)
        verdicts += (x.verdict for x in self.lines if x.taken_as != _OF_THE_SWAY)
        return [*verdicts, *claims, *(x.verdict for x in sway.figures)].count("wrong")

    @property
    def is_unfinished(self) -> bool:
        return any(audit.verdict == "unfinished" for audit in self.audits)

    def unjudged(self, audit: Audit) -> list[PrintedRow]:
        """The rows of a table that were judged neither in it nor in the sway correction."""
        judged = self.sway.rows if self.sway else []
        return [row for row in audit.unjudged if row not in judged]


def check(
    solution: Solution,
    files: Sequence[Sequence[PrintedTable]],
    rounding: Fraction,
    text: str | None = None,
) -> Findings:
    """The findings on the frame's own claims, the tables of each file, and a written solution."""
    frame = solution.frame
    if not frame.claims and not files and text is None:
        if frame.unread_claims:
            raise InputError(Problem(x.reason, f"claims.{x.name}") for x in frame.unread_claims)
        raise InputError(
            "there is nothing to check; add [claims] to the file, or give a --table or a --solution"
        )
    if (files or text is not None) and (reason := without_equations(solution.structure)):
        raise InputError(
            f"a table or a written solution cannot be checked for this frame, because {reason}; "
            "give its answers under [claims]"
        )
    judge, auditor = Judge(solution, rounding), Auditor(solution)
    own = check_claims(judge)
    verdicts = own.claims
    has_stages = sum(len(tables) for tables in files if not _is_a_summary(tables)) > 1
    audited = [
        ([], list(tables)) if has_stages and _is_a_summary(tables) else audit_file(tables, auditor)
        for tables in files
    ]
    audits = [audit for each, _ in audited for audit in each]
    others = [table for _, tables in audited for table in tables]
    in_the_text, not_understood = _tables_in(text or "", auditor)
    audits += in_the_text
    if sway := audit_sway(solution, audits, others, float(rounding)):
        verdicts = [
            replace(x, cause=_FOLLOWS) if x.claim.name in sway.followed_claims else x
            for x in verdicts
        ]
        others = [x for x in others if not any(row in sway.rows for row in x.rows)]
    findings = Findings(solution, verdicts, audits, others, sway, own.unread)
    if text is None:
        return findings
    return replace(findings, written=_judge_text(judge, text, in_the_text, not_understood, sway))


def _tables_in(text: str, auditor: Auditor) -> tuple[list[Audit], list[Line]]:
    """The audit of each distribution table in a written solution, or why it is not understood."""
    lines, audits, unread = text.splitlines(), [], []
    rows = [n for n, x in enumerate(lines, 1) if "=" not in x and len(_NUMBER.findall(x)) > 1]
    if len(rows) < _FEWEST_ROWS and "<table" not in text.casefold():
        return [], []
    tables: list[PrintedTable] = []
    try:
        tables = read_tables(text, auditor.frame)
    except InputError as error:
        if line := error.problems[0].line:  # Without a line, it found no table at all.
            unread.append(
                Line(line, lines[line - 1].strip(), "", "unread", error.problems[0].message)
            )
    for table in (x for x in tables if len(x.rows) >= _FEWEST_ROWS):
        if all("=" in line for row in table.rows for line in lines[row.line - 1 : row.line]):
            continue
        try:  # Unless they correct for a sway, the lines round a table are judged as lines.
            notes = table.notes if any(auditor.solution.sways) else ()
            audits.append(audit_table(replace(table, notes=notes), auditor))
        except InputError as error:
            heading = lines[table.line - 1].strip()
            unread.append(Line(table.line, heading, "", "unread", error.problems[0].message))
    return audits, unread


def _judge_text(
    judge: Judge, text: str, audits: Sequence[Audit], unread: Sequence[Line], sway: SwayAudit | None
) -> JudgedSolution:
    """The verdicts on a text's lines. Those of a sway correction have been judged already."""
    lines, sign = text.splitlines(), sign_of(judge.solution.frame.convention)
    judged = {line.number: line for line in unread}
    for figure in sway.figures if sway and audits else ():
        if (n := figure.written.line) and not figure.written.row and figure.written.file == UNNAMED:
            judged[n] = Line(n, lines[n - 1].strip(), _OF_THE_SWAY, figure.verdict)
    faulty = [x for x in audits if x.verdict != "sound" and not sway and x.unit == 1]
    totals = {end: total * sign for audit in faulty for end, total in audit.totals.items()}
    in_tables = {row.line for audit in audits for row in audit.table.rows}
    found = judge_solution(judge, text, in_tables | judged.keys(), totals)
    every = sorted([*found.lines, *judged.values()], key=lambda line: line.number)
    if not every and not audits:
        raise InputError("the solution has no equation, such as M_AB = -30, and no table")
    return replace(found, lines=every)


def check_claims(judge: Judge) -> Findings:
    """The findings on the frame's own claims, with the likely cause of each wrong one."""
    frame = judge.solution.frame
    verdicts, unread = judge.verdicts(frame.claims)
    unread = [*frame.unread_claims, *unread]
    return Findings(judge.solution, Causes(judge).explain(verdicts), unread=unread)


def _is_a_summary(tables: Sequence[PrintedTable]) -> bool:
    hints = [row.hint for table in tables for row in table.rows]
    return len(hints) <= _LONGEST_SUMMARY and set(hints) <= {None, "total", "other"}


def audit_file(
    tables: Sequence[PrintedTable], auditor: Auditor
) -> tuple[list[Audit], list[PrintedTable]]:
    """The audits, and the tables that are passed over because they are of something else."""
    audits, others, errors = [], [], []
    for table in tables:
        try:
            audits.append(audit_table(table, auditor))
        except InputError as error:
            hints = {row.hint for row in table.rows}
            if "fixed" in hints and hints & {"balance", "carry-over", "mixed"}:
                raise
            others.append(table)
            errors.append(error)
    if not audits:
        raise errors[0]
    return audits, others
