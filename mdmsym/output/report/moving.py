"""The working for an extreme under moving loads: each load on the influence line, and their sum."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, product

from mdmsym.algebra import ZERO, Scalar, total
from mdmsym.algebra.point import approximate
from mdmsym.analysis.influence.lines import Line
from mdmsym.formulas import units
from mdmsym.formulas.statements import Say
from mdmsym.formulas.steps import Datum, Found, Name, Result, Step, add, add_nonzero, datum, number
from mdmsym.methods.record import Cell, Column, Item, Lines, Listing, Once, TableRow
from mdmsym.model import End
from mdmsym.model.load import MovingLoad, Placing
from mdmsym.model.loads.moving import MovingUniformLoad, Train
from mdmsym.output.figures.moving import Axle, Covered, loads_on_a_line
from mdmsym.output.report.drawings import Picture
from mdmsym.output.report.influence import equations_of
from mdmsym.output.report.question import cause_of
from mdmsym.output.report.writer import Writer
from mdmsym.selfcheck.findings import ProvedFinding
from mdmsym.selfcheck.influence import ProvedLine
from mdmsym.selfcheck.results import ResultsAlong

_ROUNDING = 10**8
"""The inverse of the error that is allowed where a position is known only in digits."""


class LoadedLine:
    """One moving load in its place on the influence line of a quantity.

    `sense` is 1 if the greatest value is sought, and −1 for the least.
    """

    def __init__(
        self, line: Line, proved: ProvedLine, load: MovingLoad, placing: Placing, sense: int
    ) -> None:
        self.line, self.proved, self.load, self.placing = line, proved, load, placing
        self.frame, self.path = proved.moved.frame, proved.moved.path
        self.point = self.frame.point
        reaches = (self.frame.reach(end) for end in self.path)
        self.offsets = dict(zip(self.path, accumulate(reaches, initial=ZERO), strict=False))
        self.parts: Sequence[Axle | Covered] = list(self._covered())
        if isinstance(load, Train):  # At a jump, the axles are all on whichever side is worse.
            ways = (list(self._axles(load, *way)) for way in product((-1, 1), (True, False)))
            self.parts = max(
                ways,
                key=lambda way: (
                    sense * self.point.value(total(x.size * x.ordinate.value for x in way))
                ),
            )

    def _from(self, end: End, place: Scalar) -> Scalar:
        """A place along the path as a distance from the first joint of one of its members."""
        return place - (self.offsets[end] if place.exact else approximate(self.offsets[end]))

    def _axles(self, train: Train, lean: int, keeps_ends: bool) -> Iterator[Axle]:
        """The axles that are on the path, each a hair to one side. One at an end may stay on."""
        last, sign = self.path[-1], self.point.sign
        for count, (size, place) in enumerate(
            zip(train.axles, self.placing.places, strict=True), 1
        ):
            at_an_end = (
                not sign(place),
                not sign(self._from(last, place) - self.frame.reach(last)),
            )
            found = [
                (end, self._from(end, place), value)
                for end in self.path
                for value in self.line.on(end).values_at(self._from(end, place))
            ]
            if found and (keeps_ends or not at_an_end[lean > 0]):
                end, x, value = found[-1 if lean > 0 else 0]
                value = value if value.exact else approximate(value)
                yield Axle(
                    end,
                    x,
                    size,
                    ResultsAlong.of_a_line(self.proved, end).ordinate(x, value, Name("η", count)),
                )

    def _covered(self) -> Iterator[Covered]:
        load, places = self.load, self.placing.places
        for pair, end in product(zip(places[::2], places[1::2], strict=False), self.path):
            start = max(self._from(end, pair[0]), ZERO, key=self.point.value)
            stop = min(self._from(end, pair[1]), self.frame.reach(end), key=self.point.value)
            if isinstance(load, MovingUniformLoad) and self.point.sign(stop - start) > 0:
                yield Covered(end, start, stop, load.w)

    def _area(self, part: Covered) -> Scalar:
        value, areas = self.point.value, []
        for piece in self.line.on(part.end).real_pieces:
            start, stop = (
                max(part.start, piece.start, key=value),
                min(part.stop, piece.stop, key=value),
            )
            if value(start) < value(stop):
                areas.append(piece.area(start, stop))
        return area if (area := total(areas)).exact else approximate(area)

    @property
    def effect(self) -> Scalar:
        """The load's whole effect, in the reader's convention."""
        return total(
            x.size * (x.ordinate.value if isinstance(x, Axle) else self._area(x))
            for x in self.parts
        )

    def working(self, name: Name, x: Name) -> tuple[list[Item], Step]:
        """The table of the load's ordinates or areas, and the step that adds up their products."""
        dimension = self.line.quantity.dimension
        rows, terms = [], []
        for count, part in enumerate(self.parts, 1):
            if isinstance(part, Axle):
                place = ResultsAlong.of_a_line(self.proved, part.end).place(
                    part.x, part.ordinate, x
                )
                cells: list[Cell] = [Datum(part.size), part.end, place, part.ordinate]
                rows.append(
                    TableRow(str(part.ordinate.name and part.ordinate.name.subscripts[0]), cells)
                )
                terms.append(datum(part.size) * replace(part.ordinate, name=None))
            else:
                area = Found(self._area(part), Name("A", count))
                limits = (Found(each, flows_on=True) for each in (part.start, part.stop))
                rows.append(TableRow(part.end, [*limits, area]))
                terms.append(datum(part.size) * number(area))
        step, per_load = Step(name, add(terms), dimension), dimension.over(units.FORCE)
        if isinstance(self.load, Train):
            columns = [
                Column(Say("moving.load"), units.FORCE),
                Column(Say("word.member")),
                Column(x, units.LENGTH),
                Column(Name("η"), per_load),
            ]
            table = Listing(Say("moving.axles"), Say("moving.axle"), columns, rows)
        else:
            columns = [
                Column(Say("moving.from"), units.LENGTH),
                Column(Say("moving.to"), units.LENGTH),
                Column(Say("moving.area"), per_load.times(units.LENGTH)),
            ]
            table = Listing(Say("moving.areas"), Say("word.member"), columns, rows)
        return [
            table,
            Say("moving.products" if isinstance(self.load, Train) else "moving.times_area"),
            Lines([step]),
        ], step


