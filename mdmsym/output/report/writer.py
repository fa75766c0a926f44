"""Turns a record into the blocks of a document, and numbers its tables and figures."""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import asdict, replace
from itertools import groupby
from typing import assert_never

from mdmsym.algebra import ONE, Scalar
from mdmsym.algebra.decimals import common_unit
from mdmsym.formulas.statements import Say, Stated
from mdmsym.formulas.steps import Datum, Known, Name, Result, Unknown
from mdmsym.formulas.units import DEGREES
from mdmsym.greek import LETTERS
from mdmsym.methods.record import (
    Column,
    Figures,
    Function,
    Integral,
    Item,
    Line,
    Lines,
    Listing,
    Matrices,
    NewParagraph,
    Noted,
    Once,
    Proviso,
    Relation,
    Section,
    System,
    TableRow,
    WithFigure,
)
from mdmsym.model.assumptions import short_assumptions
from mdmsym.model.curves import degrees_in
from mdmsym.model.unknowns import angle_name
from mdmsym.output.notation import Notation
from mdmsym.output.report.drawings import Picture, pictures_of
from mdmsym.output.report.lines import LinePrinter
from mdmsym.output.report.listings import ListingPrinter, quantities_in
from mdmsym.output.report.polynomials import written_integral, written_shape
from mdmsym.output.report.words import Words
from mdmsym.output.typesetting.document import (
    Beside,
    Block,
    Content,
    Document,
    Equation,
    Equations,
    Figure,
    Heading,
    Panel,
    Paragraph,
    TitleBlock,
    Tone,
)
from mdmsym.output.typesetting.layout import PAPER, TEXT_WIDTH
from mdmsym.output.typesetting.maths.measure import height, width
from mdmsym.output.typesetting.maths.nodes import (
    EQUALS,
    GAP,
    Brackets,
    Matrix,
    Node,
    Sign,
    Word,
    add,
    row,
)
from mdmsym.progress import counted

_TALLEST_MATRIX = 110
_GAP_BETWEEN_PANELS = 2
_MOST_TERMS_IN_A_CONDITION = 12
_MOST_CONDITIONS = 8
_MOST_TERMS_REPEATED = 40


