"""Every printed "formula = numbers = result" is worked again from the digits on the page."""

import re
from fractions import Fraction

import pytest
from printed import names_at_point
from random_frames import determinate, solvable, with_symbolic_loads
from running import calculation_of

from mdmsym.output.typesetting.document import Beside, Equations
from mdmsym.output.typesetting.maths.calculator import evaluate
from mdmsym.output.typesetting.maths.nodes import GAP, MINUS, PLUS, THIN, Row, Sign, Word
from mdmsym.output.typesetting.render.plain import plain
from mdmsym.tasks import actions

METHODS = ["cross", "wiesinger-lee", "slope-deflection", "force"]


def equations_in(blocks):
    for block in blocks:
        if isinstance(block, Beside):
            yield from equations_in(block.blocks)
        elif isinstance(block, Equations):
            yield from (each for each in block.equations if not each.label)


def without_unit_or_arrow(node):
    if isinstance(node, Row) and len(node.items) == 3:
        value, space, after = node.items
        if space == Sign("≈"):
            return after
        if space == GAP or (space == THIN and isinstance(after, Word)):
            return without_unit_or_arrow(value)
    return node


def last_digit(result, names):
    """One unit of the last digit that is printed in each of its terms, at the frame's values.

    A term with no decimal point is exact, or as good as four digits.
    """
    is_a_sum = isinstance(result, Row) and result.kind == "sum"
    terms = [x for x in result.items if x not in (PLUS, MINUS)] if is_a_sum else [result]
    allowed = 0
    for term in terms:
        size = abs(evaluate(term, names))
        decimal = re.search(r"\d+\.(\d+)", plain(term))
        if not decimal:
            allowed += size / 1000
        elif Fraction(decimal[0]):
            allowed += size / Fraction(decimal[0]) / 10 ** len(decimal[1])
    return allowed


def worked_again(calculation):
    """(the line, the value of its numbers, the value of its result, the tolerance)"""
    names = names_at_point(calculation.frame)
    for equation in equations_in(actions.sheet_document(calculation).value.blocks):
        steps = list(map(without_unit_or_arrow, equation.steps))
        if len(steps) < 2:
            continue
        try:
            numbers, result = (evaluate(step, names) for step in steps[-2:])
        except KeyError:
            continue  # It names another quantity, as V_BA = V_AB does.
        line = " = ".join(map(plain, [equation.left, *steps]))
        yield line, numbers, result, last_digit(steps[-1], names)


def assert_lines_add_up(data, method, convention):
    calculation = calculation_of(data, method=[method], detail="full", convention=convention)
    lines = list(worked_again(calculation))
    # A line that comes to nothing is as good as the last digits of the numbers in it.
    largest = max(abs(result) for _, _, result, _ in lines)
    wrong = [
        (line, float(numbers))
        for line, numbers, result, digit in lines
        if abs(numbers - result) > (1.01 * digit or 1e-3 * largest)
    ]
    assert wrong == []
    assert len(lines) >= 8


@pytest.mark.parametrize("seed", range(18))
def test_numeric_lines_give_their_results_to_the_last_digit(seed):
    data, _ = solvable(seed, skew=seed % 2, thermal=True, haunches=True)
    assert_lines_add_up(data, METHODS[seed % 3], "anticlockwise" if seed % 4 == 0 else None)


@pytest.mark.parametrize("seed", range(6))
def test_the_lines_of_statics_give_their_results(seed):
    data, _ = determinate(seed)
    assert_lines_add_up(data, "statics", "anticlockwise" if seed % 2 else None)


@pytest.mark.parametrize("seed", range(6))
def test_symbolic_lines_give_their_results(seed):
    data, _ = solvable(seed, skew=False, imposed=False)
    assert_lines_add_up(with_symbolic_loads(data), METHODS[seed % 3], None)
