"""The worst value of each result, added up from those of the loads alone."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from mdmsym.algebra import Scalar, total
from mdmsym.analysis.envelope import END_FORCES, SENSES, Bounds
from mdmsym.analysis.extremes import Arrangement
from mdmsym.analysis.patterns import PatternEnvelope
from mdmsym.analysis.patterns.parts import LoadSet
from mdmsym.formulas.statements import Say
from mdmsym.formulas.steps import Name, Result, Step, add, factor
from mdmsym.methods.columns import ends_of
from mdmsym.methods.record import Cell, Column, Listing, TableRow
from mdmsym.model import Frame, Quantity
from mdmsym.model.quantities import REACTIONS
from mdmsym.selfcheck.envelope import ProvedEnvelope
from mdmsym.selfcheck.results import result, result_of


def reactions_of(frame: Frame) -> list[Quantity]:
    """The reactions that the supports can give."""
    supports = frame.supports.items()
    return [
        Quantity(x, j)
        for j, held in supports
        for way, x in REACTIONS.items()
        if held.restrains(way)
    ]


def with_its_unit(quantity: Quantity, frame: Frame) -> Say | Name:
    """The heading of a row in a table whose rows have different units."""
    unit = quantity.dimension.unit(frame.units)
    return Say("envelope.in_units", name=quantity.symbol, unit=unit) if unit else quantity.symbol


@dataclass(frozen=True)
class Superposed:
    """One result: its value under each part alone, and its extremes."""

    quantity: Quantity
    alone: Mapping[LoadSet, Result]
    bounds: Bounds

    @staticmethod
    def of(envelope: PatternEnvelope, quantity: Quantity) -> "Superposed":
        name, alone = quantity.symbol, {}
        for part, solution in envelope.parts.items():
            own = Name(name.stem, *name.subscripts, part.number or part.name.partition(",")[0])
            alone[part] = result(solution, quantity, own)
        return Superposed(quantity, alone, envelope.bounds[quantity])

    def step(self, arrangement: Arrangement, exact: Scalar) -> Step:
        terms = (
            factor(part.factors[arrangement.combination], "datum") * alone
            for part, alone in self.alone.items()
            if alone.value and part.is_in(arrangement)
        )
        return self.quantity.unknown.found(add(terms), exact)


def superposed(envelope: PatternEnvelope) -> tuple[list[Superposed], list[Superposed]]:
    """The end moments, and then the forces and reactions. Those that are always 0 are left out."""
    frame, ends = envelope.frame, ends_of(envelope.frame)
    bars = [member.ends[0] for member in frame.members if member.is_bar]
    quantities = [Quantity(kind, end) for kind in END_FORCES for end in ends]
    quantities += [*(Quantity("N", end) for end in bars), *reactions_of(frame)]
    rows = [Superposed.of(envelope, x) for x in quantities]
    rows = [row for row in rows if any(x.value for x in row.alone.values())]
    moments = [row for row in rows if row.quantity.is_an_end_moment]
    return moments, rows[len(moments) :]


def table_of_parts(about: Say, results: Sequence[Superposed], frame: Frame) -> Listing:
    parts = list(results[0].alone)
    rows = [
        TableRow(with_its_unit(each.quantity, frame), [*each.alone.values()]) for each in results
    ]
    return Listing(about, Say("pattern.result"), [Column(x.name) for x in parts], rows, True)


def tables_of_sums(
    envelope: PatternEnvelope, proved: ProvedEnvelope, results: Sequence[Superposed], sign: int
) -> Iterator[Listing]:
    """One for each combination, in a convention whose moments have this `sign`."""
    titles = ("pattern.permanent", "pattern.lowering", "pattern.raising")
    columns = [Column(Say(key)) for key in (*titles, "envelope.least", "envelope.greatest")]
    for name in envelope.combinations:
        rows = [_row_of_sums(envelope, proved, each, name, sign) for each in results]
        about = Say("pattern.combined_sums", name=name) if name else Say("pattern.sums")
        yield Listing(about, Say("pattern.result"), columns, rows, independent=True)


def _row_of_sums(
    envelope: PatternEnvelope, proved: ProvedEnvelope, row: Superposed, name: str | None, sign: int
) -> TableRow:
    quantity = row.quantity
    fixed, *shares = envelope.shares(quantity, name)
    permanent = result_of(quantity, fixed, partial(proved.arrangement, quantity, Arrangement(name)))
    order = sign if quantity.turns else 1
    changes, sums = [], []
    for sense, present, extreme in zip(SENSES, shares[::order], row.bounds[::order], strict=True):
        proof = partial(proved.share, quantity, sense, name)
        changes.append(result_of(quantity, total(present.values()), proof))
        exact = extreme.value if extreme.cause.combination == name else None
        sums.append(quantity.unknown.found(permanent + changes[-1], exact))
    cells: list[Cell] = [permanent, *changes, *sums]
    return TableRow(with_its_unit(quantity, envelope.frame), cells)