class Writer:
    """A writer of one document. With `draws` false it makes no figures, as for a terminal.

    Statements that follow each other make one paragraph.
    """

    def __init__(self, notation: Notation, draws: bool = True) -> None:
        self.notation, self.frame, self.forms = notation, notation.frame, notation.forms
        self.draws = draws
        self.words, self.lines = Words(notation), LinePrinter(notation)
        self._listings = ListingPrinter(notation, self.words, self.lines)
        self.blocks: list[Block] = []
        self._shown: set[Hashable] = set()
        self._printed: dict[Name | None, Scalar] = {}
        self._table_count = 0
        self._figure_names: Counter[str] = Counter()
        self._paragraph_is_open = False

    def write(self, record: Iterable[Item]) -> None:
        for item in record:
            match item:
                case Section(title, level, is_boxed):
                    self.add(Heading(self.words.text(title), level, is_boxed))
                case Say():
                    self.say(item)
                case NewParagraph():
                    self.new_paragraph()
                case Lines():
                    self._lines(item)
                case Listing():
                    self._listing(item)
                case System():
                    self._system(item)
                case Matrices():
                    self._named_matrices(item)
                case Figures(intro, sketches) if self.draws:
                    self.figures(
                        intro, [x for each in sketches for x in pictures_of(each, self.notation)]
                    )
                case Figures():
                    pass
                case WithFigure():
                    self._with_figure(item)
                case Proviso():
                    self._proviso(item)
                case Once(key, items):
                    self.write(() if key in self._shown else items)
                    self._shown.add(key)
                case _:
                    assert_never(item)

    def document(self, topic: Say) -> Document:
        """All that has been written, under the frame's heading."""
        return Document(
            self.words.text(topic), TitleBlock(**asdict(self.frame.heading)), self.blocks
        )

    def say(self, statement: Say) -> None:
        content = self.words.content(statement)
        if self._paragraph_is_open and isinstance(last := self.blocks[-1], Paragraph):
            self.blocks[-1] = replace(last, content=(*last.content, " ", *content))
            self._define_new_names()
        else:
            self.add(Paragraph(content))
        self._paragraph_is_open = isinstance(self.blocks[-1], Paragraph)

    def verdict(self, tone: Tone, statements: Iterable[Say]) -> None:
        """A paragraph that a terminal may show in colour."""
        self.new_paragraph()
        start = len(self.blocks)
        self.write(statements)
        if isinstance(paragraph := self.blocks[start], Paragraph):
            self.blocks[start] = replace(paragraph, tone=tone)
        self.new_paragraph()

    def new_paragraph(self) -> None:
        self._paragraph_is_open = False

    def add(self, block: Block) -> None:
        self.blocks.append(block)
        self._paragraph_is_open = False
        self._define_new_names()

    def _define_new_names(self) -> None:
        if definitions := self.forms.definitions():
            self.blocks.append(Paragraph(self.words.content(Say("word.where"))))
            self.blocks.append(Equations([Equation(name, [value]) for name, value in definitions]))

    def equations(self, equations: Iterable[Equation], is_list: bool = False) -> None:
        """A part that would only repeat the one before is left out."""
        if tidy := [replace(each, steps=list(dict.fromkeys(each.steps))) for each in equations]:
            self.add(Equations(tidy, is_list))

    def _lines(self, lines: Lines) -> None:
        with self.forms.with_more_digits(lines.more_digits):
            each = counted("Writing the formulas", lines.lines)
            runs = [list(map(self._equation, x)) for _, x in groupby(each, _stands_alone)]
            for equations in runs:
                self.equations(equations, lines.is_list)

    def _equation(self, line: Line) -> Equation:
        if isinstance(line, Integral):
            return self._integral(line)
        if isinstance(line, Function):
            return self._function(line)
        noted = line if isinstance(line, Noted) else Noted(line)
        remark = self.words.text(noted.remark) if noted.remark else ""
        if isinstance(noted.line, Relation):
            return replace(self._relation(noted.line), remark=remark)
        quantity = noted.line
        assert quantity.name is not None
        self._note([quantity])
        parts = self.lines.parts_of(quantity)
        if noted.in_small_units and isinstance(quantity, Result):
            parts += self.notation.in_small_units(quantity)
        *working, result = parts
        if arrow := self.notation.arrow(quantity, noted.arrows):
            result = row(result, GAP, Brackets(Sign(arrow)))
        return Equation(self.notation.symbol(quantity.name), [*working, result], remark)

    def _function(self, line: Function) -> Equation:
        notation = self.notation
        terms = [notation.function(written_shape(notation, line.shape), line.shape, line.proofs)]
        terms += [self.lines.in_letters(line.constants)] if line.constants else []
        remark = self.words.text(line.remark) if line.remark else ""
        return Equation(notation.symbol(line.name), [add(terms)], remark)

    def _integral(self, integral: Integral) -> Equation:
        x = Name.of_a_symbol(self.notation.distance)
        start, stop = (Datum(each, x) for each in (integral.start, integral.stop))
        if integral.by_angle:
            x = Name(LETTERS[angle_name(self.frame)])
            start, stop = (
                Datum(degrees_in(each.value), x, DEGREES, style="result") for each in (start, stop)
            )
        limits = self.words.text(Say("work.piece", start=Stated(start), stop=stop))
        value = self._equation(integral.result)
        return Equation(
            value.left, [written_integral(self.notation, integral), *value.steps], limits
        )

    def _relation(self, relation: Relation) -> Equation:
        left, *middle, right = (
            self.lines.in_numbers(self.lines.as_read(side, relation.turns))
            for side in (relation.left, relation.middle, relation.right)
            if side is not None
        )
        self._note(relation.tried(self.frame.point))
        if relation.label is None:
            if _stands_alone(relation):
                return Equation(row(), [row(left, EQUALS, right)], label=True)
            return Equation(left, [*middle, right])
        label = self.words.inline(relation.label)
        left_label = Word(label) if isinstance(label, str) else label
        return Equation(left_label, [row(left, EQUALS, right)], label=True)

    def _note(self, quantities: Iterable[Known]) -> None:
        for each in quantities:
            self._printed[each.name] = each.value
            self.notation.quoted.append(each)

    def _repeats_long_forms(self, listing: Listing) -> bool:
        """Whether it would fill pages with nothing but what the sheet has given already."""
        quantities = list(quantities_in(listing))
        if self.forms.are_short((each.value for each in quantities), _MOST_TERMS_REPEATED):
            return False
        return all(self._printed.get(each.name) == each.value for each in quantities)

    def next_table(self) -> int:
        self._table_count += 1
        return self._table_count

    def _listing(self, listing: Listing) -> None:
        key, blanks = listing.about.key, listing.about.blanks
        is_a_repeat = self._repeats_long_forms(listing)
        self._note(quantities_in(listing))
        if is_a_repeat:
            self.say(Say("word.given_before"))
            return
        if self._listings.is_better_as_a_list(listing):
            self.say(Say(f"{key}.intro", **blanks, table=Say("word.the_list")))
            self.equations(self._listings.as_a_list(listing), is_list=True)
            return
        number = self.next_table()
        self.say(Say(f"{key}.intro", **blanks, table=Say("word.table", number=number)))
        caption: Content = self.words.content(Say(f"{key}.caption", **blanks))
        self.add(self._listings.grid(listing, caption, number))

    def _system(self, system: System) -> None:
        """Write a system as a matrix equation, or equation by equation if that would not fit."""
        entries = [entry.value for line in system.coefficients for entry in line]
        is_small = len(system.unknowns) * height(EQUALS) < _TALLEST_MATRIX
        if is_small and self.forms.are_short(entries):
            unknowns = Matrix(tuple((self.lines.in_letters(x),) for x in system.unknowns))
            left = row(self._matrix(system.coefficients, common_unit(entries) or ONE), unknowns)
            right = self._matrix([[side] for side in system.right_side])
            if width(row(left, EQUALS, right)) < PAPER.line and height(left) < _TALLEST_MATRIX:
                self.equations([Equation(left, [right])])
                return
        self._lines(Lines(system.equations, more_digits=system.more_digits))

    def _matrix(self, rows: Sequence[Sequence[Known]], unit: Scalar = ONE) -> Node:
        """A matrix, with the factor `unit` taken out in front."""
        value_of = self.notation.value_of
        cells = (tuple(self.forms(value_of(x) / unit) for x in line) for line in rows)
        return row(*([] if unit == 1 else [self.forms.plain(unit)]), Matrix(tuple(cells)))

    def _named_matrices(self, matrices: Matrices) -> None:
        equations, tables = [], []
        for name, rows in matrices.by_name.items():
            entries = [entry for line in rows for entry in line]
            left = self.notation.symbol(name)
            matrix = self._matrix(rows, common_unit(x.value for x in entries) or ONE)
            if width(row(left, EQUALS, matrix)) < PAPER.line:
                equations.append(Equation(left, [matrix]))
                self.notation.quoted += entries
                continue
            columns = [Column(str(n)) for n, _ in enumerate(rows[0], 1)]
            lines = [TableRow(str(n), line) for n, line in enumerate(rows, 1)]
            about = Say("matrix.as_a_table", name=name)
            tables.append(Listing(about, Say("matrix.row"), columns, lines, independent=True))
        self.equations(equations, is_list=True)
        self.write(tables)

    def panel(self, picture: Picture) -> Panel:
        """A second figure of one name, as for another load case, gets a file of its own."""
        self._figure_names[picture.name] += 1
        repeat = self._figure_names[picture.name]
        name = picture.name if repeat == 1 else f"{picture.name}-{repeat}"
        number = self._figure_names.total()
        return Panel(name, picture.drawing, self.words.text(picture.caption), number)

    def figures(self, intro: Say, pictures: Sequence[Picture], remarks: Sequence[Say] = ()) -> None:
        """Add figures, as many to a row as will fit.

        The `remarks` follow the sentence that opens them.
        """
        if not pictures:
            return
        panels = [self.panel(picture) for picture in pictures]
        first, last = panels[0].number or 0, panels[-1].number or 0
        key = {1: "word.figure", 2: "word.two_figures"}.get(len(panels), "word.figures")
        blanks = {**intro.blanks, "figure": Say(key, first=first, last=last), "count": len(panels)}
        self.write([Say(intro.key, **blanks), *remarks])
        rows: list[list[Panel]] = [[]]
        for panel in panels:
            taken = sum(each.width + _GAP_BETWEEN_PANELS for each in (*rows[-1], panel))
            if rows[-1] and taken > TEXT_WIDTH:
                rows.append([])
            rows[-1].append(panel)
        for each in rows:
            self.add(Figure(each))

    def _with_figure(self, item: WithFigure) -> None:
        start = len(self.blocks)
        self.new_paragraph()
        self.write(item.items)
        if self.draws:
            (picture,) = pictures_of(item.sketch, self.notation)
            beside = [x for x in self.blocks[start:] if isinstance(x, Paragraph | Equations)]
            del self.blocks[start:]
            self.add(Beside(self.panel(picture), beside))
        self.new_paragraph()

    def _proviso(self, proviso: Proviso) -> None:
        """State the conditions of some choices. Those too long to read are only said to exist."""
        conditions = short_assumptions(
            self.frame, proviso.choices(), _MOST_CONDITIONS, _MOST_TERMS_IN_A_CONDITION
        )
        if conditions is None:
            self.say(Say("proviso.too_long", subject=proviso.subject))
        elif conditions:
            self.say(Say("proviso.stated", subject=proviso.subject, conditions=conditions))


def _stands_alone(line: Line) -> bool:
    """Whether it is an equation with neither a label nor a lone name at its left to align by."""
    return isinstance(line, Relation) and not line.label and not isinstance(line.left, Unknown)
