"""A document as Typst source, which uses no package."""

import json
from collections.abc import Iterator, Sequence
from functools import lru_cache

from mdmsym.output.typesetting.document import Content, Document, Inline
from mdmsym.output.typesetting.drawing import DASH, DASH_GAP, Drawing, Pen, Polyline
from mdmsym.output.typesetting.layout import Fitted, in_the_box, introduces
from mdmsym.output.typesetting.maths.nodes import Node, Sign
from mdmsym.output.typesetting.render.characters import pieces, printable
from mdmsym.output.typesetting.render.page import Page, lay_out, sheet_data
from mdmsym.output.typesetting.render.spelling import Spelling, plain_number
from mdmsym.output.typesetting.render.templates import Filters, millimetres, render
from mdmsym.output.typesetting.room import TypeSize
from mdmsym.output.typesetting.table import FittedRow, FittedTable, height_of

_SIGNS = {
    "\u2009": "thin", "\u2003": "quad", "/": r"\/", ",": r"\,", ":": 'class("normal", :)',
    "[": 'class("opening", stretch(\\[, size: #180%))',
    "]": 'class("closing", stretch(\\], size: #180%))',
    "Σ": "upright(Σ)", "′": "'", "″": "''", "°": "degree",
    **{arrow: f'class("normal", {arrow})' for arrow in "→←↑↓↻↺"},
}  # fmt: skip
_MATRIX = 'mat(delim: "[", align: #right, column-gap: #1em, row-gap: #0.45em, %s)'
_PRIMES = (Sign("′"), Sign("″"))

_LEAST_POINTS = 7
"""The smallest type. Typst scales one design of its font, which is narrower than LaTeX's designs
for small sizes."""

_OVERHANG = 8
"""The millimetres by which a cell may exceed its estimated width before Typst would wrap it."""

_LONG_RUN = 6
"""The fewest rows that are worth joining into one cell."""


def typst_sheet(document: Document, page: Page, blocks: Sequence[Fitted] | None = None) -> str:
    """The source of a whole sheet. `blocks` are those of `lay_out`, if the caller has them."""
    if blocks is None:
        blocks = lay_out(document, page)
    data = sheet_data(document, page)
    return render(
        "sheet.typ.j2", page.templates, _FILTERS, blocks=blocks, boxed=in_the_box(blocks), **data
    )


def typst_figure(drawing: Drawing, page: Page) -> str:
    return render("lone_figure.typ.j2", page.templates, _FILTERS, drawing=drawing)


@lru_cache(maxsize=4096)  # The same names and units come again and again.
def _string(text: str) -> str:
    """A string literal, in which nothing is markup."""
    return json.dumps(printable(text), ensure_ascii=False)


def _row(items: Sequence[Node], parts: list[str]) -> str:
    """The items parted by empty comments, since Typst keeps a space that stands beside text."""
    pairs = zip(items, parts, strict=True)
    return "".join(part if item in _PRIMES else f"/**/{part}" for item, part in pairs)


_maths = Spelling(
    letters=lambda text: " ".join(text).replace(" ′", "'"),
    word=lambda text: f'lr(class("normal", upright({_string(text)})))',
    sign=lambda text: _SIGNS.get(text, text),
    subscript="%s_(%s)",
    fraction="display(frac(%s, %s))",
    power="%s^(%s)",
    square_root="sqrt(%s)",
    root="root(%(degree)s, %(radicand)s)",
    row=_row,
    brackets=lambda _, text: f"lr(({text}))",
    matrix=lambda _, rows: _MATRIX % "; ".join(map(", ".join, rows)),
).spell


def _inline(value: Inline | None) -> str:
    if value is None or isinstance(value, str):
        # The text font's middle dot is too wide for kN·m.
        parts = "\u200b".join(pieces(value or "")).split("·")
        return "#h(-0.2em);·#h(-0.2em);".join(
            f"#{_string(part)};" if part else "" for part in parts
        )
    return f"${_maths(value)}$"


def _content(content: Content) -> str:
    return "".join(map(_inline, content))


