"""A step as it is printed: its formula in letters, the same in numbers, and its value."""

from collections.abc import Callable
from dataclasses import replace
from typing import assert_never

from mdmsym.formulas.steps import (
    Constant,
    Formula,
    Given,
    Known,
    Leaf,
    Negative,
    Power,
    Product,
    Quotient,
    SquareRoot,
    Step,
    Sum,
    Unknown,
    in_convention,
    leaves,
    with_sign,
)
from mdmsym.output.notation import Notation
from mdmsym.output.report.digits import Digits
from mdmsym.output.typesetting.maths import nodes
from mdmsym.output.typesetting.maths.nodes import NOUGHT, UNITY, Brackets, Node

_MOST_TERMS_SUBSTITUTED = 6
"""A closed form that is longer than this stays under its name in the middle of a line."""


def formula_node(formula: Formula, leaf_node: Callable[[Leaf], Node]) -> Node:
    def spell(part: Formula) -> Node:
        return formula_node(part, leaf_node)

    match formula:
        case Constant(number):
            whole = nodes.node(number.numerator)
            return whole if number.denominator == 1 else whole / number.denominator
        case Given() | Step() | Unknown():
            return leaf_node(formula)
        case Sum(terms):
            return nodes.add(map(spell, terms), keep_zeros=True)
        case Negative(operand):
            if nodes.split_sign(inner := spell(operand))[0]:
                inner = formula_node(
                    operand, lambda leaf: _if_negative_in_brackets(leaf_node(leaf))
                )
            return -_if_negative_in_brackets(inner)
        case Product(factors):
            # A load or a length of 1 is still written out.
            return nodes.multiply(
                nodes.operand(x) if x == UNITY else x for x in map(spell, factors)
            )
        case Quotient(above, below):
            return spell(above) / spell(below)
        case Power(base, exponent):
            return spell(base) ** exponent
        case SquareRoot(radicand):
            return nodes.Root(spell(radicand))
        case _:
            assert_never(formula)


def _if_negative_in_brackets(node: Node) -> Node:
    """A negative value in brackets, so that both minus signs are seen in −(−5) × 3."""
    return Brackets(node) if nodes.split_sign(node)[0] else node


class LinePrinter:
    def __init__(self, notation: Notation) -> None:
        self.notation, self.forms = notation, notation.forms
        self._digits = Digits(notation)

    def as_read(self, formula: Formula, turns: bool) -> Formula:
        """The formula of the reader's convention, for a result that `turns` or does not."""
        sign = self.notation.sign
        return with_sign(sign if turns else 1, in_convention(formula, sign))

    def in_letters(self, formula: Formula) -> Node:
        """Each quantity that has a name by its name, and any other by its value."""

        def leaf_node(leaf: Leaf) -> Node:
            if isinstance(leaf, Unknown) or leaf.name is not None:
                assert leaf.name is not None
                return self.notation.symbol(leaf.name)
            return self.notation.styled(leaf.value, leaf.style)

        return formula_node(formula, leaf_node)

    def in_numbers(self, formula: Formula) -> Node:
        """Each quantity by its value, unless it is unknown or its closed form is long."""

        def leaf_node(leaf: Leaf) -> Node:
            if isinstance(leaf, Unknown) or (leaf.name is not None and not self._is_short(leaf)):
                assert leaf.name is not None
                return self.notation.symbol(leaf.name)
            return self.notation.styled(leaf.value, leaf.style)

        return formula_node(formula, leaf_node)

    def _is_short(self, quantity: Known) -> bool:
        return self.forms.are_short([quantity.value], _MOST_TERMS_SUBSTITUTED)

    def parts_of(self, quantity: Known) -> list[Node]:
        """What stands after the name: any working, and then the value with its unit."""
        value = self.notation.value_of(quantity)
        result = self.notation.results(quantity)
        if isinstance(quantity, Given):
            return result
        formula = self.as_read(quantity.formula, quantity.turns)
        inputs = [leaf for leaf in leaves(formula) if not isinstance(leaf, Unknown)]
        is_one_quantity = isinstance(formula, Given | Step) or isinstance(-formula, Given | Step)
        is_substituted = not is_one_quantity and all(map(self._is_worth_substituting, inputs))
        more_digits, working = 0, []
        if inputs and is_substituted and all(map(self._is_short, inputs)):
            more_digits = self._digits.extra_for(quantity, inputs, lambda: self.in_numbers(formula))
        with self.forms.with_more_digits(more_digits):
            if any(leaf.name is not None for leaf in inputs):
                working.append(self.in_letters(formula))
            if inputs and is_substituted:
                working.append(self.in_numbers(formula))
                self._note_for_proofreading(working[-1], quantity, inputs)
                if result == [NOUGHT] and (left := self._digits.left_over(working[-1])):
                    result = [nodes.row(self.forms(left), nodes.Sign("≈"), NOUGHT)]
        repeats = (self.notation.symbol(quantity.name), self.notation.styled(value, quantity.style))
        return [*(part for part in working if part not in (*repeats, NOUGHT)), *result]

    def _note_for_proofreading(self, numbers: Node, step: Step, inputs: list[Known]) -> None:
        """The middle of a line must come to the line's result, before that is rounded."""
        value = self.notation.value_of(replace(step, style="result"))
        symbols = frozenset().union(*(each.value.symbols for each in inputs))
        self.notation.proofreader.spelled(numbers, value, self.forms.digits, symbols)

    def _is_worth_substituting(self, quantity: Known) -> bool:
        return quantity.name is None or self._is_short(quantity)
