"""How one frame's quantities are written: names, signs, units, and the number beside a formula."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from mdmsym.algebra import ONE, Scalar
from mdmsym.algebra.conics import ConicShape
from mdmsym.algebra.decimals import as_fraction
from mdmsym.algebra.transcendental import Shape
from mdmsym.formulas.arithmetic import Arithmetic
from mdmsym.formulas.steps import Known, Name, OwnSymbol, Proved, Result, Style, Subscript
from mdmsym.formulas.units import DEGREES, Dimension
from mdmsym.greek import LETTERS
from mdmsym.model import End, Frame
from mdmsym.model.frame import Convention, sign_of
from mdmsym.model.unknowns import distance_name
from mdmsym.output.notation.forms import Forms
from mdmsym.output.notation.numbers import fixed
from mdmsym.output.notation.numbers import letter as own_letter
from mdmsym.output.notation.sentences import Sentences
from mdmsym.output.typesetting.maths.measure import width
from mdmsym.output.typesetting.maths.nodes import (
    NOUGHT,
    THIN,
    Letter,
    Node,
    Number,
    Sign,
    Word,
    bracket_sum,
    row,
    with_sign,
)
from mdmsym.selfcheck.checks import EXACT, Outcome
from mdmsym.selfcheck.lines import check_worked_lines

_LONGEST_LABEL = 24
_LONGEST_GIVEN_LABEL = 45
_LONGEST_FRACTION = 60
"""The most characters in a fraction that is printed before its decimal."""
_SMALL_UNITS = {"m": (1000, "mm"), "cm": (10, "mm"), "ft": (12, "in")}
_INDICES = frozenset({"i", "j", "ii", "ij", "ji", "jj", "k", "jk", "kj", "j0", "x", "y"})
_OUR_LETTERS = frozenset("nQRSTUWλφψ")
"""The letters that a sheet uses with no subscript. It adds a prime if the frame uses them too."""


class Notation:
    """The way that one report writes its quantities. It keeps them all, for `outcomes` to check.

    `exact` prints a fraction before each decimal, where it is short enough to read. `distance` is
    the symbol for the distance along a member, if it is not the frame's usual one.
    """

    def __init__(
        self,
        frame: Frame,
        convention: Convention | None = None,
        digits: int = 4,
        exact: bool = False,
        templates: Path | None = None,
        distance: str | None = None,
    ) -> None:
        self.frame, self.exact = frame, exact
        self.convention = convention or frame.convention
        self.sign = sign_of(self.convention)
        self.forms = Forms(frame, digits, convention)
        self.proofreader = self.forms.proofreader
        self.quoted: list[Known] = []
        """Each quantity that has been written on a line, in a table or in a sentence."""
        self.sentences = Sentences(templates)
        self.distance = self.proofreader.distance = distance or distance_name(frame)
        self._joiner = "" if all(len(joint) == 1 for joint in frame.joints) else "–"
        self._taken = _OUR_LETTERS & {LETTERS.get(name, name) for name in frame.point.values}

    def value_of(self, quantity: Known) -> Scalar:
        """A quantity's value in the reader's convention."""
        return quantity.value * self.sign if quantity.turns else quantity.value

    def name(self, end: End) -> str:
        return (
            f"{end.near}{self._joiner}{end.far}" if end.far else self.sentences.get("word.spring")
        )

    def symbol(self, name: Name) -> Node:
        if isinstance(name, OwnSymbol):
            return own_letter(name.stem)
        if name.stem.startswith("∂"):
            above, below = name.stem.replace("∂", "").split("/")
            return row(Sign("∂"), Letter(above)) / row(
                Sign("∂"), self.symbol(Name(below, *name.subscripts))
            )
        stem = name.stem.removeprefix("Σ")
        marked = f"{stem}′" if stem in self._taken and not name.subscripts else stem
        letter = Letter(marked, self._subscript(name.subscripts))
        return letter if stem == name.stem else row(Sign("Σ"), letter)

    def _subscript(self, parts: tuple[Subscript, ...]) -> Node | None:
        if len(parts) == 1 and isinstance(parts[0], int):
            return Number(str(parts[0]))
        if len(parts) == 1 and parts[0] in _INDICES and parts[0] not in self.frame.joints:
            return Letter(str(parts[0]))
        texts = [self.name(End(*x)) if isinstance(x, tuple) else str(x) for x in parts]
        return Word(",".join(texts)) if texts else None

    def at_end(self, stem: str, end: End) -> Node:
        return self.symbol(Name(stem, end))

    def unit(self, dimension: Dimension) -> str:
        return dimension.unit(self.frame.units)

    def in_units(self, dimension: Dimension) -> str:
        """The unit for a heading, as " (kN·m)", or nothing if the results are not plain numbers."""
        unit = self.unit(dimension)
        return f" ({unit})" if unit and self.forms.is_numeric else ""

    def with_unit(self, printed: Node, value: Scalar, dimension: Dimension) -> Node:
        if dimension is DEGREES:
            return row(bracket_sum(printed), Word(self.unit(dimension)))
        if value.symbols or not value or not self.unit(dimension):
            return printed
        return row(bracket_sum(printed), THIN, Word(self.unit(dimension)))

    def styled(self, value: Scalar, style: Style) -> Node:
        if isinstance(style, Arithmetic):
            return self._worked(value, style)
        if style == "datum":
            return self.forms.plain(value) if value else NOUGHT
        return self.forms(value, exact=style == "exact")

    def _worked(self, value: Scalar, arithmetic: Arithmetic) -> Node:
        """A number from a hand calculation, with all of its places."""
        if arithmetic.places is None:
            return self.forms(value, exact=True)
        if not value:
            return NOUGHT
        number = fixed(as_fraction(value / arithmetic.unit), arithmetic.places)
        printed = self.forms.times(number, arithmetic.unit)
        return self.proofreader.spelled(printed, arithmetic.round(value), self.forms.digits)

    def stated(self, quantity: Known, signed: bool = False) -> Node:
        """A quantity's value in the reader's convention. If `signed`, a plus sign is written."""
        value = self.value_of(quantity)
        printed = self.styled(value, quantity.style)
        return self._reported(with_sign(printed) if signed else printed, value, quantity)

    def _reported(
        self, printed: Node, value: Scalar, quantity: Known, is_a_size: bool = False
    ) -> Node:
        self.quoted.append(quantity)
        if isinstance(quantity, Result):
            proof, digits = quantity.proof, self.forms.digits
            self.proofreader.reported(printed, value, digits, lambda: [proof()], is_a_size)
        return printed

    def variable_of(self, shape: Shape) -> str:
        """The symbol that a function is written in: the distance, or the angle round a circle."""
        return shape.variable if isinstance(shape, ConicShape) else self.distance

    def function(self, written: Node, shape: Shape, proofs: Callable[[], list[Proved]]) -> Node:
        """Note that `written` is a function of the distance, to be read at each proof's place."""
        value = shape(Scalar.symbol(self.variable_of(shape)))
        return self.proofreader.reported(written, value, self.forms.digits, proofs)

    def outcomes(self, tolerance: float = EXACT.residual) -> list[Outcome]:
        """The checks of all that has been written: each worked line, and each value as it reads."""
        lines = check_worked_lines(self.quoted, self.frame.point)
        return [Outcome(lines), Outcome(self.proofreader.check(tolerance))]

    def results(self, quantity: Known) -> list[Node]:
        """The closed form, and beside it the number, where [values] gives one."""
        value, style = self.value_of(quantity), quantity.style
        parts = [self.styled(value, style)]
        if style == "result" and self.exact and value.exact and self._is_a_short_fraction(value):
            parts.insert(0, self.forms(value, exact=True))
        if style == "result" and not value.symbols:
            parts.append(self.forms.decimal(value))
        elif style != "datum" and value.symbols & self.frame.values.keys():
            value = self.frame.at_values(value)
            parts.append(self.forms.decimal(value))
        if quantity.turns and not value.symbols:
            parts = list(map(with_sign, parts))
        *before, last = dict.fromkeys(self._reported(x, value, quantity) for x in parts)
        return [*before, self.with_unit(last, value, quantity.dimension)]

    def arrow(self, quantity: Known, arrows: str) -> str:
        """The first of two arrows if a value is positive, or the second if it is negative.

        There is none for a zero, or for a value whose sign depends on a symbol.
        """
        value, point = quantity.value, self.frame.point
        if not arrows or not value.symbols <= self.frame.values.keys() or not point.sign(value):
            return ""
        arrow = arrows[point.sign(value) < 0]
        shown = self.forms.plain(ONE * (1, -1)[arrows.index(arrow)])
        self.proofreader.spelled(shown, point.abs(value) / value, self.forms.digits)
        return arrow

    def in_small_units(self, movement: Result) -> list[Node]:
        """A movement in millimetres or inches, if it is a number in some larger unit."""
        value, unit = self.frame.at_values(movement.value), self.unit(movement.dimension)
        if unit not in _SMALL_UNITS or value.symbols or not value:
            return []
        times, small = _SMALL_UNITS[unit]

        def proof() -> Proved:
            proved = movement.proof()
            return replace(proved, value=proved.value * times, scale=proved.scale * times)

        printed = self._reported(
            self.forms.decimal(value * times), value * times, replace(movement, proof=proof)
        )
        return [row(printed, THIN, Word(small))]

    def _is_a_short_fraction(self, value: Scalar) -> bool:
        """The count of its terms comes first, because spelling a long value takes time."""
        is_short = self.forms.is_numeric and value.size < _LONGEST_FRACTION / 2
        return is_short and len(str(value)) < _LONGEST_FRACTION

    def size(self, value: Scalar, dimension: Dimension) -> Node:
        """The magnitude of something given, for a figure."""
        value = self.frame.point.abs(value)
        printed = self.with_unit(self.forms.plain(value), value, dimension)
        if width(printed) < _LONGEST_GIVEN_LABEL:
            return printed
        return Word(self.sentences.get("word.see_text"))

    def label(self, result: Result, signed: bool = False) -> Node | None:
        """A result for a figure, or None if it is too long. Unless `signed`, it has no sign."""
        shown = result.value if signed else self.frame.point.abs(result.value)
        if (printed := self.forms.if_short(shown, _LONGEST_LABEL)) is None:
            return None
        printed = with_sign(printed) if signed else printed
        return self._reported(printed, shown, result, is_a_size=not signed)