def write_position(
    writer: Writer, proved: ProvedFinding, loaded: Sequence[LoadedLine], fixed: Result
) -> None:
    """Write the working for one extreme. `fixed` is the part of it that the fixed loads give."""
    found, notation = proved.finding.found, writer.notation
    x, steps = Name.of_a_symbol(notation.distance), []
    writer.write([Say("moving.worst", cause=cause_of(proved))])
    writer.write([Once("why a position is worst", [Say("moving.why")])])
    for count, each in enumerate(loaded, 1):
        drawing = loads_on_a_line(each.line, each.proved, each.parts, notation)
        writer.new_paragraph()
        if writer.draws:
            picture = Picture("position", drawing, Say("moving.line_caption"))
            writer.figures(Say("moving.line_figure"), [picture])
        writer.say(Say("moving.ordinates", x=x))
        ends = dict.fromkeys(part.end for part in each.parts)
        writer.equations(equations_of(writer, each.line, each.proved, ends, Name("η")))
        items, step = each.working(
            Name(proved.name.stem, "moving", *([count] if loaded[1:] else [])), x
        )
        writer.write(items)
        steps.append(step)
    asked, sign = proved.asked, notation.sign if found.quantity.turns else 1
    turning = [
        Found(
            x.value * sign, x.name, x.dimension, asked.turns, agrees_with=x.value * sign, repeats=x
        )
        for x in steps
    ]
    is_exact = found.value.exact and all(step.value.exact for step in steps)
    within = ZERO if is_exact else writer.frame.point.abs(found.value) / _ROUNDING
    whole = Step(
        proved.name,
        add_nonzero([fixed, *turning]),
        asked.dimension,
        asked.turns,
        agrees_with=found.value,
        within=within,
    )
    writer.write(
        [Say("moving.with_the_fixed_loads" if fixed.value else "moving.in_all"), Lines([whole])]
    )
