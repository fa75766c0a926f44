"""Formulas over named quantities. A step's value is its own formula, evaluated.

Python's operators build a formula, so `w * L**2 / 12` is both the line that a sheet prints and
the number that the method goes on with. The two cannot disagree.

Moments and rotations are clockwise here. `in_convention` rewrites a formula for a reader who
takes them anticlockwise.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from math import prod
from typing import Any, Literal, TypeAlias, assert_never

from mdmsym.algebra import ONE, ZERO, Point, Scalar, sqrt, total
from mdmsym.algebra.point import NUMBERS
from mdmsym.formulas.arithmetic import Arithmetic
from mdmsym.formulas.units import NUMBER, Dimension
from mdmsym.greek import LETTERS

Subscript: TypeAlias = str | int | tuple[str, str]
"""A joint or a word, a number, or a member end."""

Style: TypeAlias = Literal["datum", "result", "exact"] | Arithmetic
"""How a value is printed: as the user gave it, to the sheet's digits, as a fraction, or with the
decimal places of a table."""


def style_of(arithmetic: Arithmetic) -> Style:
    return "result" if arithmetic.places is None else arithmetic


@dataclass(frozen=True, init=False)
class Name:
    """A symbol on a sheet, such as M with the subscript AB."""

    stem: str
    subscripts: tuple[Subscript, ...]

    def __init__(self, stem: str, *subscripts: Subscript) -> None:
        object.__setattr__(self, "stem", stem)
        object.__setattr__(self, "subscripts", subscripts)

    @staticmethod
    def of_a_symbol(symbol: str) -> Name:
        """The name of a symbol as it is typed. That of a Greek letter is the letter itself."""
        return Name(LETTERS.get(symbol, symbol))

    @staticmethod
    def numbered(stem: str, index: int, count: int) -> Name:
        """The name R for the only one of its kind, or R₁, R₂, … for several."""
        return Name(stem, index + 1) if count > 1 else Name(stem)


class OwnSymbol(Name):
    """One of the frame's own symbols as a name, when it is being solved for."""


class _Operators:
    """Arithmetic on formulas. Each sign stays in front of its term, so that no `+ −` can arise."""

    @property
    def _formula(self: Any) -> Formula:
        return self  # type: ignore[no-any-return]

    def __add__(self, other: Formula | int) -> Formula:
        return add([self._formula, _as_formula(other)])

    def __radd__(self, other: int) -> Formula:
        return _as_formula(other) + self._formula

    def __sub__(self, other: Formula | int) -> Formula:
        return self + -_as_formula(other)

    def __rsub__(self, other: int) -> Formula:
        return _as_formula(other) - self._formula

    def __neg__(self) -> Formula:
        formula = self._formula
        if isinstance(formula, Negative):
            return formula.operand
        if isinstance(formula, Sum):
            return Sum(tuple(-term for term in formula.terms))
        return Negative(formula)

    def __mul__(self, other: Formula | int) -> Formula:
        return multiply([self._formula, _as_formula(other)])

    def __rmul__(self, other: int) -> Formula:
        return _as_formula(other) * self._formula

    def __truediv__(self, other: Formula | int) -> Formula:
        (sign, above), (other_sign, below) = _signed(self._formula), _signed(_as_formula(other))
        is_whole = _is_one(below) or _is_nothing(above)
        return with_sign(sign * other_sign, above if is_whole else Quotient(above, below))

    def __pow__(self, exponent: int) -> Formula:
        return self._formula if exponent == 1 else Power(self._formula, exponent)

    @cached_property
    def value(self) -> Scalar:
        return evaluate(self._formula, lambda quantity: quantity.value)


@dataclass(frozen=True, eq=False)
class Constant(_Operators):
    """A number that belongs to the formula, such as 12 or ¾."""

    number: Fraction


@dataclass(frozen=True, eq=False)
class Given(_Operators):
    """A value that is printed with no formula: a `Datum`, a `Result` or a `Found`.

    It `turns` if its sign follows the convention, clockwise or anticlockwise.
    """

    given: Scalar
    name: Name | None = None
    dimension: Dimension = NUMBER
    turns: bool = False
    style: Style = "result"

    def __post_init__(self) -> None:
        if type(self) is Given:
            raise TypeError("say where the value comes from: it is a Datum, a Result or a Found")

    @cached_property
    def value(self) -> Scalar:
        return self.given


@dataclass(frozen=True, eq=False)
class Datum(Given):
    """A value from the frame, its geometry or the request. It needs no check."""

    style: Style = "datum"


@dataclass(frozen=True, eq=False, kw_only=True)
class Checked:
    """The checks that a value of the working carries, for `selfcheck/lines.py` to make.

    It `agrees_with` a value that was found another way, to `within` so much. Its `ties` are sums
    that must come to zero, such as a table's column less its total. They are worked with moments
    and rotations anticlockwise, so that a value which fails to turn is found out too.
    """

    agrees_with: Scalar | None = None
    within: Scalar = ZERO
    ties: Sequence[Formula] = field(default=(), repr=False)