def _value(content: Content) -> str:
    """The content as an argument. A number is a string, which costs far less than a formula."""
    if not content:
        return "[]"
    if len(content) == 1 and (number := plain_number(content[0])):
        return f'"{number}"'
    return f"[{_content(content)}]"


def _label(content: Node) -> str:
    return _value((content,)) if plain_number(content) else f"box(${_maths(content)}$)"


def _values(line: FittedRow) -> list[str]:
    return line.spelled(_value, "marked({})".format)


def _cells(line: FittedRow) -> str:
    return ", ".join(_values(line))


def _run_lines(run: Sequence[FittedRow], table: FittedTable) -> Iterator[str]:
    """The source of each row in a run that stays on one page.

    Each cell costs Typst some 10 kB, so in a long run of like rows a column of numbers is one cell.
    """
    rows = [_values(line) for line in run]
    are_alike = all(line.height == run[0].height for line in run)
    if len(run) >= _LONG_RUN and are_alike and not any(line.rule_below for line in run[:-1]):
        for index, column in enumerate(table.columns):
            texts = ['""' if values[index] == "[]" else values[index] for values in rows]
            if not column.is_text and all(text.startswith('"') for text in texts):
                for values in rows:
                    values[index] = ""
                rows[0][index] = f"down({millimetres(run[0].height)}mm, ({', '.join(texts)}))"
    for line, values in zip(run, rows, strict=True):
        if line.rule_below and line is not run[-1]:
            values.append("rule")
        yield " ".join(f"{value}," for value in values if value)


def _points(size: TypeSize) -> float:
    return max(size.points, _LEAST_POINTS)


def _insets(table: FittedTable) -> str:
    """The padding of each column: on the side that it is aligned to, with the other side open."""
    padding = millimetres(table.size.padding)
    sides = (("left", "right") if x.is_text else ("right", "left") for x in table.columns)
    return ", ".join(f"({near}: {padding}mm, {far}: -{_OVERHANG}mm, y: 0mm)" for near, far in sides)


def _outer_heights(table: FittedTable, runs: Sequence[Sequence[FittedRow]]) -> list[float]:
    """The heights of the rows of Typst's table, in which a run that stays together is one row."""
    groups = [table.size.pitch] if table.spans else []
    head = [line.height for line in table.head]
    return [*groups, *head, *map(height_of, runs)]


def _lengths(heights: Sequence[float]) -> str:
    """The heights as a list. Typst repeats the last, so the like ones at the end are given once."""
    lengths = [f"{millimetres(height)}mm," for height in heights]
    while len(lengths) > 1 and lengths[-1] == lengths[-2]:
        lengths.pop()
    return " ".join(lengths)


def _shapes(drawing: Drawing) -> str:
    """The shapes as SVG, which costs Typst a fraction of the time and memory of its own curves."""
    paths = []
    for pen, shapes in drawing.shapes_by_pen:
        outlines = [_outline(shape, drawing.height) for shape in shapes]
        if pen.fill is None:  # Filled shapes stay apart, or their overlaps would be holes.
            outlines = ["".join(outlines)]
        paths += [f"<path {_paint(pen)} d='{outline}'/>" for outline in outlines]
    return "\n".join(paths)


def _outline(shape: Polyline, height: float) -> str:
    points = " ".join(f"{x:.2f},{height - y:.2f}" for x, y in shape.points)
    return f"M{points}Z" if shape.closed else f"M{points}"


def _paint(pen: Pen) -> str:
    paint = "fill='none'" if pen.fill is None else f"fill='{_grey(pen.fill)}'"
    if pen.width:
        paint += f" stroke='{_grey(pen.ink)}' stroke-width='{pen.width}'"
    if pen.dashed:
        paint += f" stroke-dasharray='{DASH} {DASH_GAP}'"
    return paint


def _grey(ink: int) -> str:
    return f"hsl(0,0%,{100 - ink}%)"


_FILTERS: Filters = {
    "string": _string,
    "text": _inline,
    "maths": _maths,
    "content": _content,
    "label": _label,
    "cells": _cells,
    "run_lines": _run_lines,
    "points": _points,
    "insets": _insets,
    "outer_heights": _outer_heights,
    "lengths": _lengths,
    "shapes": _shapes,
    "introduces": introduces,
}
