"""A statement as its sentence, with the blanks filled in."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from string import Formatter
from typing import assert_never

from mdmsym.algebra.conditions import Condition
from mdmsym.formulas.arithmetic import Arithmetic
from mdmsym.formulas.statements import Blank, Percentage, Say, Stated, Valued
from mdmsym.formulas.steps import Given, Known, Name, Step
from mdmsym.model import End
from mdmsym.output.notation import Notation
from mdmsym.output.notation.numbers import letter
from mdmsym.output.typesetting.document import Content, Inline
from mdmsym.output.typesetting.maths.nodes import (
    EQUALS,
    NOUGHT,
    Node,
    Number,
    Sign,
    Word,
    row,
    slashed,
)
from mdmsym.output.typesetting.render.plain import plain

_RELATIONS = {">": ">", ">=": "≥", "==": "="}
_MATHEMATICS = re.compile(
    r"(?P<stem>Σ?(?:EI|GA|DF|COF|d[xy]|[^\W\d_])[′″]*)(?:_(?P<of>\w+))?|\d+|\S"
)


class Words:
    def __init__(self, notation: Notation) -> None:
        self.notation, self.sentences = notation, notation.sentences

    def content(self, statement: Say) -> Content:
        """A statement's sentence. What stands between its dollar signs is mathematics."""
        count = statement.blanks.get("count", 1)
        sentence = self.sentences.get(statement.key, count if isinstance(count, int) else 1)
        content: list[Inline] = []
        for words, blank, _, _ in Formatter().parse(sentence):
            for index, part in enumerate(words.split("$")):
                content.append(self._mathematics(part) if index % 2 else part)
            if blank is not None:
                content += self.of(statement.blanks[blank])
        return _tidied(content)

    def text(self, statement: Say) -> str:
        return "".join(map(plain, self.content(statement)))

    def inline(self, blank: Blank) -> Inline:
        """A blank's words as one piece, for a cell or a heading."""
        parts = _tidied(list(self.of(blank)))
        if all(isinstance(part, str) for part in parts):
            return "".join(map(plain, parts))
        pieces = [Word(part) if isinstance(part, str) else part for part in parts]
        return pieces[0] if len(pieces) == 1 else row(*pieces)

    def of(self, blank: Blank) -> Iterator[Inline]:
        match blank:
            case str():
                yield blank
            case int():
                yield f"{blank:,}"
            case End():
                yield self.notation.name(blank)
            case Name():
                yield self.notation.symbol(blank)
            case Given() | Step():
                yield self._value(blank)
            case Stated(quantity):
                assert quantity.name is not None
                yield row(self.notation.symbol(quantity.name), EQUALS, self._value(quantity))
            case Valued(symbol, value):
                yield row(letter(symbol), EQUALS, self.notation.forms.plain(value))
            case Percentage(part):
                yield _percentage(part)
            case Condition(value, relation):
                yield row(self.notation.forms.plain(value), Sign(_RELATIONS[relation]), NOUGHT)
            case Say():
                yield from self.content(blank)
            case Sequence():
                yield from self._listed(blank)
            case _:
                assert_never(blank)

    def _value(self, quantity: Known) -> Node:
        signed = quantity.turns and isinstance(quantity.style, Arithmetic)
        printed = self.notation.stated(quantity, signed)
        return self.notation.with_unit(printed, quantity.value, quantity.dimension)

    def _listed(self, items: Sequence[Blank]) -> Iterator[Inline]:
        for index, item in enumerate(items):
            if index:
                yield f" {self.sentences.get('word.and')} " if index == len(items) - 1 else ", "
            yield from self.of(item)

    def _mathematics(self, text: str) -> Node:
        """Letters, subscripts, digits and signs as they are typed, such as U = T/ΣQ."""
        pieces: list[Node] = []
        for found in _MATHEMATICS.finditer(text):
            if found[0] == "²":
                pieces[-1] **= 2
            elif found["stem"] and found["stem"] != "Σ":
                subscript = found["of"]
                subscripts = (
                    [int(subscript) if subscript.isdigit() else subscript] if subscript else []
                )
                pieces.append(self.notation.symbol(Name(found["stem"], *subscripts)))
            else:
                pieces.append(Number(found[0]) if found[0].isdigit() else Sign(found[0]))
        return pieces[0] if len(pieces) == 1 else row(*pieces)


def _percentage(part: float) -> str:
    """A percentage to two digits, and with no power of ten."""
    return f"{Decimal(f'{100 * part:.2g}'):f}%"


def _tidied(content: Sequence[Inline]) -> Content:
    """The content with neighbouring words joined, no double spaces, and fractions on one line."""
    joined: list[Inline] = []
    for part in content:
        if not isinstance(part, str):
            joined.append(slashed(part))
        elif joined and isinstance(joined[-1], str):
            joined[-1] = joined[-1].rstrip(" ") + part if part[:1] == " " else joined[-1] + part
        elif part:
            joined.append(part)
    if joined and isinstance(joined[-1], str):
        joined[-1] = joined[-1].rstrip(" ")
    return tuple(part for part in joined if part)
