"""The end moments of each combination, from those of its load cases."""

from collections.abc import Mapping, Sequence

from mdmsym.analysis import Solution
from mdmsym.formulas.statements import Say
from mdmsym.formulas.steps import Name, Step, add, datum
from mdmsym.methods.columns import ends_of
from mdmsym.methods.record import Column, Lines, Listing, Record, TableRow
from mdmsym.model import End, Quantity
from mdmsym.selfcheck.results import result


def record_of_combining(cases: Sequence[Solution], combined: Mapping[str, Solution]) -> Record:
    """The sums that give each combination's end moments; or, in a truss, its tensions."""
    frame = cases[0].frame
    quantities = {end: Quantity("M", end) for end in ends_of(frame)}
    quantities = quantities or {m.ends[0]: Quantity("N", m.ends[0]) for m in frame.members}
    by_case = {
        (end, str(case.case)): result(case, x, Name(x.kind, end, str(case.case)))
        for case in cases
        for end, x in quantities.items()
    }

    def step(end: End, name: str) -> Step:
        terms = (
            datum(factor) * by_case[end, case]
            for case, factor in frame.combinations[name].items()
            if (end, case) in by_case
        )
        x = quantities[end]
        exact = combined[name].value(x)
        return Step(Name(x.kind, end, name), add(terms), x.dimension, x.turns, agrees_with=exact)

    first = next(iter(combined))
    sizes = {e: abs(frame.point.float(combined[first].value(x))) for e, x in quantities.items()}
    example = max(sizes, key=sizes.__getitem__)
    dimension = quantities[example].dimension
    yield Say("combine.method")
    yield Lines([step(example, first)])
    names = [str(case.case) for case in cases]
    columns = [Column(name, dimension, Say("combine.cases")) for name in names]
    columns += [Column(name, dimension, Say("combine.combinations")) for name in combined]
    rows = [
        TableRow(end, [*(by_case[end, x] for x in names), *(step(end, x) for x in combined)])
        for end in quantities
    ]
    yield Listing(Say("combine.table"), Say("word.end"), columns, rows, independent=True)
