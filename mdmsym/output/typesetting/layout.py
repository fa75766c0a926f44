"""Fitting a document's blocks to a page or a terminal."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import inf
from typing import ClassVar, TypeAlias, assert_never

from mdmsym.output.typesetting.document import (
    Beside,
    Block,
    Equations,
    Figure,
    Grid,
    Heading,
    Panel,
    Paragraph,
)
from mdmsym.output.typesetting.lines import EquationLines, fit_equations, widest_line
from mdmsym.output.typesetting.room import EQUATION_MARGINS, PAPER, TEXT_WIDTH, Room, text_height
from mdmsym.output.typesetting.table import FittedTable, height_of
from mdmsym.output.typesetting.table_fitting import fit_grid, name_wide_cells
from mdmsym.progress import counted

__all__ = ["PAPER", "TEXT_WIDTH", "fit", "fit_text", "in_the_box", "introduces"]

_GUTTER = 4.0
"""The millimetres between a figure and the text beside it, and between two captions."""

_NARROWEST_CAPTION = 40.0
"""The least width, in millimetres, that a figure with text beside it is given."""

_NARROWEST_TEXT = 70.0
"""The least width of text beside a figure, in millimetres. With less, it goes underneath."""

_TALLEST_TEXT = 75.0
"""The greatest height of text beside a figure, in millimetres. It cannot break across pages."""

_TALLEST_BOX = 90.0
"""The greatest height of the answers' box, in millimetres. It cannot break across pages."""
_LONGEST_STEP = 2
"""The most lines that a step of an equation may take beside a figure, and be easy to follow."""


@dataclass(frozen=True)
class PanelRow:
    """Panels side by side, each centred in a place whose width its caption may fill."""

    kind: ClassVar[str] = "panels"
    places: Sequence[tuple[Panel, float]]
    gutter: float


@dataclass(frozen=True)
class PanelAndText:
    """A panel at the left and text at the right, on one page."""

    kind: ClassVar[str] = "beside"
    panel: Panel
    panel_width: float
    blocks: Sequence[Paragraph | EquationLines]
    text_width: float


Text: TypeAlias = Heading | Paragraph | EquationLines | FittedTable
Fitted: TypeAlias = Text | PanelRow | PanelAndText


def fit(blocks: Sequence[Block], room: Room) -> list[Fitted]:
    """The blocks fitted to the room, with their figures."""
    fitted: list[Fitted] = []
    for block in counted("Laying out the pages", blocks):
        match block:
            case Figure(panels):
                fitted += [_panel_row(panels)] if panels else []
            case Beside():
                fitted += _beside(block, room)
            case _:
                fitted += fit_text([block], room)
    return fitted


def fit_text(blocks: Sequence[Block], room: Room) -> list[Text]:
    """The blocks fitted to the room, with their figures left out."""
    fitted: list[Text] = []
    for block in blocks:
        match block:
            case Heading() | Paragraph():
                fitted.append(block)
            case Equations():
                fitted += fit_equations(block, room)
            case Grid():
                grid, notes = name_wide_cells(block, room)
                fitted += fit_grid(grid, room)
                fitted += fit_equations(Equations(notes), room)
            case Beside():
                fitted += fit_text(block.blocks, room)
            case Figure():
                pass
            case _:
                assert_never(block)
    return fitted


def introduces(block: Fitted, following: Fitted | None) -> bool:
    """Whether the block is a paragraph that must stay on the page where the next block begins."""
    if not isinstance(block, Paragraph) or block.is_warning:
        return False
    if isinstance(following, FittedTable):
        return not following.is_turned  # That waits for the next page, and the text goes on.
    return isinstance(following, EquationLines | PanelRow | PanelAndText)


def in_the_box(blocks: Sequence[Fitted]) -> range:
    """The indices of the blocks that stand in a box. There are none if it would be too large."""
    headings = {n: block for n, block in enumerate(blocks) if isinstance(block, Heading)}
    start = next((n for n, heading in headings.items() if heading.is_boxed), len(blocks))
    boxed = range(start, next((n for n in headings if n > start), len(blocks)))
    return boxed if sum(_height_in_a_box(blocks[n]) for n in boxed) <= _TALLEST_BOX else range(0)


def _height_in_a_box(block: Fitted) -> float:
    match block:
        case Heading():
            return 0.0
        case Paragraph():
            return text_height(block.content, TEXT_WIDTH, PAPER)
        case EquationLines() if not block.is_small:
            return block.height
        case FittedTable() if not block.runs_on and block.width < TEXT_WIDTH - 2 * _GUTTER:
            return block.head_height + height_of(block.rows) + 2 * _GUTTER
    return inf


def _panel_row(panels: Sequence[Panel]) -> PanelRow:
    """A row of panels, which share out the width that they leave spare."""
    spare = max(0, TEXT_WIDTH - sum(panel.width for panel in panels))
    gutter = min(_GUTTER, spare / len(panels))
    share = (spare - gutter * (len(panels) - 1)) / len(panels)
    return PanelRow([(panel, panel.width + share) for panel in panels], gutter)


def _beside(block: Beside, room: Room) -> list[Fitted]:
    panel_width = max(block.panel.width, _NARROWEST_CAPTION)
    text_width = TEXT_WIDTH - panel_width - _GUTTER
    if text_width >= _NARROWEST_TEXT:
        narrow = replace(room, line=text_width - EQUATION_MARGINS)
        tallest = max(_TALLEST_TEXT, block.panel.drawing.height)
        # What does not fit beside the figure goes on under it, from the start of a paragraph.
        paragraphs = [n for n, each in enumerate(block.blocks) if n and isinstance(each, Paragraph)]
        for count in reversed([*paragraphs, len(block.blocks)]):
            if (blocks := _in_a_column(block.blocks[:count], narrow, tallest)) is not None:
                beside = PanelAndText(block.panel, panel_width, blocks, text_width)
                return [beside, *fit_text(block.blocks[count:], room)]
    return [_panel_row([block.panel]), *fit_text(block.blocks, room)]


def _in_a_column(
    blocks: Sequence[Paragraph | Equations], room: Room, tallest: float
) -> list[Paragraph | EquationLines] | None:
    """The blocks fitted to a narrow room, or None if they are too wide or too tall for it."""
    fitted: list[Paragraph | EquationLines] = []
    height = 0.0
    for block in blocks:
        if isinstance(block, Paragraph):
            fitted.append(block)
            height += text_height(block.content, room.line + EQUATION_MARGINS, room)
            continue
        steps = (step for equation in block.equations for step in equation.steps)
        if any(room.measure(step) > _LONGEST_STEP * room.line for step in steps):
            return None
        for lines in fit_equations(block, room):
            if widest_line([line[0] for line in lines.lines], room) > room.line:
                return None
            fitted.append(lines)
            height += lines.height
    return fitted if height <= tallest else None
