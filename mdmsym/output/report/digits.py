"""How many digits the numbers in a line need, for a calculator to give its printed result."""

from collections.abc import Callable, Sequence
from fractions import Fraction

from mdmsym.algebra import ZERO, Scalar
from mdmsym.algebra.decimals import as_fraction, magnitude, symbolic_part
from mdmsym.formulas.arithmetic import Arithmetic
from mdmsym.formulas.steps import Known, Step
from mdmsym.output.notation import Notation
from mdmsym.output.notation.numbers import letter
from mdmsym.output.typesetting.maths.calculator import Value, evaluate
from mdmsym.output.typesetting.maths.nodes import Node

_MOST_EXTRA_DIGITS = 8
_NOISE = 1e-9


class Digits:
    """The digits that a line's numbers need, for it to come to its result.

    Each line is read back as it would be printed, with the frame's values for its symbols.
    """

    def __init__(self, notation: Notation) -> None:
        self.notation, self.point = notation, notation.frame.point
        self._names: dict[Node, Value] = {
            letter(name): as_fraction(self.point.number(value))
            for name, value in self.point.values.items()
        }

    def extra_for(self, step: Step, inputs: Sequence[Known], numbers: Callable[[], Node]) -> int:
        """The extra digits that a step needs.

        `numbers` spells the middle of the line. It may be out by one in the last digit.
        """
        errors = []
        try:
            result = self.notation.styled(self.notation.value_of(step), step.style)
            printed, allowed = evaluate(result, self._names), self._last_digit(step, inputs)
            for more in range(_MOST_EXTRA_DIGITS + 1):
                with self.notation.forms.with_more_digits(more):
                    errors.append(self._error(numbers(), printed))
                if errors[-1] <= float(allowed):
                    return more
        except KeyError:  # It holds a sway, or a name for a part of a closed form.
            return 0
        return next(more for more, error in enumerate(errors) if error <= 2 * min(errors))

    def left_over(self, numbers: Node) -> Scalar:
        """What a calculator makes of some rounded numbers that should add up to zero."""
        try:
            left = float(evaluate(numbers, {}))
        except (KeyError, ArithmeticError, ValueError):  # They hold a symbol.
            return ZERO
        return Scalar.of(Fraction(f"{left:.1g}")) if abs(left) > _NOISE else ZERO

    def _error(self, numbers: Node, printed: Value) -> float:
        try:
            return abs(float(evaluate(numbers, self._names) - printed))
        except (ArithmeticError, ValueError):  # With so few digits, a difference was lost.
            return float("inf")

    def _last_digit(self, step: Step, inputs: Sequence[Known]) -> Fraction:
        digits, style = self.notation.forms.digits, step.style
        if isinstance(style, Arithmetic) and style.places is not None:
            return abs(as_fraction(self.point.number(style.last_digit)))
        value = step.value or max((x.value for x in inputs), key=lambda x: abs(self.point.value(x)))
        size = abs(as_fraction(self.point.number(value)))
        if (unit := symbolic_part(value)) is None:
            return size / Fraction(10) ** digits  # Unlike terms have no one last digit.
        scale = abs(as_fraction(self.point.number(unit))) or 1
        return scale * Fraction(10) ** min(0, magnitude(size / scale) + 1 - digits)
