"""Formulas in LaTeX."""

import re
from collections.abc import Callable, Mapping

from mdmsym.greek import NAMES
from mdmsym.output.typesetting.maths.measure import is_tall
from mdmsym.output.typesetting.maths.nodes import Matrix
from mdmsym.output.typesetting.render.spelling import Spelling

SIGNS = {
    "−": "-", "×": r"\times", "≈": r"\approx", "≠": r"\ne", "≥": r"\ge", "≤": r"\le",
    "\u2009": r"\,", "\u2003": r"\quad",
    "→": r"{\rightarrow}", "←": r"{\leftarrow}", "↑": r"{\uparrow}", "↓": r"{\downarrow}",
    "↻": r"{\circlearrowright}", "↺": r"{\circlearrowleft}", "Σ": r"\Sigma", "′": "'",
    "″": "''", "°": r"^\circ", "[": r"\Bigl[", "]": r"\Bigr]", ":": r"{:}", "∫": r"\int",
    "∂": r"\partial",
}  # fmt: skip


def latex_spelling(
    word: Callable[[str], str], signs: Mapping[str, str], next_row: str, next_tall_row: str
) -> Spelling:
    """LaTeX's spelling. A sheet and Markdown differ in words, signs and a matrix's row ends."""

    def sign(text: str) -> str:
        return signs.get(text, text)

    def matrix(value: Matrix, rows: list[list[str]]) -> str:
        has_tall_rows = any(is_tall(cell) for cells in value.rows for cell in cells)
        body = (next_tall_row if has_tall_rows else next_row).join(map(" & ".join, rows))
        return rf"\left[\begin{{array}}{{{'r' * len(rows[0])}}}{body}\end{{array}}\right]"

    return Spelling(
        letters=lambda text: _joined([rf"\{NAMES[c]}" if c in NAMES else sign(c) for c in text]),
        word=word,
        sign=sign,
        subscript="%s_{%s}",
        fraction=r"\dfrac{%s}{%s}",
        power="%s^{%s}",
        square_root=r"\sqrt{%s}",
        root=r"\sqrt[%(degree)s]{%(radicand)s}",
        row=lambda _, parts: _joined(parts),
        brackets=lambda inside, text: rf"\left({text}\right)" if is_tall(inside) else f"({text})",
        matrix=matrix,
    )


def _joined(parts: list[str]) -> str:
    """The parts joined, with spaces only round an operator or to end a command's name."""
    text = ""
    for part in parts:
        runs_on = part[:1].isalnum() and re.search(r"\\[A-Za-z]+$", text[-20:])
        operator = part in ("+", "-", "=", r"\times") and text
        text += f" {part} " if operator else f" {part}" if runs_on else part
    return text
