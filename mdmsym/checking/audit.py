"""The audit of a printed distribution table, cell by cell."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from math import inf

from mdmsym.algebra import Scalar
from mdmsym.algebra.decimals import as_fraction, common_unit
from mdmsym.analysis import Solution
from mdmsym.checking.claims import Verdict
from mdmsym.checking.hypotheses import Start, methods, number, starts
from mdmsym.checking.replay import Line, Mark, Reading, Replay
from mdmsym.errors import InputError
from mdmsym.model import End
from mdmsym.reading.table import Cell, Kind, PrintedRow, PrintedTable


@dataclass(frozen=True)
class CellVerdict:
    """`printed` is None for a cell that should not be empty. Numbers are in the table's `unit`."""

    row: PrintedRow
    kind: Kind
    column: End
    printed: Cell | None
    expected: float
    verdict: Verdict
    cause: str | None


@dataclass(frozen=True)
class Audit:
    """`taken_as` says what the table was found to be. `unbalanced` are joints that it leaves so."""

    table: PrintedTable
    unit: Scalar
    taken_as: str
    cells: Sequence[CellVerdict]
    unbalanced: dict[str, float]


def audit_table(table: PrintedTable, solution: Solution) -> Audit:
    """Under every hypothesis of what the table is; the one that blames least is believed."""
    unit, lines = _in_numbers(table, solution)
    fixed = next((line.cells for line in lines if line.kind == "fixed"), {})
    candidates = sorted(starts(solution, unit, fixed), key=lambda start: _misfit(start, fixed))
    if not candidates:
        raise InputError("the table's fixed-end moments depend on symbols; give [values]")
    unique = {
        tuple(round(x.moments.get(e, 0), 9) for e in table.columns): x for x in candidates[::-1]
    }
    likely = [
        x
        for x in candidates
        if x in unique.values() and _misfit(x, fixed) <= _misfit(candidates[0], fixed) + 2
    ]
    best: tuple[Reading, str, Start] | None = None
    for start in likely[:6]:
        for method in methods(solution):
            reading = Replay(lines, table.columns, method, start).run(best[0].cost if best else inf)
            if reading:
                best = reading, f"{start.name}, with {method.name}", start
    assert best is not None
    reading, taken_as, start = best
    cells = [_verdict(table, mark) for mark in reading.marks]
    cells.sort(key=lambda cell: (cell.row.line, table.columns.index(cell.column)))
    return Audit(table, unit, taken_as, cells, _unbalanced(solution, reading, start, table.columns))


def _in_numbers(table: PrintedTable, solution: Solution) -> tuple[Scalar, list[Line]]:
    """The rows without any common symbols, and with the factors and fixed-end moments found."""
    rows = list(table.rows)
    if rows[0].kind is None and len(rows) > 1 and _looks_like_factors(rows[0]):
        rows[0] = replace(rows[0], kind="factors")
    opening = next((n for n, row in enumerate(rows) if row.kind != "factors"), None)
    if opening is not None and rows[opening].kind is None:
        rows[opening] = replace(rows[opening], kind="fixed")
    moments = [cell.value for row in rows if row.kind != "factors" for cell in row.cells.values()]
    if (unit := common_unit(moments)) is None:
        raise InputError("the table's moments must be numbers, or all multiples of one formula")
    if sum(row.kind == "fixed" for row in rows) > 1:
        raise InputError("the table has two rows of fixed-end moments; check one stage at a time")
    lines = [
        Line(
            row.kind,
            {
                end: (
                    number(solution.frame, cell.value / (1 if row.kind == "factors" else unit)),
                    cell.last_digit,
                )
                for end, cell in row.cells.items()
            },
        )
        for row in rows
    ]
    return unit, lines


def _looks_like_factors(row: PrintedRow) -> bool:
    sums: dict[str, float] = {}
    for end, cell in row.cells.items():
        if cell.value.symbols:
            return False
        sums[end.near] = sums.get(end.near, 0) + float(as_fraction(cell.value))
    within = sum(0 <= as_fraction(cell.value) <= 1 for cell in row.cells.values())
    return within >= max(2, len(row.cells) - 1) and any(0.5 < x < 1.5 for x in sums.values())


def _misfit(start: Start, printed: Mapping[End, tuple[float, float]]) -> float:
    """How many fixed-end moments are far out. The loads' own stage has the benefit of a tie."""
    pairs = ((start.moments.get(e, 0), *printed.get(e, (0, 0))) for e in {*start.moments, *printed})
    return sum(
        abs(right - x) > digit + 0.01 * abs(right) for right, x, digit in pairs
    ) + 0.1 * bool(start.doubt)


def _verdict(table: PrintedTable, mark: Mark) -> CellVerdict:
    row, cause = table.rows[mark.row], None
    if mark.verdict == "wrong" and mark.kind == "total":
        cause = "the column does not add up to this"
    elif mark.verdict == "wrong" and mark.row < len(table.rows) - 1:
        cause = (
            "a slip, which later rows carry on"
            if mark.carried
            else "a misprint, which later rows ignore"
        )
    return CellVerdict(
        row, mark.kind, mark.column, row.cells.get(mark.column), mark.expected, mark.verdict, cause
    )


def _unbalanced(
    solution: Solution, reading: Reading, start: Start, columns: Sequence[End]
) -> dict[str, float]:
    """Each step may be right, and yet the table stop too soon."""
    largest = max((abs(x.value) for x in reading.sums.values()), default=0)
    left = {
        joint: sum(x.value for end, x in reading.sums.items() if end.near == joint)
        - start.couples.get(joint, 0)
        for joint in solution.structure.rotating
        if any(end.near == joint for end in columns)
    }
    return {joint: moment for joint, moment in left.items() if abs(moment) > 0.02 * largest}
