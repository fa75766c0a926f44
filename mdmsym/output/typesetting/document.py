"""The parts of a sheet: its text, equations, tables and figures, the same for every output."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import ClassVar, Literal, TypeAlias

from mdmsym.output.typesetting.drawing import Drawing
from mdmsym.output.typesetting.maths.nodes import Node

Inline: TypeAlias = str | Node
Content: TypeAlias = tuple[Inline, ...]
Tone: TypeAlias = Literal["good", "doubtful", "bad"]
"""Whether a verdict is good, doubtful or bad, for an output that has colours."""


@dataclass(frozen=True)
class Heading:
    kind: ClassVar[str] = "heading"
    text: str
    level: int = 1
    is_boxed: bool = False
    """Whether it stands in a box with all that follows, up to the next heading."""


@dataclass(frozen=True)
class Paragraph:
    """A paragraph of text and formulas. With `is_warning` it stands out, as a failed check must."""

    kind: ClassVar[str] = "paragraph"
    content: Content
    is_warning: bool = False
    tone: Tone | None = None


@dataclass(frozen=True)
class Equation:
    """An equation, left = step = step …, and then a remark.

    With `label`, the left is only a label. An empty row as the label leaves the first step standing
    alone.
    """

    left: Node
    steps: Sequence[Node]
    remark: str = ""
    label: bool = False


@dataclass(frozen=True)
class Equations:
    """A group of equations. With `is_list` they are separate results, which may share lines."""

    kind: ClassVar[str] = "equations"
    equations: Sequence[Equation]
    is_list: bool = False


@dataclass(frozen=True)
class GridRow:
    """A row of a table: its label and its cells.

    `marked` are the indices of the cells at fault. With a `tone`, the last cell is a verdict.
    """

    label: Content
    cells: Sequence[Inline | None]
    rule_below: bool = False
    marked: frozenset[int] = frozenset()
    tone: Tone | None = None


@dataclass(frozen=True)
class Grid:
    """The content of a table, before it is fitted to a page as one or more `FittedTable`s.

    `groups` names the group of each column, such as its joint, or is empty. The text calls the
    table by its `number`, as "Table 3". With `in_banks` its rows are independent of each other, so
    on paper a long and narrow table may be cut into banks that stand side by side.
    """

    kind: ClassVar[str] = "grid"
    corner: str
    headings: Sequence[Inline]
    rows: Sequence[GridRow]
    groups: Sequence[str] = ()
    group_label: str = "Joint"
    text_columns: frozenset[int] = frozenset()
    caption: Content = ()
    number: int | None = None
    small: bool = False
    in_banks: bool = False

    @property
    def spans(self) -> list[tuple[str, int]]:
        """The name of each group, and the number of its columns."""
        return [(group, len(list(columns))) for group, columns in groupby(self.groups)]


@dataclass(frozen=True)
class Panel:
    """A drawing that the text calls by its `number`, as "Figure 2".

    `name` is the stem of its file, when it is written on its own.
    """

    name: str
    drawing: Drawing
    caption: str
    number: int | None = None

    @property
    def width(self) -> float:
        """The width of the drawing. The caption adds nothing, because it wraps."""
        return self.drawing.width

    @property
    def full_caption(self) -> str:
        if self.number is None:
            return self.caption
        return f"Figure {self.number}. {self.caption}".rstrip()


@dataclass(frozen=True)
class Figure:
    """A row of drawings, side by side."""

    kind: ClassVar[str] = "figure"
    panels: Sequence[Panel]


@dataclass(frozen=True)
class Beside:
    """A small figure at the left, and the text that goes with it at its right."""

    kind: ClassVar[str] = "beside"
    panel: Panel
    blocks: Sequence[Paragraph | Equations]


Block: TypeAlias = Heading | Paragraph | Equations | Grid | Figure | Beside


@dataclass(frozen=True)
class TitleBlock:
    title: str = ""
    source: str = ""
    project: str = ""
    problem: str = ""
    author: str = ""
    checked_by: str = ""
    date: str = ""


@dataclass(frozen=True)
class Document:
    """A whole sheet. Its `loose_panels` stand on no page, and are only written as files."""

    topic: str
    heading: TitleBlock
    blocks: list[Block] = field(default_factory=list)
    loose_panels: list[Panel] = field(default_factory=list)

    @property
    def panels(self) -> list[Panel]:
        panels: list[Panel] = []
        for block in self.blocks:
            if isinstance(block, Figure):
                panels += block.panels
            elif isinstance(block, Beside):
                panels.append(block.panel)
        return panels + self.loose_panels
