"""What a sheet is made of. Content is decided here once, for every renderer."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import ClassVar, TypeAlias

from mdmsym.model import Heading as TitleBlock
from mdmsym.report.figures.drawing import Drawing
from mdmsym.report.maths.measure import text_width
from mdmsym.report.maths.nodes import Node

Inline: TypeAlias = str | Node
Content: TypeAlias = tuple[Inline, ...]


@dataclass(frozen=True)
class Heading:
    kind: ClassVar[str] = "heading"
    text: str
    level: int = 1


@dataclass(frozen=True)
class Paragraph:
    kind: ClassVar[str] = "paragraph"
    content: Content


@dataclass(frozen=True)
class Equation:
    """left = step = step …, and then a remark. With a `label`, the left is only a label."""

    left: Node
    steps: Sequence[Node]
    remark: str = ""
    label: bool = False


@dataclass(frozen=True)
class Equations:
    """With `is_list` they are results that do not follow from each other, and may share lines."""

    kind: ClassVar[str] = "equations"
    equations: Sequence[Equation]
    is_list: bool = False


@dataclass(frozen=True)
class GridRow:
    """`marked` are the indices of the cells that are at fault."""

    label: Content
    cells: Sequence[Inline | None]
    rule_below: bool = False
    marked: frozenset[int] = frozenset()


@dataclass(frozen=True)
class Grid:
    """A table. `groups` names the group of each column, such as its joint, or is empty."""

    kind: ClassVar[str] = "grid"
    corner: str
    headings: Sequence[Inline]
    rows: Sequence[GridRow]
    groups: Sequence[str] = ()
    group_label: str = "Joint"
    text_columns: frozenset[int] = frozenset()
    caption: Content = ()
    small: bool = False

    @property
    def spans(self) -> list[tuple[str, int]]:
        """Each group, and the number of its columns."""
        spans: list[tuple[str, int]] = []
        for group in self.groups:
            same = bool(spans) and spans[-1][0] == group
            spans.append((group, spans.pop()[1] + 1 if same else 1))
        return spans


@dataclass(frozen=True)
class Panel:
    """`name` is the stem of the file, when a figure is written on its own."""

    name: str
    drawing: Drawing
    caption: str

    @property
    def width(self) -> float:
        return max(self.drawing.width, text_width(self.caption))


@dataclass(frozen=True)
class Figure:
    """Panels side by side."""

    kind: ClassVar[str] = "figure"
    panels: Sequence[Panel]


Block: TypeAlias = Heading | Paragraph | Equations | Grid | Figure


@dataclass(frozen=True)
class Document:
    topic: str
    heading: TitleBlock
    blocks: list[Block] = field(default_factory=list)

    @property
    def panels(self) -> list[Panel]:
        return [panel for b in self.blocks if isinstance(b, Figure) for panel in b.panels]
