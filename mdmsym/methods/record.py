"""A working as a record: a sequence of statements, steps and tables, for any output to spell."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import product
from typing import Literal, TypeAlias, TypeVar

from mdmsym.algebra import ONE, ZERO, Point, Scalar
from mdmsym.algebra.conditions import Choice
from mdmsym.algebra.transcendental import Shape
from mdmsym.formulas.statements import Say, Word
from mdmsym.formulas.steps import (
    Formula,
    Found,
    Given,
    Known,
    Leaf,
    Name,
    Proved,
    Step,
    Unknown,
    leaves,
    replaced,
)
from mdmsym.formulas.units import MOMENT, NUMBER, Dimension
from mdmsym.methods.sketches import Sketch
from mdmsym.model import End
from mdmsym.selfcheck.lines import in_numbers

T = TypeVar("T")

Detail: TypeAlias = Literal["brief", "standard", "full"]
"""How much of the working is shown.

`full` shows every step. `standard` shows the first of several like steps, and a table of the rest.
`brief` has the system of equations and the results.
"""


@dataclass(frozen=True)
class Section:
    title: Say
    level: int = 1
    is_boxed: bool = False


@dataclass(frozen=True)
class NewParagraph:
    """A break between two statements, which would otherwise share a paragraph."""


@dataclass(frozen=True)
class Relation:
    """An equation that is not yet solved, or a general formula. It `turns` if it is of moments.

    Each of its `solutions` gives a value to every unknown. The checks put them back into it.
    """

    left: Formula
    right: Formula
    turns: bool = False
    label: Say | None = None
    solutions: Sequence[Mapping[Name, Scalar]] = ()
    middle: Formula | None = None
    """A form that stands between the two sides, and equals both."""

    def tried(self, point: Point) -> Iterator[Step]:
        """A step for each solution: left − right in numbers, which should be zero."""
        sides = [self.right] if self.middle is None else [self.middle, self.right]
        for values, side in product(self.solutions, sides):
            formula = replaced(self.left - side, partial(_tried, point, values))
            yield Step(Name("residual"), formula, agrees_with=ZERO)


def _tried(point: Point, values: Mapping[Name, Scalar], leaf: Leaf) -> Formula:
    """A quantity in numbers. An unknown with no value yet must cancel, so any number will do."""
    value = values.get(leaf.name, ONE) if isinstance(leaf, Unknown) else leaf.value
    return Found(in_numbers(point, value))


@dataclass(frozen=True)
class Noted:
    """A line with a remark beside it, or with the arrow for a positive value and for a negative."""

    line: Known | Relation
    remark: Say | None = None
    arrows: str = ""
    in_small_units: bool = False
    """Whether a movement is given in millimetres or inches too."""


@dataclass(frozen=True)
class Function:
    """A function of the distance: a `shape` with its `proofs`, plus any `constants`."""

    name: Name
    shape: Shape
    proofs: Callable[[], list[Proved]]
    constants: Formula | None = None
    remark: Say | None = None


@dataclass(frozen=True)
class Integral:
    """An integral of the `factors` over EI, from `start` to `stop`. A haunch has no one `EI`."""

    result: Given
    factors: Sequence[Shape]
    EI: Scalar | None
    start: Scalar
    stop: Scalar
    is_an_energy: bool = False
    """Whether it is of one factor squared, over twice the stiffness."""
    element: Shape | None = None
    """The length of a curve for each unit of its coordinate, which may be an angle."""
    by_angle: bool = False


Line: TypeAlias = Known | Relation | Noted | Integral | Function


@dataclass(frozen=True)
class Lines:
    """Lines of working, or with `is_list` a list of results, several of which may share a line.

    `more_digits` are for numbers that will nearly cancel.
    """

    lines: Sequence[Line]
    is_list: bool = False
    more_digits: int = 0


@dataclass(frozen=True)
class InLetters:
    """A formula that is shown by its names alone."""

    formula: Formula


Cell: TypeAlias = Word | InLetters | None


@dataclass(frozen=True)
class Column:
    title: Cell
    dimension: Dimension = NUMBER
    group: Word = ""


@dataclass(frozen=True)
class TableRow:
    """A row of a table. A row about a check says whether it `passed`, and ends in the verdict."""

    label: Cell
    cells: Sequence[Cell]
    rule_below: bool = False
    passed: bool | None = None


@dataclass(frozen=True)
class Listing:
    """A table. Its sentences are `about`'s key with `.intro` and with `.caption`.

    If its rows are `independent`, they may be set in banks, or listed if their cells are long.
    """

    about: Say
    corner: Say
    columns: Sequence[Column]
    rows: Sequence[TableRow]
    independent: bool = False


@dataclass(frozen=True)
class System:
    """Linear equations, one for each row, which are shown as a matrix where that fits."""

    coefficients: Sequence[Sequence[Known]]
    unknowns: Sequence[Formula]
    right_side: Sequence[Known]
    equations: Sequence[Relation]
    more_digits: int = 0


@dataclass(frozen=True)
class Matrices:
    """Some matrices by their names, each as its rows. One that would not fit becomes a table."""

    by_name: Mapping[Name, Sequence[Sequence[Known]]]


@dataclass(frozen=True)
class Figures:
    """Figures, and an `intro` with a blank for their numbers. It is left out if they are."""

    intro: Say
    sketches: Sequence[Sketch]


@dataclass(frozen=True)
class WithFigure:
    """Statements and lines that stand beside a small figure."""

    sketch: Sketch
    items: Sequence[Item]


@dataclass(frozen=True)
class Proviso:
    """The conditions of some choices. `subject` says what rests on them."""

    subject: Say
    choices: Callable[[], Iterable[Choice]]


@dataclass(frozen=True)
class Once:
    """Working that several methods share. It is shown the first time that its `key` comes up."""

    key: Hashable
    items: Iterable[Item]


Item: TypeAlias = (
    Section
    | Say
    | NewParagraph
    | Lines
    | Listing
    | System
    | Matrices
    | Figures
    | WithFigure
    | Proviso
    | Once
)
Record: TypeAlias = Iterator[Item]


def shown_in_full(alike: Sequence[T], detail: Detail) -> Sequence[T]:
    """The steps, of several like ones, that are written out: all, the first, or none."""
    if detail == "brief":
        return []
    return alike if detail == "full" or len(alike) <= 2 else alike[:1]


def first_in_full(alike: Sequence[T], detail: Detail) -> Sequence[T]:
    """The steps that are `shown_in_full`, but with one example even in brief."""
    return shown_in_full(alike, detail) or alike[:1]


def with_the_rest_listed(steps: Sequence[Step], shown: Sequence[Step]) -> Record:
    """The working of the first steps, which are `shown`, and only the values of the others."""
    yield Lines(shown)
    yield Lines([step.restated for step in steps[len(shown) :]], is_list=True)


def end_row(
    label: Cell, cells: Mapping[End, Cell], columns: Sequence[End], rule_below: bool = False
) -> TableRow:
    return TableRow(label, [cells.get(end) for end in columns], rule_below)


def by_ends(about: Say, columns: Sequence[End], rows: Sequence[TableRow]) -> Listing:
    """A table with a column for each member end, grouped under the joints."""
    return Listing(about, Say("word.end"), [Column(end, group=end.near) for end in columns], rows)


def table_of_moments(about: Say, moments: Mapping[End, Step]) -> Listing:
    """A table of end moments, with a row for each member end."""
    rows = [TableRow(end, [step]) for end, step in moments.items()]
    return Listing(about, Say("word.end"), [Column(Name("M"), MOMENT)], rows, independent=True)


def record_of_end_moments(
    moments: Mapping[End, Step], detail: Detail, *, method: Say, others: Say, none: Say
) -> Record:
    """The end moments that need working, and then a table of all, or a word on the `others`."""
    steps = [step for step in moments.values() if any(leaves(step.formula))]
    if not steps:
        yield from [none] if moments else []
        return
    shown = first_in_full(steps, detail)
    yield from (method, Lines(shown))
    if len(shown) < len(steps):
        yield table_of_moments(Say("statics.final"), moments)
    elif len(steps) < len(moments):
        yield others