@dataclass(frozen=True, eq=False)
class Found(Given, Checked):
    """A value that the working itself found. Printing it fails a check, unless it is tied down.

    It is tied down if it agrees with something, if it stands in a step's formula or in a tie, or
    if it `repeats` another quantity. It `flows_on` if it is the very value, with no arithmetic
    between, that the method takes on to its checked end moments.
    """

    repeats: Known | None = field(default=None, kw_only=True, repr=False)
    flows_on: bool = field(default=False, kw_only=True)


@dataclass(frozen=True)
class Proved:
    """What the self-check finds that a result should be, at the frame's values.

    An error is measured against `scale`. If it `turns`, the value is clockwise. `doubt` is the
    worst residual of what the proof rests on, such as equilibrium. A formula in the distance along
    a member should have this value at `x`. `place` names the joint or the member in a message.
    """

    value: Decimal
    scale: Decimal
    turns: bool = False
    doubt: float = 0.0
    x: Decimal | None = None
    place: Any = None

    @property
    def size(self) -> Proved:
        """The same for the value without its sign."""
        return replace(self, value=abs(self.value), turns=False)

    def doubted(self, residual: Decimal | float) -> Proved:
        return replace(self, doubt=max(self.doubt, abs(float(residual))))

    def error(self, written: Decimal, rounding: Decimal = Decimal(0), sense: int = 1) -> float:
        """How far a value is out, beyond its `rounding`. `sense` is −1 if it is anticlockwise."""
        gap = abs(written - self.value * (sense if self.turns else 1)) - rounding
        return max(float(gap / self.scale), self.doubt)


Proof: TypeAlias = Callable[[], Proved]


@dataclass(frozen=True, eq=False)
class Result(Given):
    """An exact answer. Wherever it is printed, it is read back and compared with its `proof`."""

    proof: Proof = field(kw_only=True)


@dataclass(frozen=True, eq=False)
class Step(_Operators, Checked):
    """One line of working: name = formula = numbers = value.

    If its `style` is the arithmetic of a table, the value is rounded as it is there. A step that
    nothing later depends on says what it `agrees_with`, so that a slip in it cannot go unseen.
    """

    name: Name
    formula: Formula
    dimension: Dimension = NUMBER
    turns: bool = False
    style: Style = "result"

    @cached_property
    def value(self) -> Scalar:
        value = shorter_of(self.formula.value, self.agrees_with)
        return self.style.round(value) if isinstance(self.style, Arithmetic) else value

    @property
    def restated(self) -> Found:
        """Its name and its value, without the working."""
        return Found(self.value, self.name, self.dimension, self.turns, self.style, repeats=self)


@dataclass(frozen=True, eq=False)
class Unknown(_Operators):
    """A name with no value yet."""

    name: Name
    dimension: Dimension = NUMBER
    turns: bool = False

    @cached_property
    def value(self) -> Scalar:
        raise ValueError(f"{self.name} has no value yet")

    def found(self, formula: Formula, agrees_with: Scalar | None = None) -> Step:
        return Step(self.name, formula, self.dimension, self.turns, agrees_with=agrees_with)

    def given(self, value: Scalar, style: Style = "result", **checks: Any) -> Found:
        return Found(value, self.name, self.dimension, self.turns, style, **checks)


@dataclass(frozen=True, eq=False)
class Sum(_Operators):
    terms: tuple[Formula, ...]


@dataclass(frozen=True, eq=False)
class Negative(_Operators):
    operand: Formula


@dataclass(frozen=True, eq=False)
class Product(_Operators):
    factors: tuple[Formula, ...]


@dataclass(frozen=True, eq=False)
class Quotient(_Operators):
    above: Formula
    below: Formula


@dataclass(frozen=True, eq=False)
class Power(_Operators):
    base: Formula
    exponent: int


@dataclass(frozen=True, eq=False)
class SquareRoot(_Operators):
    """A square root. `point` gives the sign of any factor that comes out of it."""

    radicand: Formula
    point: Point


Known: TypeAlias = Given | Step
Leaf: TypeAlias = Given | Step | Unknown
Formula: TypeAlias = Constant | Leaf | Sum | Negative | Product | Quotient | Power | SquareRoot

NOTHING = Sum(())


def shorter_of(value: Scalar, other: Scalar | None) -> Scalar:
    """The shorter closed form of a value, if the `other` is equal to it.

    A root in a denominator can give one value two closed forms, of very different lengths.
    """
    return other if other is not None and other.size < value.size and other == value else value


def add(terms: Iterable[Formula]) -> Formula:
    flat = [x for term in terms for x in (term.terms if isinstance(term, Sum) else (term,))]
    return flat[0] if len(flat) == 1 else Sum(tuple(flat))


def add_nonzero(terms: Iterable[Formula]) -> Formula:
    return add(term for term in terms if term.value)


