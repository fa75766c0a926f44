"""A document as Markdown with LaTeX mathematics, for notebooks and course pages."""

import re
from collections.abc import Sequence
from dataclasses import replace
from math import inf

from mdmsym.report.document import Block, Content, Grid, Heading, Inline, Paragraph
from mdmsym.report.layout import PAPER, Lines, TableSize, fit
from mdmsym.report.render.latex_maths import latex_maths

_SCREEN = replace(PAPER, table=TableSize(inf, 0), table_height=inf, most_columns=1)


def markdown(blocks: Sequence[Block]) -> str:
    parts = []
    for block in fit(blocks, _SCREEN):
        match block:
            case Heading(text, level):
                parts.append(f"{'#' * (level + 1)} {_inline(text)}")
            case Paragraph(content):
                parts.append(_content(content))
            case Lines(lines):
                rows = (
                    f"{_maths(left) if left else ''} &{_maths(right)}" for ((left, right),) in lines
                )
                parts.append(
                    "$$\n\\begin{aligned}\n" + " \\\\\n".join(rows) + "\n\\end{aligned}\n$$"
                )
            case Grid():
                parts += [_content(block.caption)] if block.caption else []
                parts.append(_grid(block))
    return "\n\n".join(parts) + "\n"


def _maths(value: Inline) -> str:
    return _inline(value) if isinstance(value, str) else latex_maths(value, _in_maths)


def _in_maths(text: str) -> str:
    """MathJax and KaTeX take text as it is, but for these."""
    return re.sub(r"[\\{}$|<>%#&_~^]", lambda found: chr(ord(found[0]) + 0xFEE0), text)


def _inline(value: Inline | None) -> str:
    if value is None or isinstance(value, str):
        return re.sub(r"[\\`*_\[\]<>#|$~&]", lambda found: f"\\{found[0]}", value or "")
    return f"${_maths(value)}$"


def _content(content: Content) -> str:
    return "".join(map(_inline, content))


def _grid(grid: Grid) -> str:
    aligned = (":--" if n in grid.text_columns else "--:" for n in range(len(grid.headings)))
    lines = [[_inline(grid.corner), *map(_inline, grid.headings)], [":--", *aligned]]
    for line in grid.rows:
        cells = (
            f"**{_inline(x)}**" if n in line.marked else _inline(x)
            for n, x in enumerate(line.cells)
        )
        lines.append([_content(line.label), *cells])
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)
