"""The options that several commands have, and the reading of an option's value."""

from argparse import ArgumentParser, ArgumentTypeError, _ActionsContainer
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import Any

from mdmsym.method_names import METHOD_NAMES, method_called


def add_option(group: _ActionsContainer, usage: str, help: str, **how: Any) -> None:
    """Add an option, which is named as in the help: "-o --output DIR", or "--json" for a switch."""
    *flags, value = usage.split()
    if flags:
        group.add_argument(*flags, metavar=value, help=help, **how)
    else:
        group.add_argument(usage, action="store_true", help=help)


def option_group(command: ArgumentParser, title: str) -> Callable[..., None]:
    """The function that adds options to a new group in the command's help."""
    return partial(add_option, command.add_argument_group(title))


def frame_options(command: ArgumentParser, has_loads: bool = True) -> None:
    add = option_group(command, "loads, symbols and signs")
    if has_loads:
        add("--case NAME", "Solve only this load case or combination.")
    add(
        "--set L=6",
        "Put a number or a formula in place of a symbol. You may repeat this.",
        type=_setting,
        action="append",
        default=[],
    )
    add(
        "--convention WAY",
        "Print moments as positive clockwise, or anticlockwise. The default is the "
        "convention of the frame file.",
        type=_convention,
    )
    add(
        "--digits N",
        "Print N significant digits. The default is 4, or more if a table needs them.",
        type=whole(1, 15),
    )
    add(
        "--max-terms N",
        "Give up if a formula grows past N terms. The default is 1000.",
        type=whole(10, 10**9),
    )


def question_options(command: ArgumentParser) -> None:
    add = option_group(command, "a question")
    add(
        "--find NAME",
        "Answer this, as in V_B, M_AB@2, min_dy_AB, max_M or U. You may repeat this.",
        action="append",
        default=[],
    )
    add(
        "--solve-for a",
        "Find the value of this symbol that satisfies --such-that. You may repeat both.",
        type=names,
        action="extend",
        default=[],
    )
    add(
        "--such-that EQUATION",
        'Give the equation for --solve-for, as in "V_B = V_C" or "min_dy = -L/360".',
        action="append",
        default=[],
    )


def method_options(command: ArgumentParser) -> None:
    add = option_group(command, "hand methods")
    add(
        "--method NAME",
        "Show the working of this method: cross (moment distribution), wiesinger-lee, kani, "
        "slope-deflection, stiffness, three-moment, force, castigliano or statics. "
        "You may repeat this.",
        type=method_called,
        choices=METHOD_NAMES,
        action="append",
        default=[],
    )
    add(
        "--unit-load dy_C",
        "Find this displacement, or a rotation such as theta_B, by virtual work. You may "
        "repeat this.",
        type=names,
        action="extend",
        default=[],
    )
    add(
        "--redundants V_B,M_CB",
        "Take these reactions, end moments or axial forces as the force method's redundants.",
        type=names,
        default=(),
    )
    add("--theory", "Also derive the stiffnesses and the formulas for the fixed-end moments.")
    _distribution_options(command)


def _distribution_options(command: ArgumentParser) -> None:
    add = option_group(command, "how a distribution table is worked")
    add(
        "--release WAY",
        "Balance all the joints at once (simultaneous, the default), or one at a time "
        "(sequential).",
        choices=("simultaneous", "sequential"),
        default="simultaneous",
    )
    add("--order B,C", "Balance the joints one at a time, in this order.", type=names, default=())
    add(
        "--stiffness KIND",
        "Take the shortcuts for pinned ends and symmetry, such as 3EI/L (modified, the "
        "default), or use 4EI/L without them (plain).",
        choices=("modified", "plain"),
        default="modified",
    )
    add(
        "--sway KIND",
        "Work the sway table in terms of EI and the sway (symbolic), or from a trial moment "
        "(arbitrary). The default suits the frame.",
        choices=("symbolic", "arbitrary"),
    )
    add(
        "--sway-fem M",
        "Start the sway table from this fixed-end moment, as in --sway-fem=-100.",
        type=number,
    )
    add("--cycles N", "Stop the table after N cycles.", type=int)
    add(
        "--tolerance X",
        "Stop the table when every joint is out of balance by less than the moment X.",
        type=number,
    )
    add(
        "--relative-lengths",
        "In Wiesinger and Lee's method, measure each column against the shortest one in its "
        "storey.",
    )


def pdf_options(command: ArgumentParser) -> None:
    add = option_group(command, "the PDF")
    add(
        "-o --output DIR",
        "Write to this folder. The default is out.",
        type=Path,
        default=Path("out"),
    )
    add(
        "--engine NAME",
        "Make the PDF with latex or typst. The default, auto, uses LaTeX if it is installed "
        "and works.",
        choices=("auto", "latex", "typst"),
        default="auto",
    )
    add(
        "--paper SIZE",
        "Use a4 paper, the default, or letter.",
        type=str.lower,
        choices=("a4", "letter"),
        default="a4",
    )
    add(
        "--templates DIR",
        "Take your own wording or layout from the templates in this folder.",
        type=Path,
    )


def number(text: str) -> Fraction:
    try:
        decimal = Decimal(text.replace("−", "-"))
        if abs(decimal.adjusted()) <= 40:
            return Fraction(decimal)
    except (ArithmeticError, ValueError):
        pass
    raise ArgumentTypeError(f'"{text}" is not a number, or is too large or too small')


def names(text: str) -> tuple[str, ...]:
    return tuple(map(str.strip, text.split(",")))


def percentage(text: str) -> Fraction:
    return number(text.removesuffix("%")) / 100


def whole(least: int, most: int) -> Callable[[str], int]:
    def read(text: str) -> int:
        if not (text.isascii() and text.isdigit() and least <= int(text[:12]) <= most):
            raise ArgumentTypeError(f"give a whole number from {least} to {most:,}")
        return int(text)

    return read


def some_of(choices: tuple[str, ...]) -> Callable[[str], list[str]]:
    def read(text: str) -> list[str]:
        words = [word.strip() for word in text.lower().split(",")]
        if not set(words) <= set(choices):
            raise ArgumentTypeError(f"choose from {', '.join(choices)}")
        return words

    return read


def _setting(text: str) -> tuple[str, str]:
    name, _, value = text.partition("=")
    if not name.strip() or not value.strip():
        raise ArgumentTypeError(f'"{text}" should be a symbol and its value, as in L=6')
    return name.strip(), value


def _convention(text: str) -> str:
    word = text.lower().replace("-", "").replace("counter", "anti")
    word = {"cw": "clockwise", "ccw": "anticlockwise"}.get(word, word)
    if word not in ("clockwise", "anticlockwise"):
        raise ArgumentTypeError("choose from clockwise, anticlockwise")
    return word
