"""The extremes of an envelope, as a report gives them: a headline and some tables."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from mdmsym.algebra import Scalar
from mdmsym.algebra.piecewise import LARGEST, extreme
from mdmsym.analysis.envelope import SENSES, Bounds, Envelope
from mdmsym.analysis.extremes import Arrangement, Extreme
from mdmsym.analysis.moving.envelope import MovingEnvelope
from mdmsym.analysis.patterns import PatternEnvelope
from mdmsym.formulas import units
from mdmsym.formulas.statements import Say, Stated
from mdmsym.formulas.steps import Name, Proved, Result
from mdmsym.methods.columns import ends_of
from mdmsym.methods.record import (
    Cell,
    Column,
    Listing,
    Proviso,
    Record,
    TableRow,
)
from mdmsym.methods.steps.patterns import reactions_of, with_its_unit
from mdmsym.model import End, Quantity
from mdmsym.model.quantities import Kind
from mdmsym.output.report.arrangements import (
    ArrangementNames,
    cause_in_words,
    how_to_read_positions,
    positions_in_a_cell,
)
from mdmsym.selfcheck.envelope import ProvedEnvelope
from mdmsym.selfcheck.results import ResultsAlong, result_of

_END_FORCES: dict[Kind, str] = {"V": "envelope.shears", "N": "envelope.axial_forces"}


class _Keys(NamedTuple):
    """The sentences that differ between an envelope of combinations and one of patterned loads."""

    headline: str
    headline_for_a_truss: str
    end_moments: str
    in_numbers: str
    proviso: str
    cause: str


_OF_COMBINATIONS = _Keys(
    "envelope.headline",
    "envelope.headline_for_a_truss",
    "envelope.end_moments",
    "envelope.in_numbers",
    "proviso.envelope",
    "word.combination",
)
_OF_PATTERNS = _Keys(
    "pattern.headline",
    "pattern.headline_for_a_truss",
    "pattern.end_moments",
    "pattern.in_numbers",
    "pattern.proviso",
    "pattern.column",
)


_OF_MOVING_LOADS = _Keys(
    "moving.headline",
    "moving.headline_for_a_truss",
    "moving.end_moments",
    "moving.in_numbers",
    "moving.proviso",
    "moving.column",
)


class Governing:
    """An envelope's sentences and tables, in a convention whose moments have this `sign`.

    Each value in them is proved by the self-check's own envelope, which is `proved`.
    """

    def __init__(self, envelope: Envelope, proved: ProvedEnvelope, sign: int) -> None:
        self.envelope, self.proved, self.frame, self.sign = envelope, proved, envelope.frame, sign
        self._names = None
        if isinstance(envelope, PatternEnvelope | MovingEnvelope) and self.frame.has_patterns:
            self._names = ArrangementNames(envelope)
        self._keys = _OF_PATTERNS if self._names else _OF_COMBINATIONS
        self._moves = isinstance(envelope, MovingEnvelope) and bool(envelope.paths)
        if self._moves:
            self._keys = _OF_MOVING_LOADS

    def under(self, arrangement: Arrangement, quantity: Quantity, value: Scalar) -> Result:
        """The value of a quantity under one arrangement of the loads."""
        return result_of(quantity, value, partial(self.proved.arrangement, quantity, arrangement))

    def stated(self, worst: Extreme[Arrangement], sense: int) -> list[Result]:
        """The least value, or the greatest if `sense` is 1. A section's distance comes first."""
        quantity = worst.quantity
        if quantity.section is None:
            proof = partial(self.proved.extreme, quantity, sense, worst.cause)
            return [result_of(quantity, worst.value, proof)]
        member = self.frame.member_of[End(*quantity.where)]
        along = ResultsAlong.of_a_bound(self.proved, member, quantity.kind, sense)

        def proof_at_the_section() -> Proved:
            return self.proved.span_moment(member, sense, along.number(worst.x), worst.cause)

        value = result_of(quantity, worst.value, proof_at_the_section, Name(quantity.kind))
        return [along.place(worst.x, value, Name("x")), value]

    def headline(self) -> Say:
        """The largest moment, which a designer looks for first; or in a truss the largest force."""
        frame, envelope = self.frame, self.envelope
        tensions = (envelope.bounds[Quantity("N", end)] for end in frame.member_of)
        pairs = tensions if frame.is_truss else envelope.span_moments.values()
        worst = extreme((x for pair in pairs for x in pair), LARGEST, frame.point)
        *distance, value = self.stated(worst, frame.point.sign(worst.value) or 1)
        cause: dict[str, Say | str] = {
            "combination": worst.cause.combination or "",
            "arrangement": cause_in_words(frame, worst.cause, value),
        }

        def proof() -> Proved:
            return self.proved.largest(worst.quantity.kind, value.proof())

        if frame.is_truss:
            tension = Stated(replace(value, proof=proof))
            return Say(self._keys.headline_for_a_truss, tension=tension, **cause)
        start = End(*worst.quantity.where)
        place = Say("place.end", joint=start.far if worst.x else start.near)
        if worst.x and worst.x != frame.length(start):
            measure = "place.round" if worst.quantity.by_angle else "place.across"
            words = Say(measure if frame.member_of[start].curve else "word.just", words=distance[0])
            place = Say("place.between", distance=words, joint=start.near)
        moment = replace(value, given=frame.point.abs(value.value), proof=lambda: proof().size)
        return Say(self._keys.headline, moment=moment, member=start, place=place, **cause)

    def moments_and_reactions(self) -> Record:
        frame, bounds = self.frame, self.envelope.bounds
        yield from self._names.how_to_read() if self._names else ()
        yield from how_to_read_positions(frame) if self._moves else ()
        if ends := ends_of(frame):
            yield self._at_ends(self._keys.end_moments, "word.end", "M", ends)
            along = {
                member.ends[0]: pair
                for member, pair in self.envelope.span_moments.items()
                if not member.is_bar or any(x.value for x in pair)
            }
            columns = Column(Name("x"), units.LENGTH), Column(Name("M"), units.MOMENT)
            yield self._table("envelope.span_moments", "word.member", along.items(), *columns)
        if bars := [member.ends[0] for member in frame.members if member.is_bar]:
            yield self._at_ends("envelope.bars", "word.member", "N", bars)
        rows = [(with_its_unit(x, frame), bounds[x]) for x in reactions_of(frame)]
        yield self._table("envelope.reactions", "word.reaction", rows, Column(Say("word.value")))
        yield from self._names.key() if self._names else ()

    def shears_and_axial_forces(self) -> Record:
        ends = ends_of(self.frame)
        for kind, about in _END_FORCES.items():
            if any(x.value for end in ends for x in self.envelope.bounds[Quantity(kind, end)]):
                yield self._at_ends(about, "word.end", kind, ends)
        yield from self._names.key() if self._names else ()

    def proviso(self) -> Record:
        moments = [(m.ends[0], pair) for m, pair in self.envelope.span_moments.items()]
        if self._moves:  # Any of its extremes may hold only at the values.
            moments += ((self.frame.members[0].ends[0], x) for x in self.envelope.bounds.values())
        if ends := [end for end, pair in moments if not all(x.is_general for x in pair)]:
            yield Say(self._keys.in_numbers, members=ends)
        subject = Say(self._keys.proviso)
        yield Proviso(subject, self.envelope.choices)

    def _at_ends(self, about: str, corner: str, kind: Kind, ends: Sequence[End]) -> Listing:
        rows = [(end, self.envelope.bounds[Quantity(kind, end)]) for end in ends]
        column = Column(Name(kind), Quantity(kind, ends[0]).dimension)
        return self._table(about, corner, rows, column)

    def _table(
        self,
        about: str,
        corner: str,
        bounds: Iterable[tuple[End | Say | Name, Bounds]],
        *own: Column,
    ) -> Listing:
        """A row for each pair of bounds. Each bound has its `own` columns, and then its cause."""
        rows = []
        for label, pair in bounds:
            ordered = pair[:: self.sign if pair[0].quantity.turns else 1]
            cells: list[Cell] = []
            for sense, each in zip(SENSES, ordered, strict=True):
                *places, value = self.stated(each, sense)
                cells += (
                    Say("word.just", words=Stated(x)) if each.quantity.by_angle else x
                    for x in places
                )
                cells += [value, self._cause(each.cause, value)]
            rows.append(TableRow(label, cells))
        cause = Column(Say(self._keys.cause))
        columns = [
            Column(column.title, column.dimension, Say(group))
            for group in ("envelope.least", "envelope.greatest")
            for column in (*own, cause)
        ]
        return Listing(Say(about), Say(corner), columns, rows, independent=True)

    def _cause(self, arrangement: Arrangement, value: Result) -> Cell:
        fixed = self._names.cell(arrangement) if self._names else arrangement.combination
        if not self._moves:
            return fixed
        positions = positions_in_a_cell(self.frame, arrangement, value)
        return Say("moving.cell", fixed=fixed, positions=positions) if fixed else positions
