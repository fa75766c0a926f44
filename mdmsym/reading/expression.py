"""The reader of expressions: recursive descent, so that no user's text is ever run."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal

from mdmsym.algebra import ONE, PI, Scalar
from mdmsym.algebra.functions import cos, power, sin, tan
from mdmsym.model.units import NUMBER, Dimension
from mdmsym.reading import limits
from mdmsym.reading.scope import Scope
from mdmsym.reading.tokens import FUNCTIONS, ExpressionError, Token, tokenise
from mdmsym.reading.units import convert

_HALF = ONE / 2
_END = Token("end", "")
_DEGREES = ("deg", "degree", "degrees", "°")
_UNKNOWN_FUNCTIONS = {"log", "ln", "exp", "abs", "min", "max", "cot", "sec", "csc", "cbrt"} | {
    before + name + after
    for name in FUNCTIONS[1:]
    for before, after in (("a", ""), ("arc", ""), ("", "h"), ("", "d"))
}


@dataclass(frozen=True)
class Value:
    """A scalar and its dimension. That is None for a symbol, which could be anything.

    A `bare` value has met no unit, and is taken to be in the file's units.
    """

    scalar: Scalar
    dimension: Dimension | None = NUMBER
    bare: bool = True

    def times(self, other: Value) -> Value:
        dimension = None
        if self.dimension is not None and other.dimension is not None:
            dimension = Dimension(*map(sum, zip(self.dimension, other.dimension, strict=True)))
        return Value(self.scalar * other.scalar, dimension, self.bare and other.bare)

    def raised(self, exponent: Scalar) -> Value:
        scalar = 1 / self.scalar if exponent == -1 else power(self.scalar, exponent)
        if self.dimension is None:
            return Value(scalar, None, self.bare)
        powers = [n * exponent.fraction for n in self.dimension]
        if any(n.denominator != 1 for n in powers):
            raise ExpressionError("this root of a unit has no meaning")
        return Value(scalar, Dimension(*map(int, powers)), self.bare)

    def plus(self, other: Value) -> Value:
        measured = {v.dimension for v in (self, other) if not v.bare and v.dimension is not None}
        if len(measured) > 1:
            raise ExpressionError("quantities of different dimensions cannot be added")
        known = None not in (self.dimension, other.dimension)
        dimension = measured.pop() if measured else NUMBER if known else None
        return Value(self.scalar + other.scalar, dimension, self.bare and other.bare)


def read_expression(text: str, scope: Scope, thermal: bool = False) -> Value:
    """Raises `ArithmeticError`, with a message for the user."""
    if len(text) > limits.MAX_EXPRESSION_LENGTH:
        raise ExpressionError(f"longer than the limit of {limits.MAX_EXPRESSION_LENGTH} characters")
    parser = _Parser(list(tokenise(text, thermal)), scope)
    value = parser.sum()
    if parser.next != _END:
        raise ExpressionError(f'"{parser.next.text}" is out of place')
    return value


def read_number(number: Decimal) -> Scalar:
    if not number.is_finite():
        raise ExpressionError(f"{number} is not a finite number")
    if not number:
        return Scalar.of(0)
    if abs(number.adjusted()) > limits.MAX_MAGNITUDE:
        raise ExpressionError(f"a number is beyond the limit of 10^±{limits.MAX_MAGNITUDE}")
    if len(number.as_tuple().digits) > limits.MAX_DIGITS:
        raise ExpressionError(f"a number is beyond the limit of {limits.MAX_DIGITS} digits")
    return Scalar.of(number)


class _Parser:
    def __init__(self, tokens: list[Token], scope: Scope) -> None:
        self.tokens, self.scope = tokens[::-1], scope
        self.depth = 0

    @property
    def next(self) -> Token:
        return self.tokens[-1] if self.tokens else _END

    def take(self, *marks: str) -> str:
        """The next token's text, consumed, if it is one of these."""
        return self.tokens.pop().text if self.next.text in marks else ""

    def sum(self) -> Value:
        value = self.product()
        while self.next.text in ("+", "-"):
            value = value.plus(self.product())
        return value

    def product(self) -> Value:
        value = self.signed()
        divided = False
        while True:
            if operator := self.take("*", "/"):
                divided = operator == "/"
                value = self.divide(value) if divided else value.times(self.signed())
            elif self.take(*_DEGREES):
                value = value.times(Value(PI / 180))
            elif self.next.kind == "name" or self.next.text in ("(", "√"):
                if divided:
                    raise ExpressionError(
                        "a product after / is ambiguous, as in 1/2L; write 1/(2*L) or (1/2)*L"
                    )
                value = value.times(self.power())
            elif self.next.kind == "number":
                raise ExpressionError(f"an operator is missing before {self.next.text}")
            else:
                return value

    def divide(self, value: Value) -> Value:
        """3/4 in is three quarters of an inch, but 6 kN / 2 m is an intensity."""
        token = self.next
        if token.unit and value.bare and value.scalar.is_rational:
            self.tokens.pop()
            divisor = Value(read_number(Decimal(token.text))).raised(-ONE)
            return value.times(divisor).times(self.quantity(ONE, token, f"1 {_unit_of(token)}"))
        return value.times(self.signed().raised(-ONE))

    def signed(self) -> Value:
        self.depth += 1
        if self.depth > limits.MAX_NESTING:
            raise ExpressionError(f"nested beyond the limit of {limits.MAX_NESTING} levels")
        if sign := self.take("+", "-"):
            value = self.signed().times(Value(ONE if sign == "+" else -ONE))
        else:
            value = self.power()
        self.depth -= 1
        return value

    def power(self) -> Value:
        """In a name that splits, such as wL^2, the exponent belongs to the last symbol."""
        *before, base = self.atoms()
        if self.take("^"):
            exponent = self.signed()
            if not exponent.bare:
                raise ExpressionError("an exponent cannot have a unit")
            base = base.raised(exponent.scalar)
        return _product([*before, base])

    def atoms(self) -> list[Value]:
        token = self.tokens.pop() if self.tokens else _END
        if token.kind == "number":
            number = read_number(Decimal(token.text))
            return [self.quantity(number, token, token.written) if token.unit else Value(number)]
        if token.kind == "name":
            return self.named(token.text)
        if token.text == "√":
            if self.next.text in ("√", "+", "-"):
                raise ExpressionError("√ needs brackets round what follows")
            return [_product(self.atoms()).raised(_HALF)]
        if token.text == "(":
            value = self.sum()
            if not self.take(")"):
                raise ExpressionError("a bracket is not closed")
            return [value]
        raise ExpressionError(
            f'"{token.text}" is out of place' if token.text else "a number or a symbol is missing"
        )

    def named(self, name: str) -> list[Value]:
        if name == "pi":
            return [Value(PI)]
        if name.lower() in FUNCTIONS:
            if self.next.text != "(":
                raise ExpressionError(f"{name} needs brackets: {name.lower()}(...)")
            return [_apply(name.lower(), self.atoms()[0])]
        if name.lower() in _UNKNOWN_FUNCTIONS and self.next.text == "(":
            raise ExpressionError(
                f"{name} is not a function here; there are {', '.join(FUNCTIONS)}"
            )
        if len(name) > limits.MAX_NAME_LENGTH:
            raise ExpressionError(f"a name is beyond the limit of {limits.MAX_NAME_LENGTH} letters")
        dimensions = self.scope.dimensions
        return [
            Value(self.scope.symbol(part), dimensions.get(part), part not in dimensions)
            for part in self.scope.factors(name)
        ]

    def quantity(self, number: Scalar, token: Token, written: str) -> Value:
        assert token.unit is not None
        if self.scope.units is None and _unit_of(token) != "rad":
            raise ExpressionError(
                f'"{token.written}" has a unit, so the file needs units such as units = "kN-m"; '
                f"for a symbol, write {token.text}*{_unit_of(token)}"
            )
        factor, dimension = convert(token.unit, self.scope.units or "kN-m")
        value = number * Scalar.of(factor)
        if factor != 1:
            self.scope.conversions[written] = (value, dimension)
        return Value(value, dimension, bare=False)


def _product(values: list[Value]) -> Value:
    product, *others = values
    for other in others:
        product = product.times(other)
    return product


def _unit_of(token: Token) -> str:
    return token.written.removeprefix(token.text).strip()


def _apply(function: str, argument: Value) -> Value:
    if function == "sqrt":
        return argument.raised(_HALF)
    if argument.dimension not in (None, NUMBER):
        raise ExpressionError(f"{function} needs an angle")
    angle = argument.scalar
    if angle.is_rational and abs(angle.fraction) > 7 and argument.bare:
        raise ExpressionError(f"angles are in radians; for degrees, write {function}({angle}deg)")
    return Value({"sin": sin, "cos": cos, "tan": tan}[function](angle))
