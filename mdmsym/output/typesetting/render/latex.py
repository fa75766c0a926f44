"""A document as LaTeX: a whole file, a body to \\input, or one TikZ picture."""

from collections.abc import Iterator, Sequence
from dataclasses import astuple

from mdmsym.output.typesetting.document import Content, Document, Heading, Inline, Paragraph
from mdmsym.output.typesetting.drawing import Drawing, Pen, Point, Polyline
from mdmsym.output.typesetting.layout import Fitted, in_the_box, introduces
from mdmsym.output.typesetting.maths.nodes import Node
from mdmsym.output.typesetting.render.characters import pieces
from mdmsym.output.typesetting.render.latex_maths import SIGNS, latex_spelling
from mdmsym.output.typesetting.render.latex_text import declarations, latex_text
from mdmsym.output.typesetting.render.page import Page, lay_out, sheet_data
from mdmsym.output.typesetting.render.spelling import plain_number
from mdmsym.output.typesetting.render.templates import Filters, millimetres, render
from mdmsym.output.typesetting.room import PAPER, TEXT_WIDTH, text_height
from mdmsym.output.typesetting.table import FittedRow, FittedTable, height_of

_FORMULAS = latex_spelling(
    word=lambda text: rf"\text{{{latex_text(text)}}}",
    signs=SIGNS,
    next_row=r" \\ ",
    next_tall_row=r" \\[2.2ex] ",
)

_ROUNDING = 0.005
"""The millimetres taken off a width, so that rounding it cannot make a table cross the margin."""

_HEADING_HEIGHT = 10
_SKIPS_BEFORE_A_TABLE = 8
"""The millimetres above a table's paragraph, caption and head together, and a little to spare."""


def latex_sheet(document: Document, page: Page, blocks: Sequence[Fitted] | None = None) -> str:
    """The source of a whole sheet. `blocks` are those of `lay_out`, if the caller has them."""
    body = _body(document, page, blocks)
    above_the_body = " ".join([*astuple(document.heading), document.topic, "…"])
    source = render(
        "sheet.tex.j2",
        page.templates,
        _FILTERS,
        **sheet_data(document, page),
        body=body,
        characters=list(declarations(body + latex_text(above_the_body))),
    )
    # A user's own sheet.tex.j2 need not know which commands and packages the body calls on.
    needed = render("preamble.tex.j2", page.templates, _FILTERS)
    if needed.strip() in source:
        return source
    return source.replace("\\begin{document}", f"{needed}\n\\begin{{document}}", 1)


def latex_fragment(document: Document, page: Page, blocks: Sequence[Fitted] | None = None) -> str:
    body = _body(document, page, blocks)
    characters = list(declarations(body))
    return render("fragment.tex.j2", page.templates, _FILTERS, body=body, characters=characters)


def tikz(drawing: Drawing, page: Page) -> str:
    return render("figure.tex.j2", page.templates, _FILTERS, drawing=drawing)


def _body(document: Document, page: Page, blocks: Sequence[Fitted] | None) -> str:
    if blocks is None:
        blocks = lay_out(document, page)
    return render(
        "body.tex.j2",
        page.templates,
        _FILTERS,
        blocks=blocks,
        boxed=in_the_box(blocks),
        room_needed=_room_needed(blocks),
    )


def _room_needed(blocks: Sequence[Fitted]) -> dict[int, float]:
    """The height that a block needs on its page, by its index, where it leads into a longtable.

    A longtable allows a page break before itself whatever it is told, so room for its first rows
    is asked for before the paragraph and the headings that introduce it.
    """
    needed = {}
    for index, table in enumerate(blocks):
        if not (isinstance(table, FittedTable) and table.runs_on):
            continue
        height = _SKIPS_BEFORE_A_TABLE + text_height(table.caption, TEXT_WIDTH, PAPER)
        height += table.head_height + sum(map(height_of, table.runs[:1]))
        start = index
        before = blocks[start - 1] if start else None
        if isinstance(before, Paragraph) and introduces(before, table):
            height += text_height(before.content, TEXT_WIDTH, PAPER)
            start -= 1
        while start and isinstance(blocks[start - 1], Heading):
            height += _HEADING_HEIGHT
            start -= 1
        needed[start] = height
    return needed