def multiply(factors: Iterable[Formula]) -> Formula:
    sign = 1
    flat: list[Formula] = []
    for factor in factors:
        own_sign, size = _signed(factor)
        if _is_nothing(size):
            return NOTHING
        sign *= own_sign
        flat += size.factors if isinstance(size, Product) else [size]
    kept = [factor for factor in flat if not _is_one(factor)] or [Constant(Fraction(1))]
    return with_sign(sign, kept[0] if len(kept) == 1 else Product(tuple(kept)))


def with_sign(sign: int, formula: Formula) -> Formula:
    return -formula if sign < 0 else formula


def looks_negative(value: Scalar) -> bool:
    """Whether a value is printed with a minus sign in front."""
    if not value.symbols:
        return NUMBERS.sign(value) < 0
    return all(coefficient.num < 0 for coefficient, _ in value.terms())


def number(value: Scalar | Known, style: Style = "result") -> Formula:
    """A value with no name, such as a lever arm, with its sign in front.

    It is for use in a formula, whose check then covers it.
    """
    source, value = (None, value) if isinstance(value, Scalar) else (value, value.value)
    if not value:
        return NOTHING
    sign, size = (-1, -value) if looks_negative(value) else (1, value)
    return with_sign(
        sign, Datum(size) if style == "datum" else Found(size, style=style, repeats=source)
    )


def datum(value: Scalar) -> Formula:
    return number(value, "datum")


def factor(value: Scalar, style: Style = "result") -> Formula:
    """A `number` to multiply by. A factor of 1 is not written."""
    if value in (1, -1):
        return with_sign(1 if value == 1 else -1, Constant(Fraction(1)))
    return number(value, style)


def evaluate(formula: Formula, value_of: Callable[[Leaf], Scalar]) -> Scalar:
    match formula:
        case Constant(fraction):
            return Scalar.of(fraction)
        case Given() | Step() | Unknown():
            return value_of(formula)
        case Sum(terms):
            return total(evaluate(term, value_of) for term in terms) if terms else ZERO
        case Negative(operand):
            return -evaluate(operand, value_of)
        case Product(factors):
            return prod((evaluate(x, value_of) for x in factors), start=ONE)
        case Quotient(above, below):
            return evaluate(above, value_of) / evaluate(below, value_of)
        case Power(base, exponent):
            return evaluate(base, value_of) ** exponent
        case SquareRoot(radicand, point):
            return sqrt(evaluate(radicand, value_of), point)
        case _:
            assert_never(formula)


def replaced(formula: Formula, change: Callable[[Leaf], Formula]) -> Formula:
    """The formula with each of its quantities changed, and its signs tidied again."""
    match formula:
        case Constant():
            return formula
        case Given() | Step() | Unknown():
            return change(formula)
        case Sum(terms):
            return add(replaced(term, change) for term in terms)
        case Negative(operand):
            return -replaced(operand, change)
        case Product(factors):
            return multiply(replaced(x, change) for x in factors)
        case Quotient(above, below):
            return replaced(above, change) / replaced(below, change)
        case Power(base, exponent):
            return replaced(base, change) ** exponent
        case SquareRoot(radicand, point):
            return SquareRoot(replaced(radicand, change), point)
        case _:
            assert_never(formula)


def leaves(formula: Formula) -> Iterator[Leaf]:
    """The quantities in a formula, from left to right."""
    match formula:
        case Given() | Step() | Unknown():
            yield formula
        case Sum(parts) | Product(parts):
            for part in parts:
                yield from leaves(part)
        case Quotient(above, below):
            yield from (*leaves(above), *leaves(below))
        case Negative(part) | Power(part) | SquareRoot(part):
            yield from leaves(part)


def in_convention(formula: Formula, sense: int) -> Formula:
    """The same formula in moments and rotations that are anticlockwise, if `sense` is −1."""

    def reversed_(leaf: Leaf) -> Formula:
        if not leaf.turns:
            return leaf
        if isinstance(leaf, Unknown):
            return -leaf
        return -Found(-leaf.value, leaf.name, leaf.dimension, style=leaf.style, repeats=leaf)

    return formula if sense > 0 else replaced(formula, reversed_)


def _as_formula(operand: Formula | int) -> Formula:
    if not isinstance(operand, int):
        return operand
    return with_sign(operand, Constant(Fraction(abs(operand)))) if operand else NOTHING


def _signed(formula: Formula) -> tuple[int, Formula]:
    """A formula's sign and its size. A sum is negative if every one of its terms is."""
    terms = formula.terms if isinstance(formula, Sum) else (formula,)
    if terms and all(isinstance(term, Negative) for term in terms):
        return -1, -formula
    return 1, formula


def _is_one(formula: Formula) -> bool:
    return isinstance(formula, Constant) and formula.number == 1


def _is_nothing(formula: Formula) -> bool:
    return isinstance(formula, Sum) and not formula.terms