def _text(text: str) -> str:
    return r"\allowbreak{}".join(map(latex_text, pieces(text)))


def _maths(value: Node | None) -> str:
    if value and (number := plain_number(value)):
        return number.replace("−", "-")
    return _FORMULAS.spell(value)


def _inline(value: Inline) -> str:
    if isinstance(value, str):
        return _text(value)
    maths = _maths(value)
    return f"${maths}$" if maths else ""


def _content(content: Content) -> str:
    return "".join(map(_inline, content))


def _columns(table: FittedTable) -> str:
    kinds = []
    for column in table.columns:
        rule = r"!{\thinrule}" if column.rule_before else ""
        kinds.append(
            f"{rule}{'T' if column.is_text else 'N'}{{{millimetres(column.width - _ROUNDING)}mm}}"
        )
    return " ".join(kinds)


def _spans(table: FittedTable) -> str:
    """The row of a table's groups. In LaTeX a rule between two columns belongs to the left one."""
    cells = []
    for span in table.spans:
        first, after = table.columns[span.columns.start], table.columns[span.columns.stop :]
        is_a_label = first.is_text and len(span.columns) == 1
        kind, box = ("l", r"\rlap") if is_a_label else ("c", r"\centred")
        if after and after[0].rule_before:
            kind += r"!{\thinrule}"
        name = f"{box}{{{_text(span.name)}}}"
        cells.append(rf"\multicolumn{{{len(span.columns)}}}{{{kind}}}{{{name}}}")
    return " & ".join(cells)


def _cells(line: FittedRow, table: FittedTable) -> str:
    cells = line.spelled(_content, lambda text: rf"\fbox{{{text}}}")
    if line.height > table.size.pitch:
        cells[0] += rf"\tallrow{{{millimetres(line.height)}mm}}"
    return " & ".join(cells)


def _shapes(drawing: Drawing) -> str:
    """The drawing's shapes for pict2e, which loads and draws several times as fast as TikZ."""
    lines: list[str] = []
    for pen, shapes in drawing.shapes_by_pen:
        if pen.fill is None or not pen.width:
            lines += _painted(pen, shapes)
        else:  # Each is filled and outlined before the next, which may cover it.
            lines += (line for shape in shapes for line in _painted(pen, [shape]))
    return "\n".join(lines)


def _painted(pen: Pen, shapes: Sequence[Polyline]) -> Iterator[str]:
    if pen.fill is not None:
        areas = "%\n  ".join(rf"\polygon*{_points(shape.points)}" for shape in shapes)
        yield rf"{{\pen{{0}}{{{_grey(pen.fill)}}}{areas}}}%"
    if pen.width:
        outlines = "%\n  ".join(map(_outline, shapes))
        yield rf"{{\pen{{{pen.width}}}{{{_grey(pen.ink)}}}{outlines}}}%"


def _outline(shape: Polyline) -> str:
    if shape.pen.dashed:
        return "".join(rf"\polyline{_points(dash)}" for dash in shape.dashes())
    return (r"\polygon" if shape.closed else r"\polyline") + _points(shape.points)


def _points(points: Sequence[Point]) -> str:
    return "".join(f"({x:.2f},{y:.2f})" for x, y in points)


def _grey(ink: int) -> str:
    return f"{(100 - ink) / 100:g}"


_FILTERS: Filters = {
    "text": _text,
    "maths": _maths,
    "content": _content,
    "columns": _columns,
    "spans": _spans,
    "cells": _cells,
    "shapes": _shapes,
    "introduces": introduces,
}
